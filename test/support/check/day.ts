// What one vehicle may do, and what that costs.
import type { ProblemInput } from "sdvrp";
import type { Kind } from "./fleet.js";
import { exceeds, sum, sumExactly, timeSlack, toMillionths } from "./numbers.js";
import { depotCount, legDistance } from "./roads.js";
import { type Schedule, scheduleDay, type Trip } from "./schedule.js";

export interface DayFigures extends Schedule {
  /** Of each trip. */
  distances: number[];
  /** With its stops' costs. */
  cost: number;
}

const limitOf = (limit: number | null | undefined, otherwise = Infinity) =>
  limit === undefined ? otherwise : (limit ?? Infinity);

/** What is wrong with loading this trip on this vehicle, if anything. */
export function findLoadFault(problem: ProblemInput, kind: Kind, { visits }: Trip) {
  const load = sumExactly(visits.map(({ quantity }) => quantity));
  if (load > toMillionths(kind.capacity)) return "a route is over capacity";
  const orders = visits.map(({ order }) => problem.customers[order]);
  for (const [measure, most] of Object.entries(kind.extraCapacity ?? {})) {
    const shares = orders.map(
      ({ extraLoad, demand }, at) => ((extraLoad?.[measure] ?? 0) * visits[at].quantity) / demand,
    );
    if (exceeds(sum(shares), most)) return `a route is over its capacity in ${measure}`;
  }
  const lacking = orders
    .flatMap(({ skills = [] }) => skills)
    .find((one) => !kind.skills?.includes(one));
  return lacking && `a vehicle lacks the skill ${lacking}`;
}

function tripDistance(problem: ProblemInput, from: number, { visits }: Trip, to: number | null) {
  const positions = [from, ...visits.map(({ order }) => depotCount(problem) + order)];
  if (to !== null) positions.push(to);
  return sum(positions.slice(1).map((next, at) => legDistance(problem, positions[at], next)));
}

/** What counts toward `maxRouteLength`, which knows nothing of the clock's other fields. */
function serviceOf({ customers }: ProblemInput, { visits }: Trip): number {
  return sum(visits.map(({ order }) => customers[order].serviceTime ?? 0));
}

/** The day's figures, or the first rule that it breaks. */
export function measureDay(problem: ProblemInput, kind: Kind, trips: Trip[]): DayFigures | string {
  if (trips.length > limitOf(kind.maxTrips, 1)) return "a vehicle has too many trips";
  const stops = sum(trips.map(({ visits }) => visits.length));
  if (stops > limitOf(kind.maxStops)) return "a vehicle has too many stops";
  const distances: number[] = [];
  for (const [index, trip] of trips.entries()) {
    const fault = findLoadFault(problem, kind, trip);
    if (fault) return fault;
    const end = index < trips.length - 1 ? kind.home : kind.finish;
    distances.push(tripDistance(problem, kind.home, trip, end));
    if (distances[index] === Infinity) return "a route takes a missing road";
    const length = distances[index] + serviceOf(problem, trip);
    if (exceeds(length, problem.maxRouteLength)) return `a route of ${length} is too long`;
  }
  const distance = sum(distances);
  if (exceeds(distance, kind.maxDistance)) return `a vehicle drives too far: ${distance}`;

  const schedule = scheduleDay(problem, kind, trips);
  if (!schedule) return "a vehicle is late for a window or its shift, or takes a missing road";
  const { duration } = schedule;
  if (duration > limitOf(kind.maxDuration) + timeSlack(schedule.trips[0].startTime, duration)) {
    return `a vehicle's day is too long: ${duration}`;
  }
  const driving = (kind.distanceCost ?? 1) * distance + (kind.timeCost ?? 0) * duration;
  const cost = kind.vehicleCost + driving + (problem.stopCost ?? 0) * stops;
  return { ...schedule, distances, cost };
}
