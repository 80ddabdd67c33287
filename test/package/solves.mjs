// A user's program, copied beside an installed package. It prints its backend and its plans.
import { equal, rejects, throws } from "node:assert/strict";
import { backend, solve, solveSync } from "sdvrp";
import { plane, solveCases } from "./cases.mjs";

// Exceptions must cross C++, on the pool's threads and on this one.
const endless = { timeLimitMs: 3_600_000 };
const onProgress = () => {
  throw new Error("mine");
};
await rejects(solve(plane, { ...endless, onProgress }), /mine/);
throws(() => solveSync(plane, { ...endless, threads: 2, onProgress }), /mine/);

const stop = new AbortController();
const hooks = { stopSignal: stop.signal, onProgress: () => stop.abort() };
equal((await solve(plane, { ...endless, ...hooks })).stats.stoppedBy, "stopSignal");

console.log(JSON.stringify({ backend: backend(), solved: await solveCases(solve) }));
