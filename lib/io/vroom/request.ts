import { badValue } from "../../model/fields.js";
import type { Customer, Place, ProblemInput, Vehicle } from "../../model/problem.js";
import type { Details } from "../../render/details.js";
import { unsupported } from "../errors.js";
import type { Job, Request, VroomVehicle } from "./fields.js";
import { Depots, findMatrices, keyOf, toPlace, withAnywhere } from "./places.js";
import { travelAtSpeed, travelByMatrices } from "./travel.js";

export interface VroomOptions {
  /** Lets vehicles share a job that one of them could carry whole. */
  shareJobs?: boolean | undefined;
  /** For a request without matrices, in kilometres a second. */
  speed?: number | undefined;
  onWarning?: ((message: string) => void) | undefined;
}

/** For each of VROOM's amounts: its name in `extraLoad`, or `null` if it is the demand. */
type Amounts = readonly (string | null)[];

/** The problem of a checked request, in seconds and with VROOM's costs. It is not yet validated. */
export function convertRequest(
  request: Request,
  options: VroomOptions,
): { draft: ProblemInput; details: Details } {
  const { jobs, vehicles } = request;
  const matrices = findMatrices(request);
  const size = matrices?.durations.length;
  const travel = matrices
    ? travelByMatrices(vehicles, matrices)
    : travelAtSpeed(vehicles, options.speed);
  const amounts = chooseAmounts(request);
  const depots = new Depots(size);
  const allJobs = Math.max(
    1,
    jobs.reduce((sum, job) => sum + demandOf(job), 0),
  );
  const kinds = vehicles.map((vehicle) =>
    withoutAbsent({
      ...toVehicle(vehicle, amounts, allJobs),
      ...depots.add(vehicle),
      ...travel.termsOf(vehicle),
    }),
  );
  const places = jobs.map((job) =>
    toPlace(`job ${job.id}`, "location", job.location, job.location_index, size),
  );
  const isCrowded = findCrowded([...depots.all, ...places]);
  const types = [...new Set(vehicles.map(({ type }) => type))];
  const customers = jobs.map((job, index) =>
    withoutAbsent({
      id: job.id,
      ...places[index],
      demand: demandOf(job),
      extraLoad: toMeasures(deliveryOf(job), amounts),
      ...toTimes(job, types, isCrowded(places[index])),
      skills: job.skills?.map(String),
      maxVisits: !options.shareJobs && vehicles.some((one) => fits(job, one)) ? 1 : undefined,
    }),
  );
  if (
    jobs.some((job, at) => customers[at].setupTime && job.time_windows && isCrowded(places[at]))
  ) {
    options.onWarning?.(
      "jobs that share a place and have a setup keep their windows with up to that setup to spare",
    );
  }

  const fields = { ...travel.fields };
  for (const name of ["matrix", "durations"] as const) {
    if (depots.hasAnywhere && fields[name]) fields[name] = withAnywhere(fields[name]);
  }
  const names = jobs.flatMap(({ id, description: name }) => (name ? [[id, { name }]] : []));
  const descriptions = vehicles.flatMap(({ id, description }) =>
    description ? [[id, description]] : [],
  );
  return {
    draft: { depots: depots.all, vehicles: kinds, customers, ...fields, timeUnit: "seconds" },
    details: {
      customers: Object.fromEntries(names),
      ...(travel.isMetres && { distanceUnit: "m" }),
      vroom: {
        amounts,
        distances: matrices?.distances,
        vehicles: Object.fromEntries(descriptions),
      },
    },
  };
}

function deliveryOf({ delivery, pickup, amount }: Job): readonly number[] {
  return delivery ?? (pickup ? undefined : amount) ?? [];
}

/** A job that delivers nothing is still a stop. */
function demandOf(job: Job): number {
  return deliveryOf(job).find((amount) => amount > 0) ?? 1;
}

/** The first amount is the demand, unless a job or a vehicle has none of it. */
function chooseAmounts({ jobs, vehicles }: Request): Amounts {
  const count = vehicles[0].capacity?.length ?? 0;
  const check = (path: string, list: readonly number[]): void => {
    if (list.length === count) return;
    throw badValue(
      "INVALID_PROBLEM",
      path,
      `an array of ${count}, like the first vehicle's capacity`,
      list,
    );
  };
  for (const { id, capacity = [] } of vehicles) check(`the capacity of vehicle ${id}`, capacity);
  for (const job of jobs) {
    if (deliveryOf(job).length > 0) check(`the delivery of job ${job.id}`, deliveryOf(job));
  }
  const lists = [...jobs.map(deliveryOf), ...vehicles.map(({ capacity = [] }) => capacity)];
  const isFirstDemand = lists.every(([first]) => first > 0);
  return Array.from({ length: count }, (_, at) =>
    at === 0 && isFirstDemand ? null : `amount ${at + 1}`,
  );
}

function toMeasures(list: readonly number[], amounts: Amounts): Record<string, number> | undefined {
  const entries = list.flatMap((amount, at) =>
    amounts[at] === null ? [] : [[amounts[at], amount]],
  );
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

function toVehicle(vehicle: VroomVehicle, amounts: Amounts, allJobs: number): Vehicle {
  const { id, capacity = [], max_tasks: tasks } = vehicle;
  return {
    id,
    count: tasks === 0 ? 0 : undefined,
    capacity: amounts[0] === null ? capacity[0] : allJobs,
    extraCapacity: toMeasures(capacity, amounts),
    shift: vehicle.time_window,
    maxStops: tasks || undefined,
    skills: vehicle.skills?.map(String),
    vehicleCost: vehicle.costs?.fixed,
  };
}

function fits(job: Job, { capacity = [], skills = [], max_tasks: tasks }: VroomVehicle): boolean {
  const hasRoom = deliveryOf(job).every((amount, at) => amount <= capacity[at]);
  return tasks !== 0 && hasRoom && (job.skills ?? []).every((skill) => skills.includes(skill));
}

function findCrowded(places: readonly Place[]): (place: Place) => boolean {
  const counts = new Map<string, number>();
  for (const key of places.map(keyOf)) counts.set(key, (counts.get(key) ?? 0) + 1);
  return (place) => counts.get(keyOf(place)) !== 1;
}

/**
 * VROOM's window holds the start of the setup, and ours its end, so the window moves by the setup.
 * Where a vehicle may be there already and skip the setup, only its opening moves: that suits both.
 */
function toTimes(
  job: Job,
  types: readonly (string | undefined)[],
  isCrowded: boolean,
): Partial<Customer> {
  const [setup, service] = (["setup", "service"] as const).map((name) => timeOf(job, name, types));
  const timeWindows = job.time_windows?.map(([start, end]) => {
    if (!isCrowded) return [start + setup, end + setup];
    if (start + setup <= end || end < start) return [start + setup, end];
    const cause = `job ${job.id} shares its place and has a setup that is longer than its time window`;
    throw unsupported(cause, "such setups");
  });
  return { timeWindows, setupTime: setup || undefined, serviceTime: service || undefined };
}

function timeOf(
  job: Job,
  name: "setup" | "service",
  types: readonly (string | undefined)[],
): number {
  const { [name]: usual = 0, [`${name}_per_type` as const]: byType } = job;
  if (!byType) return usual;
  const times = types.map((type) =>
    type !== undefined && Object.hasOwn(byType, type) ? byType[type] : usual,
  );
  if (times.every((time) => time === times[0])) return times[0];
  throw unsupported(`job ${job.id} has ${name}_per_type`, "times at a stop that differ by vehicle");
}

function withoutAbsent<Item extends object>(item: Item): Item {
  return Object.fromEntries(
    Object.entries(item).filter(([, value]) => value !== undefined),
  ) as Item;
}
