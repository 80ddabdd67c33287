import { expect } from "vitest";
import type { Job, Outcome } from "../../lib/native/job.js";

/** Customers on a spiral, each demand in one piece. */
export function makeJob(changes: Partial<Job> = {}, customers = 30): Job {
  const locations = Array.from({ length: customers + 1 }, (_, location) => location);
  const demands = Float64Array.from(locations, (at) => (at === 0 ? 0 : 10 + ((at * 37) % 80)));
  return {
    metric: "euclidean",
    coordinates: Float64Array.from(
      locations.flatMap((at) => [at * Math.cos(at), at * Math.sin(at)]),
    ),
    matrix: new Float64Array(),
    capacity: 100,
    demands,
    serviceTimes: new Float64Array(),
    maxVisits: new Int32Array(),
    minDeliveries: new Float64Array(),
    maxVehicles: Infinity,
    maxRouteLength: Infinity,
    vehicleCost: 0,
    stopCost: 0,
    pieceLocations: Int32Array.from(locations.slice(1)),
    pieceQuantities: demands.slice(1),
    initial: {
      routeEnds: new Int32Array(),
      locations: new Int32Array(),
      quantities: new Float64Array(),
    },
    engine: "anneal",
    timeLimitMs: Infinity,
    iterations: 200,
    seed: 1,
    threads: 1,
    ...changes,
  };
}

/** Runs until a signal ends it. The limit turns a hang into a failure. */
export function endlessJob(changes: Partial<Job> = {}): Job {
  return makeJob({ iterations: Infinity, timeLimitMs: 60_000, ...changes });
}

export function expectDelivered(job: Job, outcome: Outcome): void {
  const delivered = new Float64Array(job.demands.length);
  let start = 0;
  for (const end of outcome.routeEnds) {
    let load = 0;
    for (let stop = start; stop < end; stop++) {
      delivered[outcome.locations[stop]] += outcome.quantities[stop];
      load += outcome.quantities[stop];
    }
    expect(load).toBeLessThanOrEqual(job.capacity);
    start = end;
  }
  expect(delivered).toEqual(job.demands);
}
