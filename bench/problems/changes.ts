// Ways to turn an ordinary problem on a plane into an awkward one.
import type { Customer, Place, Problem } from "sdvrp";
import { drawFrom } from "./families.js";

export type Point = Required<Pick<Place, "x" | "y">>;

/** Between positions: 0 is the depot, and customers count from 1. `null` is a missing road. */
export type Road = (distance: number, from: number, to: number) => number | null;

/** What many programs write for a missing road. */
export const STAND_IN = 2 ** 31 - 1;

export function movePlaces(problem: Problem, move: (point: Point) => Point): Problem {
  return {
    ...problem,
    depot: move(problem.depot as Point),
    customers: problem.customers.map((customer) => ({ ...customer, ...move(customer as Point) })),
  };
}

export function changeDemands(problem: Problem, change: (demand: number) => number): Problem {
  const customers = problem.customers.map((one) => ({ ...one, demand: change(one.demand) }));
  return { ...problem, customers };
}

/** With ids, so that a plan of one order of the customers is a plan of any other. */
export function numbered(problem: Problem): Problem {
  const customers = problem.customers.map((customer, index) => ({ id: index + 1, ...customer }));
  return { ...problem, customers };
}

export function sortedBy(problem: Problem, key: (customer: Customer) => number): Problem {
  return { ...problem, customers: problem.customers.toSorted((a, b) => key(a) - key(b)) };
}

/** A matrix in place of the coordinates. */
export function withRoads(problem: Problem, road: Road = (distance) => distance): Problem {
  const { depot, customers, ...rest } = problem;
  const points = [depot, ...customers] as Point[];
  const matrix = new Float64Array(points.length ** 2);
  points.forEach((a, from) => {
    points.forEach((b, to) => {
      const distance = Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);
      if (from !== to) matrix[from * points.length + to] = road(distance, from, to) ?? Infinity;
    });
  });
  return { ...rest, matrix, customers: customers.map(({ x, y, ...order }) => order) };
}

/** A number from 0 up to 1 for each ordered pair of `size` positions. */
export function drawPairs(size: number, seed: number): (from: number, to: number) => number {
  const draws = Float64Array.from({ length: size ** 2 }, drawFrom(seed));
  return (from, to) => draws[from * size + to];
}

/** The orders move to the places of the first `addresses` of them. */
export function atAddresses(problem: Problem, addresses: number): Problem {
  const customers = problem.customers.map((customer, index) => {
    const { x, y } = problem.customers[index % addresses];
    return { ...customer, x, y };
  });
  return { ...problem, customers };
}

export function totalDemand({ customers }: Pick<Problem, "customers">): number {
  return customers.reduce((sum, { demand }) => sum + demand, 0);
}

export function fewestRoutes(problem: Problem): number {
  return Math.ceil(totalDemand(problem) / problem.capacity);
}
