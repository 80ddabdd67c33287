// What a new plan must keep of the one that it started from.
import assert from "node:assert/strict";
import type { PlanLike, RouteLike, Stop } from "sdvrp";
import { timeSlack } from "./numbers.js";

export interface Replanning {
  initial?: PlanLike | undefined;
  now?: number | undefined;
}

/** How many first stops of a route of `initial` are fixed. */
function lockedCount({ locked = 0, stops }: RouteLike, now = -Infinity): number {
  const started = stops.filter(({ startTime = Infinity }) => startTime <= now).length;
  return Math.max(started, locked === true ? stops.length : Number(locked));
}

const isSameDelivery = (one: Stop, other?: Stop) =>
  one.customer === other?.customer && one.quantity === other.quantity;

function isSameTime(before: number | undefined, after: number | undefined): boolean {
  return (
    before === undefined || Math.abs(before - Number(after)) <= timeSlack(before, before / 1e6)
  );
}

function keeps(before: RouteLike, after: RouteLike, count: number): boolean {
  const isSameVehicle = (["vehicle", "vehicleNumber", "depot"] as const).every(
    (field) => before[field] === undefined || before[field] === after[field],
  );
  const keepsLocked = before.stops
    .slice(0, count)
    .every(
      (stop, at) =>
        isSameDelivery(stop, after.stops[at]) &&
        isSameTime(stop.startTime, after.stops[at].startTime),
    );
  if (!isSameVehicle || !keepsLocked) return false;
  if (before.locked !== true && !before.loaded) return true;
  return (
    before.stops.length === after.stops.length &&
    before.stops.every((stop) => after.stops.some((other) => isSameDelivery(stop, other)))
  );
}

/** Throws unless every lock holds. Gives the routes that continue a locked or loaded one. */
export function checkLocks(plan: PlanLike, { initial, now }: Replanning): Set<RouteLike> {
  const bound = (initial?.routes ?? [])
    .map((route) => (Number(route.startTime) < Number(now) ? { ...route, loaded: true } : route))
    .map((route, index) => ({ route, index, count: lockedCount(route, now) }))
    .filter(({ route, count }) => count > 0 || route.loaded);
  // Alike routes may be alike in their locks too, so each looks for a route that no other needs.
  const heirs = new Map<RouteLike, (typeof bound)[number]>();
  const findHeir = (lock: (typeof bound)[number], tried: Set<RouteLike>): boolean =>
    plan.routes.some((after) => {
      if (tried.has(after) || !keeps(lock.route, after, lock.count)) return false;
      const rival = heirs.get(after);
      if (rival && !findHeir(rival, tried.add(after))) return false;
      heirs.set(after, lock);
      return true;
    });
  for (const lock of bound) {
    assert(findHeir(lock, new Set()), `route ${lock.index + 1} of initial is not kept as locked`);
  }

  const countEarly = (routes: readonly RouteLike[]) =>
    routes
      .flatMap(({ stops }) => stops)
      .filter(
        ({ startTime = Infinity }) =>
          startTime + timeSlack(startTime, startTime / 1e6) < (now ?? -Infinity),
      ).length;
  assert.equal(
    countEarly(plan.routes),
    countEarly(initial?.routes ?? []),
    "a new stop starts before now",
  );
  return new Set(heirs.keys());
}
