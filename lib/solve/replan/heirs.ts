import type { VehicleDay } from "../../model/day/day.js";

/**
 * Gives new days the numbers of the earlier days of their kind that they are most like, so that
 * two drivers do not swap days for nothing. The others keep the number that they have.
 */
export function inheritNumbers(
  vehicles: readonly VehicleDay[],
  earlier: readonly VehicleDay[],
  size: number,
): void {
  if (earlier.length === 0) return;
  const servedBy = new Array<VehicleDay | undefined>(size).fill(undefined);
  for (const day of earlier) {
    for (const { stops } of day.trips) for (const { location } of stops) servedBy[location] = day;
  }
  const claims = vehicles.flatMap((vehicle) => {
    const shared = new Map<VehicleDay, number>();
    for (const { stops } of vehicle.trips) {
      for (const { location } of stops) {
        const day = servedBy[location];
        if (day?.kind === vehicle.kind) shared.set(day, (shared.get(day) ?? 0) + 1);
      }
    }
    return Array.from(shared, ([day, stops]) => ({ vehicle, day, stops }));
  });
  const settled = new Set<VehicleDay>();
  for (const { vehicle, day } of claims.sort((a, b) => b.stops - a.stops)) {
    if (settled.has(vehicle) || settled.has(day)) continue;
    vehicle.number = day.number;
    settled.add(vehicle).add(day);
  }
}
