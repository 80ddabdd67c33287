// Awkward problems whose best plans are those of an ordinary twin. Both are solved, and both plans
// are priced in the twin, so that only the search's loss is left.
import type { Plan, Problem } from "sdvrp";
import { legDistance } from "../../test/support/check.js";
import {
  changeDemands,
  drawPairs,
  fewestRoutes,
  movePlaces,
  type Point,
  type Road,
  STAND_IN,
  sortedBy,
  withRoads,
} from "../problems/changes.js";
import { ordinaryProblem, percentAbove, solveChecked, type Trial } from "./trial.js";

type Change = (problem: Problem, seed: number) => Problem;

const unchanged: Change = (problem) => problem;

function twinTrial(name: string, toAwkward: Change, toTwin: Change = unchanged): Trial {
  return {
    name,
    unit: "% above its twin",
    target: 0.25,
    measure(conditions) {
      const ordinary = ordinaryProblem(conditions);
      const twin = toTwin(ordinary, conditions.seed);
      const [awkward, plain] = [toAwkward(ordinary, conditions.seed), twin].map((problem) =>
        priceIn(twin, solveChecked(conditions, problem)),
      );
      return percentAbove(awkward, plain);
    },
  };
}

/** Stops at customers whom the twin lacks are passed over. */
function priceIn(twin: Problem, { routes }: Plan): number {
  const positions = new Map(twin.customers.map(({ id }, index) => [id, index + 1]));
  let cost = 0;
  for (const { stops } of routes) {
    const visited = stops.flatMap(({ customer }) => positions.get(customer) ?? []);
    if (visited.length === 0) continue;
    cost += (twin.vehicleCost ?? 0) + (twin.stopCost ?? 0) * visited.length;
    [...visited, 0].forEach((to, index) => {
      cost += legDistance(twin, visited[index - 1] ?? 0, to);
    });
  }
  return cost;
}

/** A customer lies about 400 from the depot. */
const withFar =
  (times: number, demand: number): Change =>
  (problem) => {
    const far = { id: "far", x: 500 + 400 * times, y: 500, demand };
    return { ...problem, customers: [...problem.customers, far] };
  };

/** A tenth of the roads between customers are missing, or also as many of the depot's. */
const withGaps =
  (missing: number | null, hasDepotGaps: boolean): Change =>
  (problem, seed) => {
    const draw = drawPairs(problem.customers.length + 1, seed);
    return withRoads(problem, (distance, from, to) =>
      draw(from, to) < 0.1 && (hasDepotGaps || (from > 0 && to > 0)) ? missing : distance,
    );
  };

/** One vehicle, which starts and ends anywhere at this cost. */
const withDepotLegs =
  (leg: number): Change =>
  (problem) => ({
    ...withRoads(
      changeDemands(problem, () => 1),
      (distance, from, to) => (from && to ? distance : leg),
    ),
    capacity: problem.customers.length,
    maxVehicles: 1,
  });

const withFewestRoutes =
  (road: Road): Change =>
  (problem) => ({ ...withRoads(problem, road), maxVehicles: fewestRoutes(problem) });

const oneWay =
  (isReversed: boolean): Change =>
  (problem, seed) => {
    const draw = drawPairs(problem.customers.length + 1, seed);
    return withRoads(
      problem,
      (distance, from, to) => distance * (1 + 0.3 * (isReversed ? draw(to, from) : draw(from, to))),
    );
  };

const moved =
  (move: (point: Point) => Point): Change =>
  (problem) =>
    movePlaces(problem, move);

const scaled = (factor: number): Change => moved(({ x, y }) => ({ x: factor * x, y: factor * y }));

const inQuantity =
  (change: (quantity: number) => number): Change =>
  (problem) => ({ ...changeDemands(problem, change), capacity: change(problem.capacity) });

const ODDITIES = [
  twinTrial("far customer: a truckload", withFar(2000, 100)),
  twinTrial("far customer: a small order", withFar(2000, 10), withFar(2, 10)),
  twinTrial(
    "huge vehicleCost",
    (problem) => ({ ...problem, vehicleCost: 1e9 }),
    (problem) => ({ ...problem, vehicleCost: 2000 }),
  ),
  twinTrial(
    "huge stopCost",
    (problem) => ({ ...problem, stopCost: 1e12 }),
    (problem) => ({ ...problem, maxVisits: 1 }),
  ),
  twinTrial(
    "huge vehicleCost and a limit on length",
    (problem) => ({ ...problem, vehicleCost: 1e9, maxRouteLength: 1500 }),
    (problem) => ({ ...problem, vehicleCost: 2000, maxRouteLength: 1500 }),
  ),
  twinTrial(
    "far customer and the fewest vehicles",
    (problem, seed) =>
      withFar(2000, 100)({ ...problem, maxVehicles: fewestRoutes(problem) + 1 }, seed),
    (problem) => ({ ...problem, maxVehicles: fewestRoutes(problem) }),
  ),
  twinTrial("stand-ins between customers", withGaps(STAND_IN, false), withGaps(null, false)),
  twinTrial("stand-ins on depot legs too", withGaps(STAND_IN, true), withGaps(null, true)),
  twinTrial("stand-ins to an island", (problem, seed) => {
    const island = problem.customers.length + 1;
    return withRoads(withFar(2, 100)(problem, seed), (distance, from, to) =>
      from === island || to === island ? STAND_IN : distance,
    );
  }),
  twinTrial("depot legs of 0: one route", withDepotLegs(0), withDepotLegs(400)),
  twinTrial(
    "depot legs of 0: the fewest routes",
    withFewestRoutes((distance, from, to) => (from && to ? distance : 0)),
    withFewestRoutes((distance, from, to) => (from && to ? distance : 400)),
  ),
];

const HARMLESS_CHANGES = [
  twinTrial("scaled to millionths", scaled(1e-9)),
  twinTrial("scaled to billions", scaled(1e7)),
  twinTrial("scaled matrix: millionths", (problem) => withRoads(problem, (leg) => 1e-9 * leg)),
  twinTrial("scaled matrix: billions", (problem) => withRoads(problem, (leg) => 1e7 * leg)),
  twinTrial(
    "scaled quantities: thousandths",
    inQuantity((quantity) => quantity / 1000),
  ),
  twinTrial(
    "scaled quantities: millions",
    inQuantity((quantity) => quantity * 1e6),
  ),
  twinTrial(
    "shifted by a billion",
    moved(({ x, y }) => ({ x: x + 1e9, y: y - 1e9 })),
  ),
  twinTrial(
    "turned",
    moved(({ x, y }) => ({ x: 0.8 * x - 0.6 * y, y: 0.6 * x + 0.8 * y })),
  ),
  twinTrial("reordered by x", (problem) => sortedBy(problem, ({ x }) => Number(x))),
  twinTrial("reordered by demand", (problem) => sortedBy(problem, ({ demand }) => demand)),
  twinTrial("as a matrix", (problem) => withRoads(problem)),
  // Each route has one leg more than it has stops.
  twinTrial(
    "a constant on every leg",
    (problem) => ({ ...withRoads(problem, (leg) => leg + 1e5), maxVisits: 1 }),
    (problem) => ({ ...problem, maxVisits: 1, vehicleCost: 2000 }),
  ),
  // What a vehicle gains downhill it pays again on the way back.
  twinTrial("hills that cancel out", (problem) =>
    withRoads(problem, (leg, from, to) => {
      const height = (at: number): number => Number((problem.customers[at - 1] ?? problem.depot).x);
      return leg + 0.9 * (height(to) - height(from));
    }),
  ),
];

/** The best plan of the transposed matrix is the same, driven backwards. */
const TRANSPOSED: Trial = {
  name: "transposed one-way matrix",
  unit: "% above its twin",
  target: 0.25,
  measure(conditions) {
    const [reversed, plain] = [true, false].map((isReversed) =>
      solveChecked(conditions, oneWay(isReversed)(ordinaryProblem(conditions), conditions.seed)),
    );
    return percentAbove(reversed.cost, plain.cost);
  },
};

export const TWIN_TRIALS: Trial[] = [...ODDITIES, ...HARMLESS_CHANGES, TRANSPOSED];
