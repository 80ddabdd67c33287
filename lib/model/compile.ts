import type { Network } from "./distance.js";
import { SdvrpError } from "./error.js";
import { MAX_DECIMALS, MAX_UNITS } from "./limits.js";
import { type Model, NO_VISIT_LIMIT } from "./model.js";
import type { CustomerId, Matrix, Place, Problem } from "./problem.js";
import { countDecimals, fromUnits, toUnits } from "./quantity.js";
import { formatCount, formatNumber } from "./wording.js";

const NO_FLOATS = new Float64Array(0);
const NO_INTEGERS = new Int32Array(0);

/** The model of a valid problem, without the customers that have no demand. */
export function compile(problem: Problem): Model {
  const positions = [0];
  problem.customers.forEach(({ demand }, index) => {
    if (toUnits(demand, MAX_DECIMALS) > 0) positions.push(index + 1);
  });
  return compileAt(problem, positions);
}

/** The model of a valid problem in which each customer's location is its position. */
export function compileAll(problem: Problem): Model {
  return compileAt(problem, [0, ...problem.customers.map((_, index) => index + 1)]);
}

/** The same model in smaller units, for quantities that have more decimals than the problem. */
export function withDecimals(model: Model, decimals: number): Model {
  if (decimals <= model.decimals) return model;
  const refine = (units: number): number => toUnits(units, decimals - model.decimals);
  return withinUnitLimit({
    ...model,
    decimals,
    capacity: refine(model.capacity),
    demands: model.demands.map(refine),
    totalDemand: refine(model.totalDemand),
    minDeliveries: model.minDeliveries.map(refine),
  });
}

/** `positions` gives each location's place in the problem: 0 for the depot, then from 1. */
function compileAt(problem: Problem, positions: readonly number[]): Model {
  const size = positions.length;
  const decimals = decimalsUsed(problem, positions);
  const ids: CustomerId[] = [0];
  const demands = new Float64Array(size);
  let totalDemand = 0;
  let serviceTimes = NO_FLOATS;
  let maxVisits = NO_INTEGERS;
  let minDeliveries = NO_FLOATS;

  for (let location = 1; location < size; location++) {
    const customer = problem.customers[positions[location] - 1];
    ids.push(customer.id ?? positions[location]);
    demands[location] = toUnits(customer.demand, decimals);
    totalDemand += demands[location];
    if (customer.serviceTime) {
      if (serviceTimes === NO_FLOATS) serviceTimes = new Float64Array(size);
      serviceTimes[location] = customer.serviceTime;
    }
    const visits = customer.maxVisits ?? problem.maxVisits ?? Infinity;
    if (visits < NO_VISIT_LIMIT) {
      if (maxVisits === NO_INTEGERS) maxVisits = new Int32Array(size).fill(NO_VISIT_LIMIT);
      maxVisits[location] = visits;
    }
    const minDelivery = customer.minDelivery ?? problem.minDelivery;
    if (minDelivery) {
      if (minDeliveries === NO_FLOATS) minDeliveries = new Float64Array(size);
      minDeliveries[location] = Math.min(toUnits(minDelivery, decimals), demands[location]);
    }
  }

  const metric = metricOf(problem);
  return withinUnitLimit({
    metric,
    coordinates: problem.matrix ? NO_FLOATS : copyCoordinates(problem, positions),
    matrix: problem.matrix ? copyMatrix(problem.matrix, problem, positions) : NO_FLOATS,
    size,
    ids,
    decimals,
    capacity: toUnits(problem.capacity, decimals),
    demands,
    totalDemand,
    serviceTimes,
    maxVisits,
    minDeliveries,
    maxVehicles: problem.maxVehicles ?? Infinity,
    maxRouteLength: problem.maxRouteLength ?? Infinity,
    vehicleCost: problem.vehicleCost ?? 0,
    stopCost: problem.stopCost ?? 0,
  });
}

function decimalsUsed(problem: Problem, positions: readonly number[]): number {
  let decimals = countDecimals(problem.capacity);
  for (let location = 1; location < positions.length; location++) {
    const { demand, minDelivery = problem.minDelivery } =
      problem.customers[positions[location] - 1];
    decimals = Math.max(decimals, countDecimals(demand), countDecimals(minDelivery ?? 0));
  }
  return decimals;
}

function withinUnitLimit(model: Model): Model {
  const { totalDemand, decimals } = model;
  if (totalDemand > MAX_UNITS) {
    const [total, limit] = [totalDemand, MAX_UNITS].map((units) => fromUnits(units, decimals));
    throw new SdvrpError(
      "LIMIT_EXCEEDED",
      `the total demand is ${total}; with ${formatCount(decimals, "decimal")} the limit is ${formatNumber(limit)}`,
    );
  }
  // A capacity this large cannot bind, and neither can the total demand in its place.
  if (model.capacity > MAX_UNITS) model.capacity = Math.max(totalDemand, 1);
  return model;
}

function metricOf({ matrix, depot, distance }: Problem): Network["metric"] {
  if (matrix) return "matrix";
  return depot?.lat === undefined ? (distance ?? "euclidean") : "greatCircle";
}

function copyCoordinates(problem: Problem, positions: readonly number[]): Float64Array {
  const coordinates = new Float64Array(2 * positions.length);
  for (let location = 0; location < positions.length; location++) {
    const place = location ? problem.customers[positions[location] - 1] : (problem.depot as Place);
    coordinates[2 * location] = (place.x ?? place.lat) as number;
    coordinates[2 * location + 1] = (place.y ?? place.lon) as number;
  }
  return coordinates;
}

function copyMatrix(matrix: Matrix, problem: Problem, positions: readonly number[]): Float64Array {
  const width = problem.customers.length + 1;
  const size = positions.length;
  const copy = new Float64Array(size * size);
  for (let from = 0; from < size; from++) {
    const start = positions[from] * width;
    const row =
      matrix instanceof Float64Array
        ? matrix.subarray(start, start + width)
        : matrix[positions[from]];
    for (let to = 0; to < size; to++) {
      if (to !== from) copy[from * size + to] = row[positions[to]] ?? Infinity;
    }
  }
  return copy;
}
