// The shape of a VROOM request, as its API of version 1.15 gives it.
import {
  badValue,
  type Fields,
  isFields,
  numberRule,
  type Rule,
  wholeNumberRule,
} from "../../model/fields.js";
import { MAX_CUSTOMERS, MAX_VEHICLE_KINDS } from "../../model/limits.js";
import { describeList, describeValue } from "../../model/wording.js";
import { unsupported } from "../errors.js";
import { checkCount } from "../limits.js";

/** Longitude, then latitude. */
export type Coordinates = readonly [number, number];
export type Grid = readonly (readonly (number | null)[])[];

export interface Job {
  id: number;
  description?: string;
  location?: Coordinates;
  location_index?: number;
  setup?: number;
  service?: number;
  setup_per_type?: Record<string, number>;
  service_per_type?: Record<string, number>;
  amount?: number[];
  delivery?: number[];
  pickup?: number[];
  skills?: number[];
  priority?: number;
  time_windows?: [number, number][];
}

export interface VroomVehicle {
  id: number;
  profile?: string;
  description?: string;
  start?: Coordinates;
  start_index?: number;
  end?: Coordinates;
  end_index?: number;
  capacity?: number[];
  costs?: { fixed?: number; per_hour?: number; per_task_hour?: number; per_km?: number };
  skills?: number[];
  type?: string;
  time_window?: [number, number];
  breaks?: unknown[];
  speed_factor?: number;
  max_tasks?: number;
  max_travel_time?: number;
  max_distance?: number;
  steps?: unknown[];
}

export interface Matrices {
  durations?: Grid;
  distances?: Grid;
  costs?: Grid;
}

export interface Request {
  jobs: Job[];
  vehicles: VroomVehicle[];
  shipments?: unknown[];
  matrices?: Record<string, Matrices>;
  matrix?: Grid;
}

const WHOLE = wholeNumberRule(0, Number.MAX_SAFE_INTEGER);
const FIGURE = numberRule("a number from 0 to 1e15", 0, 1e15);
const TEXT: Rule = { expected: "a string", accepts: (value) => typeof value === "string" };
const LIST: Rule = { expected: "an array", accepts: Array.isArray };

function listOf(expected: string, item: Rule, length?: number): Rule {
  const accepts = (value: unknown): boolean =>
    Array.isArray(value) && value.length === (length ?? value.length) && value.every(item.accepts);
  return { expected, accepts };
}

function recordOf(expected: string, item: Rule): Rule {
  return {
    expected,
    accepts: (value) => isFields(value) && Object.values(value).every(item.accepts),
  };
}

const COORDINATES = listOf("[lon, lat]", numberRule("", -180, 180), 2);
const AMOUNTS = listOf("an array of numbers of at least 0", FIGURE);
const SKILLS = listOf("an array of whole numbers", WHOLE);
const WINDOW = listOf("[start, end] in seconds", FIGURE, 2);
const FIGURES = recordOf("an object of numbers of at least 0", FIGURE);
const GRID = listOf("an array of arrays", LIST);

const REQUEST_RULES: Record<keyof Request | "options", Rule> = {
  jobs: LIST,
  vehicles: LIST,
  shipments: LIST,
  matrices: recordOf("an object with matrices for each profile", recordOf("", GRID)),
  matrix: GRID,
  // For vroom-express. They steer its search and ask for geometry.
  options: { expected: "an object", accepts: isFields },
};

const JOB_RULES: Record<keyof Job, Rule> = {
  id: WHOLE,
  description: TEXT,
  location: COORDINATES,
  location_index: WHOLE,
  setup: FIGURE,
  service: FIGURE,
  setup_per_type: FIGURES,
  service_per_type: FIGURES,
  amount: AMOUNTS,
  delivery: AMOUNTS,
  pickup: AMOUNTS,
  skills: SKILLS,
  priority: wholeNumberRule(0, 100),
  time_windows: listOf("an array of [start, end] in seconds", WINDOW),
};

const VEHICLE_RULES: Record<keyof VroomVehicle, Rule> = {
  id: WHOLE,
  profile: TEXT,
  description: TEXT,
  start: COORDINATES,
  start_index: WHOLE,
  end: COORDINATES,
  end_index: WHOLE,
  capacity: AMOUNTS,
  costs: FIGURES,
  skills: SKILLS,
  type: TEXT,
  time_window: WINDOW,
  breaks: LIST,
  speed_factor: numberRule("a number from 0.01 to 5", 0.01, 5),
  max_tasks: WHOLE,
  max_travel_time: FIGURE,
  max_distance: FIGURE,
  steps: LIST,
};

export function isVroomRequest(json: unknown): json is Fields {
  return (
    isFields(json) && json.customers === undefined && (json.jobs ?? json.shipments) !== undefined
  );
}

/** Checks the types, and refuses what our model lacks. Unknown keys pass, as they do in VROOM. */
export function checkRequest(json: Fields, warn?: (message: string) => void): Request {
  const unknown = new Set<string>();
  if (Array.isArray(json.shipments) && json.shipments.length > 0) {
    throw unsupported("the request has shipments", "pickups");
  }
  checkObject(json, "request", REQUEST_RULES, ["jobs", "vehicles"], unknown);
  const request = json as unknown as Request;
  const { jobs, vehicles } = request;
  checkCount("the request has", jobs.length, "jobs", MAX_CUSTOMERS);
  checkCount("the request has", vehicles.length, "vehicles", MAX_VEHICLE_KINDS);
  if (vehicles.length === 0) throw badValue("INVALID_PROBLEM", "vehicles", "one or more", vehicles);
  jobs.forEach((job, index) => {
    checkObject(job, `jobs[${index}]`, JOB_RULES, ["id"], unknown);
    refuseInJob(job, jobs[0]);
  });
  vehicles.forEach((vehicle, index) => {
    checkObject(vehicle, `vehicles[${index}]`, VEHICLE_RULES, ["id"], unknown);
    refuseInVehicle(vehicle, vehicles[0]);
  });
  if (unknown.size > 0) {
    warn?.(
      `passed over keys that VROOM does not have: ${describeList([...unknown].map(describeValue), "and")}`,
    );
  }
  if (vehicles.some(({ steps }) => steps?.length)) {
    warn?.("passed over the vehicles' steps, which only tell VROOM's search where to start");
  }
  return request;
}

function checkObject(
  value: unknown,
  path: string,
  rules: Readonly<Record<string, Rule>>,
  required: readonly string[],
  unknown: Set<string>,
): void {
  if (!isFields(value)) throw badValue("INVALID_PROBLEM", path, "an object", value);
  for (const name of [...required, ...Object.keys(value)]) {
    if (!Object.hasOwn(rules, name)) unknown.add(name);
    else if (!rules[name].accepts(value[name])) {
      throw badValue("INVALID_PROBLEM", `${path}.${name}`, rules[name].expected, value[name]);
    }
  }
}

function refuseInJob({ id, pickup = [], priority = 0 }: Job, first: Job): void {
  if (pickup.some((amount) => amount > 0)) throw unsupported(`job ${id} has a pickup`, "pickups");
  if (priority === (first.priority ?? 0)) return;
  const advice = "in a problem of our own, dropCost says what an order is worth";
  throw unsupported(`jobs ${first.id} and ${id} differ in priority`, "priorities", advice);
}

function refuseInVehicle(vehicle: VroomVehicle, first: VroomVehicle): void {
  const { id, breaks = [], costs = {}, profile = "car", speed_factor: factor = 1 } = vehicle;
  if (breaks.length > 0) throw unsupported(`vehicle ${id} has breaks`, "breaks");
  if (costs.per_task_hour) {
    throw unsupported(`vehicle ${id} has costs.per_task_hour`, "costs of service time alone");
  }
  const differing = [
    profile !== (first.profile ?? "car") && "profile",
    factor !== (first.speed_factor ?? 1) && "speed_factor",
  ].find(Boolean);
  if (!differing) return;
  throw unsupported(
    `vehicles ${first.id} and ${id} differ in ${differing}`,
    "vehicles with their own travel times",
  );
}
