import type { DayModel } from "./day.js";
import type { Schedule } from "./schedule.js";

/** By location, the units that these vehicles leave undelivered. */
export function findShortfalls(model: DayModel, schedules: readonly Schedule[]): Float64Array {
  const shortfalls = model.demands.slice();
  for (const { trips } of schedules) {
    for (const { stops } of trips) {
      for (const { location, units } of stops)
        shortfalls[location] = Math.max(0, shortfalls[location] - units);
    }
  }
  return shortfalls;
}

/** What it costs to leave this many units of an order. Without a `dropCost`, nothing. */
export function dropCostOf(model: DayModel, location: number, units: number): number {
  const { dropCosts, partials } = model.day.orders;
  if (units === 0 || dropCosts[location] === Infinity) return 0;
  return dropCosts[location] * (partials[location] ? units / model.demands[location] : 1);
}

/** `Infinity` if a road is missing. */
export function dayCost(model: DayModel, schedules: readonly Schedule[]): number {
  let cost = 0;
  let longest = 0;
  for (const { kind, trips, distance, duration } of schedules) {
    if (distance === Infinity) return Infinity;
    cost += kind.vehicleCost + kind.distanceCost * distance + kind.timeCost * duration;
    for (const { stops } of trips) cost += model.stopCost * stops.length;
    longest = Math.max(longest, duration);
  }
  findShortfalls(model, schedules).forEach((units, location) => {
    cost += dropCostOf(model, location, units);
  });
  return cost + model.day.balanceCost * longest;
}
