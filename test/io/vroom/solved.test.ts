// From request to answer, judged by VROOM's own rules with none of our model.
import fc from "fast-check";
import { expect, test } from "vitest";
import { solveSync } from "../../../lib/index.js";
import { formatPlan } from "../../../lib/io/index.js";
import { read } from "./requests.js";

async function answer(request, options) {
  const { problem, details } = await read(request);
  const plan = solveSync(problem, { iterations: 300, ...options });
  return JSON.parse(formatPlan(plan, problem, "vroom", { details }));
}

test("a job that fits no vehicle is shared by two", async () => {
  const vehicle = { start_index: 0, end_index: 0, capacity: [6], time_window: [0, 5000] };
  const { summary, routes } = await answer({
    vehicles: [
      { id: 1, ...vehicle },
      { id: 2, ...vehicle },
    ],
    jobs: [
      { id: 11, location_index: 1, delivery: [9], service: 60 },
      { id: 12, location_index: 2, delivery: [3], service: 60, time_windows: [[500, 2000]] },
    ],
    matrices: {
      car: {
        durations: [
          [0, 300, 900],
          [800, 0, 200],
          [400, 700, 0],
        ],
      },
    },
  });
  expect(summary).toMatchObject({ cost: 2000, routes: 2, unassigned: 0, delivery: [12] });
  expect(routes.map(({ steps }) => steps[1].id)).toEqual([11, 11]);
});

const SIZE = 5;
const upTo = (max) => fc.nat({ max });
const listOf = (item, minLength, maxLength = minLength) => fc.array(item, { minLength, maxLength });
const numbered = (items) => items.map((item, id) => ({ id, ...item }));
const windowOf = (length) => upTo(400).map((start) => [start, start + length]);

const anyJob = fc.record(
  {
    location_index: upTo(SIZE - 1),
    delivery: listOf(upTo(1), 2),
    setup: upTo(40),
    service: upTo(40),
    time_windows: listOf(windowOf(60), 1, 2),
    skills: listOf(upTo(1), 0, 1),
  },
  { requiredKeys: ["location_index"] },
);
const anyVehicle = fc
  .record(
    {
      capacity: listOf(upTo(4), 2),
      start_index: upTo(SIZE - 1),
      end_index: upTo(SIZE - 1),
      time_window: windowOf(500),
      skills: listOf(upTo(1), 0, 2),
      max_tasks: upTo(4),
      max_travel_time: upTo(400),
    },
    { requiredKeys: ["capacity"] },
  )
  .filter((vehicle) => (vehicle.start_index ?? vehicle.end_index) !== undefined);
const anyRequest = fc.record({
  jobs: listOf(anyJob, 1, 7).map(numbered),
  vehicles: listOf(anyVehicle, 1, 3).map(numbered),
  matrix: listOf(listOf(upTo(100), SIZE), SIZE).map((rows) =>
    rows.map((row, from) => row.with(from, 0)),
  ),
});

/** Gives the route's driving time. */
function checkRoute({ jobs, vehicles, matrix }, { vehicle: id, steps }) {
  const {
    start_index: start,
    end_index: end,
    capacity,
    skills = [],
    time_window: [first, last] = [0, Infinity],
    ...limits
  } = vehicles[id];
  let [place, time, driven] = [start, steps[0].arrival, 0];
  const driveTo = (next, { arrival }) => {
    const leg = matrix[place]?.[next] ?? 0;
    expect(arrival).toBe(time + leg);
    [place, driven] = [next, driven + leg];
  };
  const visits = steps.slice(1, -1);
  for (const step of visits) {
    const {
      location_index: next,
      setup = 0,
      service = 0,
      time_windows: windows = [[0, Infinity]],
      skills: needed = [],
    } = jobs[step.id];
    const begin = step.arrival + step.waiting_time;
    const action = (next === place ? 0 : setup) + service;
    driveTo(next, step);
    expect(windows.some(([open, close]) => open <= begin && begin <= close)).toBe(true);
    expect(skills).toEqual(expect.arrayContaining(needed));
    expect(step.setup + step.service).toBeGreaterThanOrEqual(action);
    time = begin + step.setup + step.service;
  }
  driveTo(end, steps.at(-1));
  const load = [0, 1].map((at) =>
    visits.reduce((sum, { id }) => sum + (jobs[id].delivery?.[at] ?? 0), 0),
  );
  expect(steps[0].load).toEqual(load);
  const slacks = [
    ...load.map((amount, at) => capacity[at] - amount),
    steps[0].arrival - first,
    last - steps.at(-1).arrival,
    (limits.max_tasks ?? Infinity) - visits.length,
    (limits.max_travel_time ?? Infinity) - driven,
  ];
  expect(Math.min(...slacks)).toBeGreaterThanOrEqual(0);
  return driven;
}

test("answers keep every rule of their requests", async () => {
  let served = 0;
  const property = fc.asyncProperty(anyRequest, async (request) => {
    const { routes, unassigned, summary } = await answer(request, { bestEffort: true });
    const visits = routes.flatMap(({ steps }) => steps.slice(1, -1));
    expect([...visits, ...unassigned].map(({ id }) => id).sort()).toEqual([...request.jobs.keys()]);
    expect(routes.reduce((sum, route) => sum + checkRoute(request, route), 0)).toBe(summary.cost);
    served += visits.length;
  });
  await fc.assert(property, { seed: 1, numRuns: 150 });
  expect(served).toBeGreaterThan(100);
});
