import type { Trip, VehicleDay } from "../../model/day/day.js";

/**
 * Gives every trip its index in the plan. A trip in `earlierPlaces` keeps its place, and new trips
 * fill the gaps. The last trips move up into any that are left, which leaves the most where they were.
 */
export function placeTrips(
  vehicles: readonly VehicleDay[],
  earlierPlaces: ReadonlyMap<Trip, number>,
): void {
  const count = vehicles.reduce((sum, { trips }) => sum + trips.length, 0);
  const places = new Array<Trip | undefined>(count).fill(undefined);
  const newcomers: Trip[] = [];
  for (const trip of vehicles.flatMap(({ trips }) => trips)) {
    const place = earlierPlaces.get(trip) ?? count;
    if (place < count) places[place] = trip;
    else newcomers.push(trip);
  }
  let next = 0;
  places.forEach((trip, place) => {
    (trip ?? newcomers[next++]).route = place;
  });
  // A vehicle's trips share out its places in their order.
  for (const { trips } of vehicles) {
    const own = trips.map(({ route }) => route).sort((a, b) => a - b);
    trips.forEach((trip, index) => {
      trip.route = own[index];
    });
  }
}
