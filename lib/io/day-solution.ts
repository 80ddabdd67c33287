// VRPLIB solutions of a day. Line k is the whole day of vehicle k, and nodes count from 0, the
// depots first. A depot among the customers is a reload.

import type { Plan, RouteLike, Stop } from "../model/plan.js";
import { depotsOf, type Problem } from "../model/problem.js";
import { parseError } from "./errors.js";
import { measurePlan } from "./measure.js";
import { printsAs, type Solution, type Visits } from "./solutions.js";

/** Solvers that count in whole numbers print their costs at one of these scales. */
const SCALES = [10, 100, 1000, 10_000, 100_000];

/** From this scale on they have also rounded each leg, to this many parts of a unit. */
const LEG_SCALE = 1000;

type Driver = Pick<RouteLike, "vehicle" | "vehicleNumber" | "depot">;

export function fromDaySolution(solution: Solution, problem: Problem): Omit<Plan, "stats"> {
  const routes = solution.routes.flatMap((visits, index): RouteLike[] => {
    const number = solution.vehicles?.[index] ?? index + 1;
    const { home, ...driver } = findDriver(problem, number);
    const trips = cutTrips(visits, problem, home, `route ${number}`);
    return trips.map((stops, trip) => ({
      ...driver,
      ...(problem.vehicles && { trip: trip + 1 }),
      stops,
    }));
  });
  const plan = measurePlan(problem, { routes });
  if (solution.cost === undefined || statesCost(solution.cost, plan, problem)) return plan;
  return { ...plan, cost: Number(solution.cost) };
}

/** `home` is the position of its depot. A number past the fleet is left for `verify` to report. */
function findDriver(problem: Problem, number: number): Driver & { home: number } {
  const { vehicles, depots } = problem;
  const ids = depotsOf(problem).map(({ id }, index) => id ?? index + 1);
  const counts = vehicles?.map(({ count = 1 }) => count ?? Infinity) ?? ids.map(() => Infinity);
  if (counts.slice(0, -1).includes(Infinity)) {
    throw parseError(
      "the solution numbers its vehicles, but the problem has several kinds or depots without a count; give the plan as JSON",
    );
  }
  if (!vehicles) return { home: 0, ...(depots && { depot: ids[0] }) };
  let [kind, vehicleNumber] = [0, number];
  while (kind < counts.length - 1 && vehicleNumber > counts[kind]) vehicleNumber -= counts[kind++];
  const { id = kind + 1, depot = ids[0] } = vehicles[kind];
  const home = ids.findIndex((candidate) => String(candidate) === String(depot));
  return { vehicle: id, vehicleNumber, home, ...(depots && { depot: ids[home] }) };
}

/** DIMACS, which gives quantities, counts the customers from 1 however many depots there are. */
function cutTrips(visits: Visits, problem: Problem, home: number, where: string): Stop[][] {
  const { customers } = problem;
  const depotCount = depotsOf(problem).length;
  const trips: Stop[][] = [[]];
  for (const { node, quantity } of visits) {
    const first = quantity === undefined ? depotCount : 1;
    const customer = customers[node - first];
    if (customer) {
      const stop = {
        customer: customer.id ?? node - first + 1,
        quantity: quantity ?? customer.demand,
      };
      if (stop.quantity > 0 || quantity !== undefined) trips[trips.length - 1].push(stop);
    } else if (node === home && quantity === undefined) {
      trips.push([]);
    } else {
      throw parseError(
        `${where}: expected a customer from ${first} to ${first + customers.length - 1}, or ${home} for a reload, got ${node}`,
      );
    }
  }
  return trips.filter((stops) => stops.length > 0);
}

function statesCost(
  printed: string,
  plan: Omit<Plan, "stats">,
  { vehicles = [] }: Problem,
): boolean {
  if (printsAs(plan.cost, printed)) return true;
  if (printed.includes(".")) return false;
  const legs = plan.routes.reduce((sum, { stops }) => sum + stops.length + 1, 0);
  const rate = vehicles.reduce((most, { distanceCost = 1 }) => Math.max(most, distanceCost), 1);
  return SCALES.some((scale) => {
    const rounding = scale >= LEG_SCALE ? (legs * rate) / LEG_SCALE : 1 / scale;
    return Math.abs(Number(printed) / scale - plan.cost) <= rounding / 2;
  });
}
