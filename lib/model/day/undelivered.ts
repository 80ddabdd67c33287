import { maxVisitsAt } from "../model.js";
import type { Undelivered, UndeliveredReason } from "../plan.js";
import { fromUnits } from "../quantity.js";
import { dropCostOf, findShortfalls } from "./cost.js";
import { type DayModel, extraLoadOf, type Kind, mayLeavePart, serviceTimeFor } from "./day.js";
import { Candidacy, directJourneys, type Journeys, roomFor } from "./hindrance.js";
import type { Schedule, ScheduledTrip } from "./schedule.js";

/** What a plan leaves unused of one kind of vehicle. */
interface Spare {
  idleVehicles: number;
  /** Further trips that its vehicles at work may make. */
  trips: number;
  /** For each trip that can take more: the kind, with the capacities that are left. */
  rooms: Kind[];
}

/** What these vehicles leave out, and why. Nothing may be added to the routes in `closed`. */
export function listUndelivered(
  model: DayModel,
  schedules: readonly Schedule[],
  closed: ReadonlySet<number> = new Set(),
): Undelivered[] {
  const undelivered: Undelivered[] = [];
  let leftovers: Leftovers | undefined;
  findShortfalls(model, schedules).forEach((units, location) => {
    if (units === 0) return;
    leftovers ??= new Leftovers(model, schedules, closed);
    const reason = leftovers.explain(location, units);
    undelivered.push({
      customer: model.ids[location],
      quantity: fromUnits(units, model.decimals),
      reason,
    });
  });
  return undelivered;
}

/** Judges from what a plan leaves unused which limit kept an order out. */
class Leftovers {
  private readonly model: DayModel;
  private readonly kinds: Kind[];
  private readonly journeys: Journeys;
  private readonly spares: Map<Kind, Spare>;
  private readonly visits: Int32Array;

  constructor(model: DayModel, schedules: readonly Schedule[], closed: ReadonlySet<number>) {
    this.model = model;
    this.kinds = model.day.kinds.filter(({ count }) => count > 0);
    this.journeys = directJourneys(model);
    this.visits = new Int32Array(model.size);
    const mayAdd = schedules.length < model.maxVehicles;
    this.spares = new Map(
      model.day.kinds.map((kind) => [
        kind,
        { idleVehicles: mayAdd ? kind.count : 0, trips: 0, rooms: [] },
      ]),
    );
    for (const { kind, trips } of schedules) {
      const spare = this.spares.get(kind) as Spare;
      spare.idleVehicles = Math.max(0, spare.idleVehicles - 1);
      const stops = trips.flatMap((trip) => trip.stops);
      for (const { location } of stops) this.visits[location]++;
      if (stops.length >= kind.maxStops) continue;
      spare.trips += Math.max(0, kind.maxTrips - trips.length);
      for (const trip of trips) {
        const room = this.roomLeft(kind, trip);
        if (room.capacity > 0 && !closed.has(trip.route)) spare.rooms.push(room);
      }
    }
  }

  explain(location: number, units: number): UndeliveredReason {
    const { model, journeys } = this;
    const candidacy = new Candidacy(model, location, units);
    const hindrance = candidacy.findHindrance(this.kinds, journeys);
    if (hindrance) return hindrance.reason;

    const isDivisible = mayLeavePart(model.day, location);
    const wanted = isDivisible ? Math.min(units, candidacy.leastStop) : units;
    const kind = this.findRoom(candidacy, location, wanted);
    if (!kind) return "no room left";
    const isOptional = model.day.orders.dropCosts[location] < Infinity;
    const isIdle = (this.spares.get(kind) as Spare).idleVehicles > 0;
    const hasClock = model.day.shows.times;
    const hasRange = Math.min(kind.maxDistance, model.maxRouteLength) < Infinity;
    if (
      isOptional &&
      (isIdle || !(hasClock || hasRange) || !this.paysForTrip(kind, location, units))
    ) {
      return "not worth its cost";
    }
    if (this.visits[location] >= maxVisitsAt(model, location) && !hasClock) return "no room left";
    return hasClock ? "no time left" : hasRange ? "too far to reach" : "no room left";
  }

  private roomLeft(kind: Kind, { stops }: ScheduledTrip): Kind {
    const capacity = stops.reduce((room, { units }) => room - units, kind.capacity);
    const extraCapacities = kind.extraCapacities.map((limit, measure) =>
      stops.reduce((room, stop) => room - extraLoadOf(this.model, stop, measure), limit),
    );
    return { ...kind, capacity, extraCapacities };
  }

  /** A kind that could take some of these units, if all of them find room. Idle ones come first. */
  private findRoom(candidacy: Candidacy, location: number, wanted: number): Kind | undefined {
    const { model } = this;
    const least = Math.min(wanted, candidacy.leastStop);
    let found: Kind | undefined;
    let room = 0;
    for (const kind of this.kinds) {
      const { idleVehicles, trips, rooms } = this.spares.get(kind) as Spare;
      if (idleVehicles + trips + rooms.length === 0 || !candidacy.hasSkills(kind)) continue;
      if (candidacy.hindranceFor(kind, this.journeys)) continue;
      const before = room;
      room +=
        (idleVehicles * kind.maxTrips || 0) * roomFor(model, kind, location) +
        trips * roomFor(model, kind, location);
      for (let index = 0; index < rooms.length && room < wanted; index++) {
        const left = roomFor(model, rooms[index], location);
        if (left >= least) room += left;
      }
      if (idleVehicles > 0 && room >= wanted) return kind;
      if (room > before) found ??= kind;
    }
    return room >= wanted ? found : undefined;
  }

  /** Whether leaving the order costs more than a trip of its own, and so than any detour. */
  private paysForTrip(kind: Kind, location: number, units: number): boolean {
    const { model } = this;
    const { distance, durationThere, durationBack, setupTime } = this.journeys(kind, location);
    const duration =
      durationThere + setupTime + serviceTimeFor(model, location, units) + durationBack;
    const price =
      kind.distanceCost * distance +
      (kind.timeCost + model.day.balanceCost) * duration +
      model.stopCost;
    return dropCostOf(model, location, units) > price;
  }
}
