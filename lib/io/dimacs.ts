// The problems of the 12th DIMACS Implementation Challenge: the number of customers, the capacity,
// each demand, then x and y for the depot and each customer.

import { SdvrpError } from "../model/error.js";
import { MAX_CUSTOMERS } from "../model/limits.js";
import type { Place, Problem } from "../model/problem.js";
import type { Draft } from "./draft.js";
import { checkCount } from "./limits.js";
import { isAmount, isWhole, parseDecimal, Scanner } from "./scanner.js";

export function isDimacs(text: string): boolean {
  const scanner = new Scanner(text);
  for (let words = 0; words < 2 && scanner.word !== undefined; words++) {
    if (Number.isNaN(parseDecimal(scanner.word))) return false;
    scanner.skip();
  }
  return true;
}

export function parseDimacs(text: string): Draft {
  const scanner = new Scanner(text);
  const count = scanner.number(() => "the number of customers", isWhole);
  checkCount("the file claims", count, "customers", MAX_CUSTOMERS);
  const capacity = scanner.number(() => "the capacity", isAmount);
  const demands = Array.from({ length: count }, (_, index) =>
    scanner.number(() => `the demand of customer ${index + 1} of ${count}`, isAmount),
  );
  const readPlace = (owner: string): Place => ({
    x: scanner.number(() => `x for ${owner}`),
    y: scanner.number(() => `y for ${owner}`),
  });
  const depot = readPlace("the depot");
  const customers = demands.map((demand, index) => ({
    ...readPlace(`customer ${index + 1} of ${count}`),
    demand,
  }));
  if (scanner.word !== undefined) {
    throw scanner.unexpected(`the end of the file after ${count} customers`);
  }
  return { depot, customers, capacity };
}

export function formatDimacs(problem: Problem): string {
  const { depot, customers, capacity, distance, ...limits } = problem;
  const extra =
    (distance && distance !== "euclidean" ? `${distance} distances` : undefined) ??
    findSet(limits, []) ??
    [depot ?? {}, ...customers]
      .map((place) => findSet(place, ["id", "x", "y", "demand"]))
      .find((name) => name !== undefined);
  if (extra) throw new SdvrpError("UNSUPPORTED", `a DIMACS file cannot hold ${extra}`);
  const places = [depot as Place, ...customers].map(({ x, y }) => `${x} ${y}\n`);
  const demands = customers.map(({ demand }) => demand);
  return `${customers.length} ${capacity}\n${demands.join(" ")}\n${places.join("")}`;
}

/** The name of the first field, other than these, that has a value. */
function findSet(fields: object, known: readonly string[]): string | undefined {
  return Object.entries(fields).find(
    ([name, value]) => value !== undefined && !known.includes(name),
  )?.[0];
}
