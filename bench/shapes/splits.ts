// Orders that are shared where keeping them whole costs the same.
import type { Plan, Problem } from "sdvrp";
import { atAddresses, movePlaces } from "../problems/changes.js";
import { groupBy } from "../support/groups.js";
import { ordinaryProblem, solveChecked, type Trial } from "./trial.js";

/** The count of subsets doubles with each order or route at an address. */
const MOST_PARTIES = 16;

interface Visit {
  route: number;
  customer: string | number;
  quantity: number;
}

/** Stops that could go with no route longer, in a problem on a plane with whole quantities. */
export function countNeedlessStops(problem: Problem, plan: Plan): number {
  const addresses = new Map(
    problem.customers.map(({ id, x, y }, index) => [id ?? index + 1, `${x} ${y}`]),
  );
  const visits = plan.routes.flatMap(({ stops }, route) =>
    stops.map((stop) => ({ ...stop, route })),
  );
  let needless = 0;
  for (const here of groupBy(visits, ({ customer }) => `${addresses.get(customer)}`).values()) {
    const fitsElsewhere = (visit: Visit): boolean =>
      here.some(
        ({ customer, route }) =>
          customer === visit.customer &&
          route !== visit.route &&
          plan.routes[route].load + visit.quantity <= problem.capacity,
      );
    needless += Math.max(here.length - fewestStops(here), Number(here.some(fitsElsewhere)));
  }
  return needless;
}

/**
 * If each route leaves the same total at the address. Orders and routes that balance each other
 * need one stop fewer than they number, so the best way has the most such groups.
 */
function fewestStops(visits: Visit[]): number {
  const totals = (key: "route" | "customer", sign: number): number[] =>
    [...groupBy(visits, (visit) => `${visit[key]}`).values()].map((group) =>
      group.reduce((sum, { quantity }) => sum + sign * quantity, 0),
    );
  const parties = [...totals("customer", 1), ...totals("route", -1)];
  if (parties.length > MOST_PARTIES) return Math.min(visits.length, parties.length - 1);
  const groups = new Uint8Array(2 ** parties.length);
  for (let subset = 1; subset < groups.length; subset++) {
    let balance = 0;
    parties.forEach((total, party) => {
      if (!(subset & (1 << party))) return;
      balance += total;
      groups[subset] = Math.max(groups[subset], groups[subset ^ (1 << party)]);
    });
    if (balance === 0) groups[subset]++;
  }
  return parties.length - groups[groups.length - 1];
}

function splitTrial(name: string, change: (problem: Problem) => Problem): Trial {
  return {
    name: `needless splits: ${name}`,
    unit: "stops",
    target: 0,
    measure(conditions) {
      const problem = change(ordinaryProblem(conditions));
      return countNeedlessStops(problem, solveChecked(conditions, problem));
    },
  };
}

export const SPLIT_TRIALS: Trial[] = [
  splitTrial("3 orders at an address", (problem) =>
    atAddresses(problem, Math.ceil(problem.customers.length / 3)),
  ),
  splitTrial("6 orders at an address", (problem) =>
    atAddresses(problem, Math.ceil(problem.customers.length / 6)),
  ),
  splitTrial("one spot", (problem) => ({
    ...movePlaces({ ...problem, customers: problem.customers.slice(0, 12) }, () => ({
      x: 3,
      y: 4,
    })),
    depot: { x: 0, y: 0 },
  })),
  splitTrial("no two at an address", (problem) => problem),
];
