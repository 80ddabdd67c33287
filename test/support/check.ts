// Checks a plan against its problem. It shares no code with lib/, and counts in BigInt.
import assert from "node:assert/strict";
import type { Place, PlanLike, Problem } from "sdvrp";

const toMillionths = (quantity: number) => BigInt(quantity.toFixed(6).replace(".", ""));

function unitVector({ lat = 0, lon = 0 }: Place) {
  const [phi, lambda] = [lat, lon].map((degrees) => (degrees * Math.PI) / 180);
  return [Math.cos(phi) * Math.cos(lambda), Math.cos(phi) * Math.sin(lambda), Math.sin(phi)];
}

/** Between two positions: 0 is the depot, and customers count from 1. */
export function legDistance(problem: Problem, from: number, to: number) {
  const { matrix, depot, customers } = problem;
  if (from === to) return 0;
  if (matrix instanceof Float64Array) return matrix[from * (customers.length + 1) + to];
  if (matrix) return matrix[from][to] ?? Infinity;
  const [a, b] = [from, to].map(
    (position) => (position ? customers[position - 1] : depot) as Required<Place>,
  );
  if (a.lat !== undefined) {
    const [u, v] = [unitVector(a), unitVector(b)];
    const chord = Math.hypot(...u.map((value, axis) => value - v[axis]));
    const opposite = Math.hypot(...u.map((value, axis) => value + v[axis]));
    return 6371.0088 * 2 * Math.atan2(chord, opposite);
  }
  const exact = Math.hypot(a.x - b.x, a.y - b.y);
  return problem.distance === "rounded" ? Math.round(exact) : exact;
}

/** Throws unless the plan keeps every rule of the problem and states its figures correctly. */
export function checkPlan(problem: Problem, plan: PlanLike) {
  const { customers } = problem;
  const positions = new Map(customers.map(({ id }, index) => [id ?? index + 1, index + 1]));
  const deliveries = customers.map((): bigint[] => []);
  const slack = problem.depot?.lat === undefined ? 0 : 1e-8;
  const assertClose = (stated: number | undefined, actual: number, name: string) =>
    assert(
      Math.abs(Number(stated) - actual) <= 1e-9 * actual + slack,
      `${name} ${stated} is ${actual}`,
    );
  let total = 0;
  let stopCount = 0;

  for (const route of plan.routes) {
    assert(route.stops.length > 0, "a route is empty");
    const seen = new Set();
    let [load, distance, service, previous] = [0n, 0, 0, 0];
    for (const { customer, quantity } of route.stops) {
      const position = positions.get(customer);
      assert(position, `customer ${customer} is unknown`);
      assert(!seen.has(position), `customer ${customer} is twice in a route`);
      assert(quantity > 0, `customer ${customer} has a stop of ${quantity}`);
      assert.equal(Number(quantity.toFixed(6)), quantity, `quantity ${quantity} is not exact`);
      seen.add(position);
      deliveries[position - 1].push(toMillionths(quantity));
      load += toMillionths(quantity);
      distance += legDistance(problem, previous, position);
      service += customers[position - 1].serviceTime ?? 0;
      previous = position;
    }
    distance += legDistance(problem, previous, 0);
    assert(Number.isFinite(distance), "a route takes a missing road");
    assert(load <= toMillionths(Math.min(problem.capacity, 1e20)), "a route is over capacity");
    assert.equal(toMillionths(Number(route.load)), load, "a route misstates its load");
    assertClose(route.distance, distance, "route distance");
    const longest = (problem.maxRouteLength ?? Infinity) * (1 + 1e-9) + slack;
    assert(distance + service <= longest, `a route of ${distance + service} is too long`);
    total += distance;
    stopCount += route.stops.length;
  }

  customers.forEach((customer, index) => {
    const name = `customer ${customer.id ?? index + 1}`;
    const demand = toMillionths(customer.demand);
    const stops = deliveries[index];
    const least = toMillionths(customer.minDelivery ?? problem.minDelivery ?? 0);
    const delivered = stops.reduce((sum, quantity) => sum + quantity, 0n);
    assert.equal(delivered, demand, `${name} does not get its demand`);
    const mostStops = customer.maxVisits ?? problem.maxVisits ?? Infinity;
    assert(stops.length <= mostStops, `${name} has too many stops`);
    const isEnough = (quantity: bigint) => quantity >= least || quantity === demand;
    assert(stops.every(isEnough), `${name} has a stop below minDelivery`);
  });

  assert(plan.routes.length <= (problem.maxVehicles ?? Infinity), "there are too many routes");
  assertClose(plan.distance, total, "distance");
  const fixed = (problem.vehicleCost ?? 0) * plan.routes.length;
  assertClose(plan.cost, total + fixed + (problem.stopCost ?? 0) * stopCount, "cost");
}
