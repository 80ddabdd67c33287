import { distanceBetween, entryOf, rowOf } from "../distance.js";
import { type Model, type ModelStop, serviceTimeAt } from "../model.js";
import type { DepotId, VehicleId } from "../problem.js";
import { fromUnits } from "../quantity.js";

/** As a vehicle's end: it stays at its last stop. */
export const OPEN_END = -1;

/** As the kind of a vehicle that the problem does not have. */
export const NO_KIND = -1;

export const SKILLS_PER_WORD = 32;

/** A kind of vehicle, with its defaults filled in. `Infinity` means no limit. */
export interface Kind {
  id: VehicleId;
  count: number;
  capacity: number;
  /** By measure. */
  extraCapacities: Float64Array;
  /** A location. */
  depot: number;
  /** A location, or `OPEN_END`. */
  end: number;
  shiftStart: number;
  shiftEnd: number;
  maxDuration: number;
  maxDistance: number;
  maxStops: number;
  maxTrips: number;
  reloadTime: number;
  vehicleCost: number;
  distanceCost: number;
  timeCost: number;
  /** A bit for each of the day's skills. */
  skills: Int32Array;
}

/** The terms on which customers are served, by location. The first depot's are never read. */
export interface Orders {
  /** A location's windows are those from the end of the location before it up to its own end. */
  windowEnds: Int32Array;
  /** By window. A location's are ascending and apart. */
  opens: Float64Array;
  closes: Float64Array;
  /** Per quantity of 1, whatever the model's units. */
  serviceTimesPerUnit: Float64Array;
  setupTimes: Float64Array;
  /** `-Infinity` where there is none. */
  releaseTimes: Float64Array;
  /** At most the demand, and 0 where there is none. */
  lots: Float64Array;
  /** `Infinity` where the order must be delivered. */
  dropCosts: Float64Array;
  /** 1 or 0. */
  partials: Int32Array;
  /** For each location, as many words as a kind has. */
  skills: Int32Array;
  /** For each location, one for each measure. */
  extraLoads: Float64Array;
}

/** What a delivery day adds to the textbook problem: a clock, a fleet and orders that may wait. */
export interface Day {
  kinds: Kind[];
  orders: Orders;
  /** The first is at location 0, and the others follow the customers. */
  depotIds: DepotId[];
  /** Those that customers ask for. */
  skills: string[];
  measures: string[];
  /** Laid out like the matrix. If empty, a leg takes its distance over `speed`. */
  durations: Float64Array;
  speed: number;
  /** By how much the search may let a time pass its limit, for rounding. */
  timeTolerance: number;
  /** But for locked ones, no stop starts and no trip leaves before this. */
  now: number;
  balanceCost: number;
  isBestEffort: boolean;
  /** Which fields its plans have. */
  shows: { vehicles: boolean; depots: boolean; times: boolean; undelivered: boolean };
}

export interface DayModel extends Model {
  day: Day;
}

/** A time is given where a plan or a lock states it, and is otherwise worked out. */
export interface TripStop extends ModelStop {
  startTime?: number | undefined;
}

export interface Trip {
  /** Its index in the plan's routes. */
  route: number;
  stops: TripStop[];
  startTime?: number | undefined;
}

/** What one vehicle is to do. */
export interface VehicleDay {
  /** An index in `kinds`, or `NO_KIND`. */
  kind: number;
  /** From 1 within the kind. */
  number: number;
  trips: Trip[];
}

export function isDay(model: Model): model is DayModel {
  return model.day !== undefined;
}

/** The location of the depot with this index. */
export function depotLocation(size: number, depot: number): number {
  return depot === 0 ? 0 : size + depot - 1;
}

/** `Infinity` where there is no road. */
export function durationBetween(model: DayModel, from: number, to: number): number {
  const { durations, speed } = model.day;
  if (durations.length > 0) return durations[entryOf(model, from, to)];
  return distanceBetween(model, from, to) / speed;
}

export function isSamePlace(model: Model, one: number, other: number): boolean {
  if (model.metric === "matrix") return rowOf(model, one) === rowOf(model, other);
  const { coordinates } = model;
  return (
    coordinates[2 * one] === coordinates[2 * other] &&
    coordinates[2 * one + 1] === coordinates[2 * other + 1]
  );
}

/** How long it takes to leave this many units, without the setup. */
export function serviceTimeFor(model: DayModel, location: number, units: number): number {
  const perUnit = model.day.orders.serviceTimesPerUnit[location];
  return serviceTimeAt(model, location) + perUnit * fromUnits(units, model.decimals);
}

export function hasWindows({ windowEnds }: Orders, location: number): boolean {
  return windowEnds[location] > windowEnds[location - 1];
}

/** The share of an order's extra load that goes with this many units. */
export function extraLoadOf(
  model: DayModel,
  { location, units }: ModelStop,
  measure: number,
): number {
  const { orders, measures } = model.day;
  const whole = orders.extraLoads[location * measures.length + measure];
  return whole === 0 || model.demands[location] === 0
    ? 0
    : (whole * units) / model.demands[location];
}

export function hasSkill(words: Int32Array, skill: number): boolean {
  return ((words[(skill / SKILLS_PER_WORD) | 0] >>> (skill % SKILLS_PER_WORD)) & 1) === 1;
}

/** The indexes of the skills that a customer asks for. */
export function skillsAt({ orders, skills }: Day, location: number): number[] {
  const words = Math.ceil(skills.length / SKILLS_PER_WORD);
  const asked: number[] = [];
  for (let word = 0; word < words; word++) {
    for (let bits = orders.skills[location * words + word]; bits !== 0; bits &= bits - 1) {
      asked.push((word + 1) * SKILLS_PER_WORD - 1 - Math.clz32(bits & -bits));
    }
  }
  return asked;
}

/** Whether a plan must deliver all of this order. */
export function isRequired({ orders, isBestEffort }: Day, location: number): boolean {
  return !isBestEffort && orders.dropCosts[location] === Infinity;
}

/** Whether a plan may deliver a part of this order and leave the rest. */
export function mayLeavePart({ orders, isBestEffort }: Day, location: number): boolean {
  return orders.dropCosts[location] === Infinity ? isBestEffort : orders.partials[location] === 1;
}
