import { maxVisitsAt, minDeliveryAt } from "../model.js";
import type { Undelivered, UndeliveredReason } from "../plan.js";
import { fromUnits } from "../quantity.js";
import { Candidates } from "./candidates.js";
import { dropCostOf, findShortfalls } from "./cost.js";
import { type DayModel, type Kind, mayLeavePart, serviceTimeFor } from "./day.js";
import { Candidacy, directJourneys, type Journeys, roomFor } from "./hindrance.js";
import {
  findLeftovers,
  type Leftovers,
  NOTHING_WITHHELD,
  type Spare,
  type Withheld,
} from "./leftovers.js";
import type { Schedule } from "./schedule.js";

/** What these vehicles leave out, and why. */
export function listUndelivered(
  model: DayModel,
  schedules: readonly Schedule[],
  withheld: Withheld = NOTHING_WITHHELD,
): Undelivered[] {
  const undelivered: Undelivered[] = [];
  let reasons: Reasons | undefined;
  findShortfalls(model, schedules).forEach((units, location) => {
    if (units === 0) return;
    reasons ??= new Reasons(model, findLeftovers(model, schedules, withheld));
    undelivered.push({
      customer: model.ids[location],
      quantity: fromUnits(units, model.decimals),
      reason: reasons.find(location, units),
    });
  });
  return undelivered;
}

/** Where there is room for an order. */
interface Opening {
  kind: Kind;
  /** Whether it is on a vehicle with nothing else to do, which no limit can keep from it. */
  isIdle: boolean;
}

/** Judges from what a plan leaves unused which limit kept an order out. */
class Reasons {
  private readonly model: DayModel;
  private readonly leftovers: Leftovers;
  private readonly journeys: Journeys;
  private readonly candidates: Candidates;
  /** The kinds that have anything to spare. */
  private readonly spares: [Kind, Spare][];

  constructor(model: DayModel, leftovers: Leftovers) {
    this.model = model;
    this.leftovers = leftovers;
    this.journeys = directJourneys(model);
    this.candidates = new Candidates(model.day);
    this.spares = [...leftovers.spares].filter(([, { trips, rooms }]) => trips + rooms.length > 0);
    this.spares.sort(([, a], [, b]) => Math.sign(b.idleVehicles) - Math.sign(a.idleVehicles));
  }

  find(location: number, units: number): UndeliveredReason {
    const { model } = this;
    const candidacy = new Candidacy(model, location, units);
    const rooms = this.leftovers.roomsAt.get(location) ?? [];
    const mayStop =
      rooms.length < maxVisitsAt(model, location) && units >= minDeliveryAt(model, location);
    const hindrance = mayStop ? this.candidates.findHindrance(candidacy, this.journeys) : undefined;
    if (hindrance) return hindrance.reason;

    const opening = mayStop
      ? this.findNewStop(candidacy, location, units)
      : this.findLargerStop(rooms, location, units);
    if (!opening) return "no room left";
    const hasRange = Math.min(opening.kind.maxDistance, model.maxRouteLength) < Infinity;
    const limit = model.day.shows.times
      ? "no time left"
      : hasRange
        ? "too far to reach"
        : undefined;
    const isOptional = model.day.orders.dropCosts[location] < Infinity;
    const isChoice = !limit || opening.isIdle || !this.paysForTrip(opening.kind, location, units);
    return isOptional && isChoice ? "not worth its cost" : (limit ?? "no room left");
  }

  private findLargerStop(
    rooms: readonly Kind[],
    location: number,
    units: number,
  ): Opening | undefined {
    const step = Math.min(this.model.day.orders.lots[location] || 1, units);
    const kind = rooms.find((room) => roomFor(this.model, room, location) >= step);
    return kind && { kind, isIdle: false };
  }

  /** An order that must come whole needs room for all of it, and any other for its least stop. */
  private findNewStop(candidacy: Candidacy, location: number, units: number): Opening | undefined {
    const { model } = this;
    const { leastStop } = candidacy;
    let wanted = mayLeavePart(model.day, location) ? leastStop : units;
    for (const [kind, { idleVehicles, trips, rooms }] of this.spares) {
      if (!candidacy.hasSkills(kind)) continue;
      let room = trips > 0 ? trips * roomFor(model, kind, location) || 0 : 0;
      for (let index = 0; index < rooms.length && room < wanted; index++) {
        const left = roomFor(model, rooms[index], location);
        if (left >= leastStop) room += left;
      }
      if (room === 0 || candidacy.hindranceFor(kind, this.journeys)) continue;
      wanted -= room;
      if (wanted <= 0) return { kind, isIdle: idleVehicles > 0 };
    }
    return undefined;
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
