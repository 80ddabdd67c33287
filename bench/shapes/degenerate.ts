// Awkward problems whose least cost is known, or follows from ordinary parts.
import type { Problem } from "sdvrp";
import {
  changeDemands,
  fewestRoutes,
  movePlaces,
  type Point,
  withRoads,
} from "../problems/changes.js";
import {
  type Conditions,
  ordinaryProblem,
  percentAbove,
  solveChecked,
  type Trial,
} from "./trial.js";

function optimumTrial(
  name: string,
  change: (problem: Problem) => Problem,
  optimum: (problem: Problem) => number,
): Trial {
  return {
    name,
    unit: "% above the optimum",
    target: 0.25,
    measure(conditions) {
      const problem = change(ordinaryProblem(conditions));
      return percentAbove(solveChecked(conditions, problem).cost, optimum(problem));
    },
  };
}

const fromOrigin = (problem: Problem, move: (point: Point) => Point): Problem => ({
  ...movePlaces(problem, move),
  depot: { x: 0, y: 0 },
});

function reach({ depot }: Problem, { x = 0, y = 0 }: Partial<Point>): number {
  return Math.hypot(x - Number(depot?.x), y - Number(depot?.y));
}

/** On one ray from the depot, the best plan fills vehicles from the far end. */
function costOnRay(problem: Problem): number {
  let [cost, room] = [0, 0];
  for (const customer of problem.customers.toSorted(
    (a, b) => reach(problem, b) - reach(problem, a),
  )) {
    const added = Math.max(0, Math.ceil((customer.demand - room) / problem.capacity));
    cost += 2 * added * reach(problem, customer);
    room += added * problem.capacity - customer.demand;
  }
  return cost;
}

function costOfTruckloads(problem: Problem): number {
  return problem.customers.reduce(
    (sum, one) => sum + 2 * Math.floor(one.demand / problem.capacity) * reach(problem, one),
    0,
  );
}

/** Every route goes the whole way round, and is 1,000 long. */
function onRing(problem: Problem): Problem {
  const along = [0, ...problem.customers.map(({ x }) => Number(x))];
  return withRoads(problem, (_, from, to) => (along[to] - along[from] + 1000) % 1000);
}

/** Only the way between each cluster and the depot counts as known: the rest is the search's. */
function measureTwoClusters(conditions: Conditions): number {
  const half = { ...conditions, customers: conditions.customers / 2 };
  const clusters = [1, -1].map((side) => {
    const problem = ordinaryProblem({ ...half, seed: conditions.seed + 500 * (1 - side) });
    return fromOrigin(problem, ({ x, y }) => ({ x: side * (x + 1e6), y: y - 500 }));
  });
  const customers = clusters.flatMap((cluster) => cluster.customers.map(({ id, ...rest }) => rest));
  const together = solveChecked(conditions, { ...clusters[0], customers }).cost;
  const budget = { iterations: Math.round(conditions.iterations / 2) };
  const apart = clusters.map((cluster) => solveChecked(conditions, cluster, budget).cost);
  const journeys = 2e6 * (fewestRoutes(clusters[0]) + fewestRoutes(clusters[1]));
  return percentAbove(together - journeys, apart[0] + apart[1] - journeys);
}

/** The full truckloads are set aside, or they would hide the rest. */
function measureHugeDemands(conditions: Conditions): number {
  const rests = ordinaryProblem({ ...conditions, customers: Math.ceil(conditions.customers / 3) });
  const problem = changeDemands(rests, (demand) => demand + 1000 * rests.capacity);
  const cost = solveChecked(conditions, problem).cost - costOfTruckloads(problem);
  return percentAbove(cost, solveChecked(conditions, rests).cost);
}

export const DEGENERATE_TRIALS: Trial[] = [
  optimumTrial("one spot", (problem) => fromOrigin(problem, () => ({ x: 30, y: 40 })), costOnRay),
  optimumTrial("one line", (problem) => fromOrigin(problem, ({ x }) => ({ x, y: 0 })), costOnRay),
  optimumTrial("one-way ring", onRing, (problem) => 1000 * fewestRoutes(problem)),
  optimumTrial("capacity 1", (problem) => ({ ...problem, capacity: 1 }), costOfTruckloads),
  {
    name: "two far clusters",
    unit: "% above each alone",
    target: 0.25,
    measure: measureTwoClusters,
  },
  {
    name: "demands a thousand times capacity",
    unit: "% above the rests alone",
    target: 0.25,
    measure: measureHugeDemands,
  },
];
