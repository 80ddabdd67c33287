// Problems in which any plan is hard to find, or there is none.
import type { Problem, SdvrpError } from "sdvrp";
import { changeDemands, drawPairs, STAND_IN, withRoads } from "../problems/changes.js";
import { type Conditions, ordinaryProblem, solveChecked, type Trial } from "./trial.js";

/** The error that ends a solve with the default budget, if any. */
function refusalOf(conditions: Conditions, problem: Problem): SdvrpError | undefined {
  try {
    solveChecked(conditions, problem, {});
    return undefined;
  } catch (error) {
    if (!["NO_PLAN_FOUND", "INFEASIBLE"].includes((error as SdvrpError).code)) throw error;
    return error as SdvrpError;
  }
}

/** `luck` is a number from 0 up to 1, drawn for this pair of positions. */
type HasRoad = (from: number, to: number, luck: number) => boolean;

/**
 * Roads for a hidden plan, in which vehicles take `stops` customers each in the order of their
 * numbers. Between customers, `others` of the remaining roads exist too.
 */
function chains(stops: number, others: number): HasRoad {
  return (from, to, luck) => {
    if (from === 0) return (to - 1) % stops === 0;
    if (to === 0) return from % stops === 0;
    return (to === from + 1 && from % stops > 0) || luck < others;
  };
}

/** Eight by eight, with the depot in a corner. */
const isGridRoad: HasRoad = (from, to) =>
  Math.abs((from % 8) - (to % 8)) + Math.abs(Math.floor(from / 8) - Math.floor(to / 8)) === 1;

function fewRoadsTrials(
  name: string,
  customers: number,
  hasRoad: HasRoad,
  capacity = customers,
): Trial[] {
  const problemOf = (conditions: Conditions, missing: number | null): Problem => {
    const draw = drawPairs(customers + 1, conditions.seed);
    const orders = changeDemands(ordinaryProblem({ ...conditions, customers }), () => 1);
    return withRoads({ ...orders, capacity }, (distance, from, to) =>
      hasRoad(from, to, draw(from, to)) ? distance : missing,
    );
  };
  return [
    {
      name: `few roads: ${name}`,
      unit: "% not solved",
      target: 0,
      measure: (conditions) => (refusalOf(conditions, problemOf(conditions, null)) ? 100 : 0),
    },
    {
      name: `few roads among stand-ins: ${name}`,
      unit: "% with a stand-in",
      target: 0,
      measure: (conditions) =>
        solveChecked(conditions, problemOf(conditions, STAND_IN), {}).cost >= STAND_IN ? 100 : 0,
    },
  ];
}

/** Eight customers round the depot. Two vehicles could serve them, and so could short routes. */
function measureBlame(conditions: Conditions): number {
  const customers = Array.from({ length: 8 }, (_, index) => {
    const angle = conditions.seed + (index * Math.PI) / 4;
    return { x: 40 * Math.cos(angle), y: 40 * Math.sin(angle), demand: 1 };
  });
  const limits = { maxVehicles: 2, maxRouteLength: 100 };
  const problem = { depot: { x: 0, y: 0 }, customers, capacity: 50, ...limits };
  const message = refusalOf(conditions, problem)?.message ?? "";
  return Object.keys(limits).filter((limit) => !message.includes(limit)).length;
}

export const FEASIBILITY_TRIALS: Trial[] = [
  ...fewRoadsTrials("one way in and out, 30 customers", 30, chains(30, 0.07)),
  ...fewRoadsTrials("one way in and out, 60 customers", 60, chains(60, 0.06)),
  ...fewRoadsTrials("a single chain", 100, chains(100, 0)),
  ...fewRoadsTrials("six ways in and out", 60, chains(10, 0.1), 10),
  ...fewRoadsTrials("a street grid", 63, isGridRoad),
  { name: "two limits together", unit: "limits not named", target: 0, measure: measureBlame },
];
