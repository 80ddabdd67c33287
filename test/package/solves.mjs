// A user's program, copied beside an installed package. It prints problems and their plans, which
// must be the same on every platform.
import { rejects } from "node:assert/strict";
import { solve } from "sdvrp";

/** Whole-number arithmetic only, so that the problems do not depend on the platform. */
const scatter = (index, prime) => ((index + 1) * (index + 3) * prime) % 1009;
const customers = (count, place) =>
  Array.from({ length: count }, (_, at) => ({ ...place(at), demand: 1 + (scatter(at, 17) % 140) }));

const plane = {
  depot: { x: 50, y: 50 },
  customers: customers(120, (at) => ({ x: scatter(at, 31) / 7, y: scatter(at + 5, 57) / 7 })),
  capacity: 100,
};
const earth = {
  depot: { lat: 52, lon: 5 },
  customers: customers(40, (at) => ({ lat: 51 + scatter(at, 31) / 500, lon: 4 + at / 20 })),
  capacity: 100,
  maxVisits: 3,
  stopCost: 0.5,
};
const roads = {
  customers: customers(25, () => ({})),
  capacity: 100,
  matrix: Array.from({ length: 26 }, (_, from) =>
    Array.from({ length: 26 }, (_, to) => (from === to ? 0 : 9 + scatter(from * 26 + to, 13) / 3)),
  ),
};

const solved = [];
for (const [problem, options] of [
  [plane, { iterations: 5000 }],
  [plane, { iterations: 2000, threads: 2 }],
  [{ ...plane, distance: "rounded" }, { iterations: 2000 }],
  [{ ...plane, customers: plane.customers.slice(0, 12) }, { engine: "rtr" }],
  [earth, { iterations: 2000 }],
  [roads, { iterations: 2000 }],
]) {
  const plan = await solve(problem, { ...options, seed: 7 });
  solved.push({ problem, plan: { ...plan, stats: { ...plan.stats, elapsedMs: 0 } } });
}

const onProgress = () => {
  throw new Error("mine");
};
await rejects(solve(plane, { timeLimitMs: 3_600_000, onProgress }), /mine/);

console.log(JSON.stringify(solved));
