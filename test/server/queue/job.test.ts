import { expect, test } from "vitest";
import { readJob, writeJob } from "../../../lib/server/queue/job.js";
import { small } from "../fixtures.js";

const pair = { customers: [{ demand: 1 }], capacity: 1 };

test("a job of version 1 stays readable", () => {
  const stored = `{"version":1,"problem":{"customers":[{"demand":1}],"capacity":1,
    "matrix":[[0,2],[null,0]]},"options":{"seed":3}}`;
  const problem = { ...pair, matrix: Float64Array.of(Number.NaN, 2, Infinity, 0) };
  const { version: _, ...request } = JSON.parse(stored);
  expect(writeJob(problem, { seed: 3 })).toEqual(JSON.parse(stored));
  expect(readJob(JSON.parse(stored))).toEqual(request);
});

test("a limit of Infinity stays no limit", () => {
  const customers = [{ x: 1, y: 1, demand: 1, maxVisits: Infinity }];
  const limits = { maxVisits: 1, maxVehicles: Infinity, maxRouteLength: Infinity };
  const { problem } = readJob(writeJob({ ...small, customers, ...limits }, {}));
  expect(problem).toEqual({
    ...small,
    maxVisits: 1,
    customers: [{ ...customers[0], maxVisits: Number.MAX_SAFE_INTEGER }],
  });
});

test.each([
  [{ ...pair, matrix: Float64Array.of(0, Number.NaN, 1, 0) }, {}, /matrix\[0\]\[1\]/],
  [small, { split: () => [1] }, /options\.split.*a function/],
  [small, { onProgress: () => {} }, /onProgress/],
  [small, { timeLimitMs: Number.NaN }, /timeLimitMs/],
])("what JSON would lose is refused: %#", (problem, options, message) => {
  expect(() => writeJob(problem, options)).toThrow(message);
});

test("a job shares nothing with the caller's objects", () => {
  const problem = structuredClone(small);
  const job = writeJob(problem, {});
  problem.customers[0].demand++;
  expect(job.problem).toEqual(small);
});
