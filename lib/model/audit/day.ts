import {
  type DayModel,
  extraLoadOf,
  hasSkill,
  isRequired,
  type Kind,
  mayLeavePart,
  skillsAt,
} from "../day/day.js";
import type { Schedule, ScheduledTrip } from "../day/schedule.js";
import { DEPOT } from "../distance.js";
import { describeLocation, exceeds, formatUnits, serviceTimeOf } from "../model.js";
import { describeList, describeValue, describeVehicle, formatFigure } from "../wording.js";
import { checkClock } from "./clock.js";
import type { Violation } from "./findings.js";
import { Audit } from "./textbook.js";

/** Every limit of a day that these vehicles break. With `isPart`, any order may fall short. */
export function findDayViolations(
  model: DayModel,
  schedules: readonly Schedule[],
  isPart = false,
): Violation[] {
  const { day } = model;
  const audit = new Audit(model);
  const withRemainder = new Set<number>();
  for (const schedule of schedules) {
    const { kind, isKnown, trips } = schedule;
    for (const trip of trips) {
      audit.checkStops(trip.stops, trip.route, isKnown ? kind.capacity : model.capacity);
      checkLots(audit, trip, withRemainder);
      if (!isKnown) continue;
      checkRoads(audit, kind, trip);
      checkExtraLoads(audit, kind, trip);
      if (day.skills.length > 0) checkSkills(audit, kind, trip);
    }
    if (!isKnown) continue;
    checkTotals(audit, schedule);
    if (day.shows.times) checkClock(audit, schedule);
  }
  for (let location = 1; location < model.size; location++) {
    const isDropped = audit.delivered[location] === 0 && !isRequired(day, location);
    audit.checkCustomer(location, isPart || isDropped || mayLeavePart(day, location));
  }
  audit.checkFleet(schedules.length, day.shows.vehicles ? "vehicle" : "route");
  return audit.violations;
}

function checkRoads(audit: Audit, kind: Kind, trip: ScheduledTrip): void {
  if (trip.distance < Infinity) {
    audit.checkLength(trip.distance + serviceTimeOf(audit.model, trip.stops), trip.route);
    return;
  }
  let from = kind.depot;
  for (const { location, leg } of [...trip.stops, { location: trip.end, leg: trip.lastLeg }]) {
    if (leg.distance === Infinity) audit.reportNoRoad(from, location, trip.route);
    from = location;
  }
}

/** `withRemainder` holds the locations where a stop has taken the remainder of the lots. */
function checkLots(
  audit: Audit<DayModel>,
  { stops, route }: ScheduledTrip,
  withRemainder: Set<number>,
): void {
  const { model } = audit;
  for (const { location, units } of stops) {
    const lot = model.day.orders.lots[location];
    if (lot === 0 || units % lot === 0) continue;
    if (units % lot === model.demands[location] % lot && !withRemainder.has(location)) {
      withRemainder.add(location);
      continue;
    }
    const fault = `leaves ${formatUnits(model, units)} at ${describeLocation(model, location)}, ${formatUnits(model, units % lot)} more than whole lots of ${formatUnits(model, lot)}`;
    audit.inRoute("lot", fault, route, location);
  }
}

function checkExtraLoads(
  audit: Audit<DayModel>,
  kind: Kind,
  { stops, route }: ScheduledTrip,
): void {
  const { model } = audit;
  model.day.measures.forEach((name, measure) => {
    const load = stops.reduce((sum, stop) => sum + extraLoadOf(model, stop, measure), 0);
    const limit = kind.extraCapacities[measure];
    if (!exceeds(load, limit)) return;
    const fault = `carries ${formatFigure(load)} of ${describeValue(name)}, ${formatFigure(load - limit)} above the extraCapacity of ${formatFigure(limit)}`;
    audit.inRoute("extraCapacity", fault, route, DEPOT, load - limit);
  });
}

function checkSkills(audit: Audit<DayModel>, kind: Kind, { stops, route }: ScheduledTrip): void {
  const { model } = audit;
  for (const { location } of stops) {
    const lacking = skillsAt(model.day, location).filter((skill) => !hasSkill(kind.skills, skill));
    if (lacking.length === 0) continue;
    const names = describeList(
      lacking.map((skill) => describeValue(model.day.skills[skill])),
      "and",
    );
    const fault = `stops at ${describeLocation(model, location)}, whose skills include ${names}, which ${describeVehicle(kind.id)} lacks`;
    audit.inRoute("skills", fault, route, location);
  }
}

/** A limit on a whole day is laid at its last trip. */
function checkTotals(audit: Audit, { kind, trips, distance }: Schedule): void {
  const stops = trips.reduce((sum, trip) => sum + trip.stops.length, 0);
  const totals = [
    ["maxTrips", "trips", trips.length],
    ["maxStops", "stops", stops],
    ["maxDistance", "in distance", distance],
  ] as const;
  for (const [limit, noun, total] of totals) {
    if (total === Infinity || !exceeds(total, kind[limit])) continue;
    const excess = total - kind[limit];
    const fault = `ends a day of ${formatFigure(total)} ${noun}, ${formatFigure(excess)} above the ${limit} of ${formatFigure(kind[limit])} of ${describeVehicle(kind.id)}`;
    audit.inRoute(limit, fault, trips[trips.length - 1].route, DEPOT, excess);
  }
}
