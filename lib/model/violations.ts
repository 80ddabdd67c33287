import { DEPOT, distanceBetween } from "./distance.js";
import {
  describeLocation,
  formatUnits,
  isTooLong,
  type Model,
  type ModelRoute,
  maxVisitsAt,
  minDeliveryAt,
  serviceTimeAt,
} from "./model.js";
import type { CustomerId } from "./problem.js";
import { formatCount, formatNumber } from "./wording.js";

/** Which rule a plan breaks. Kinds are stable; later releases may add more. */
export type ViolationKind =
  | "unknownCustomer"
  | "quantity"
  | "emptyRoute"
  | "repeatedCustomer"
  | "demand"
  | "capacity"
  | "noRoad"
  | "maxVehicles"
  | "maxRouteLength"
  | "maxVisits"
  | "minDelivery"
  | "statedFigure";

export interface Violation {
  kind: ViolationKind;
  message: string;
  /** The index in `routes`, where the fault lies with one route. */
  route?: number;
  /** Where the fault concerns one customer. */
  customer?: CustomerId;
}

/** Every limit of the model that these routes break. */
export function findViolations(model: Model, routes: readonly ModelRoute[]): Violation[] {
  const audit = new Audit(model);
  for (let index = 0; index < routes.length; index++) {
    audit.checkStops(routes[index], index);
    audit.checkTour(routes[index], index);
  }
  audit.checkCustomers();
  audit.checkFleet(routes.length);
  return audit.violations;
}

class Audit {
  readonly violations: Violation[] = [];
  private readonly model: Model;
  private readonly delivered: number[];
  private readonly visits: number[];
  private readonly lastRoute: number[];

  constructor(model: Model) {
    this.model = model;
    this.delivered = new Array<number>(model.size).fill(0);
    this.visits = new Array<number>(model.size).fill(0);
    this.lastRoute = new Array<number>(model.size).fill(-1);
  }

  checkStops(stops: ModelRoute, route: number): void {
    const { model } = this;
    let load = 0;
    for (const { location, units } of stops) {
      if (this.lastRoute[location] === route) {
        const fault = `stops at ${describeLocation(model, location)} more than once`;
        this.reportRoute("repeatedCustomer", fault, route, location);
      }
      const least = minDeliveryAt(model, location);
      if (units < least) {
        const fault = `leaves ${formatUnits(model, units)} at ${describeLocation(model, location)}, where minDelivery asks for ${formatUnits(model, least)}`;
        this.reportRoute("minDelivery", fault, route, location);
      }
      this.lastRoute[location] = route;
      this.visits[location]++;
      this.delivered[location] += units;
      load += units;
    }
    if (load > model.capacity) {
      const fault = `carries ${formatUnits(model, load)}, above the capacity of ${formatUnits(model, model.capacity)}`;
      this.reportRoute("capacity", fault, route);
    }
  }

  checkTour(stops: ModelRoute, route: number): void {
    const { model } = this;
    let length = 0;
    let from = DEPOT;
    for (let index = 0; index <= stops.length; index++) {
      const to = index < stops.length ? stops[index].location : DEPOT;
      const leg = distanceBetween(model, from, to);
      if (leg === Infinity) {
        const fault = `goes from ${describeLocation(model, from)} to ${describeLocation(model, to)}, where there is no road`;
        this.reportRoute("noRoad", fault, route);
      } else {
        length += leg;
      }
      length += serviceTimeAt(model, to);
      from = to;
    }
    if (isTooLong(model, length)) {
      const fault = `has a length of ${formatNumber(length)}, above the maxRouteLength of ${formatNumber(model.maxRouteLength)}`;
      this.reportRoute("maxRouteLength", fault, route);
    }
  }

  checkCustomers(): void {
    const { model, delivered, visits } = this;
    for (let location = 1; location < model.size; location++) {
      if (delivered[location] !== model.demands[location]) {
        const fault = `gets ${formatUnits(model, delivered[location])}, but its demand is ${formatUnits(model, model.demands[location])}`;
        this.reportCustomer("demand", fault, location);
      }
      if (visits[location] > maxVisitsAt(model, location)) {
        const fault = `has ${formatCount(visits[location], "stop")}, above its maxVisits of ${maxVisitsAt(model, location)}`;
        this.reportCustomer("maxVisits", fault, location);
      }
    }
  }

  checkFleet(routes: number): void {
    if (routes <= this.model.maxVehicles) return;
    const message = `the plan has ${formatCount(routes, "route")}, above the maxVehicles of ${formatNumber(this.model.maxVehicles)}`;
    this.violations.push({ kind: "maxVehicles", message });
  }

  private reportRoute(kind: ViolationKind, fault: string, route: number, location = DEPOT): void {
    const violation: Violation = { kind, message: `routes[${route}] ${fault}`, route };
    if (location !== DEPOT) violation.customer = this.model.ids[location];
    this.violations.push(violation);
  }

  private reportCustomer(kind: ViolationKind, fault: string, location: number): void {
    const message = `${describeLocation(this.model, location)} ${fault}`;
    this.violations.push({ kind, message, customer: this.model.ids[location] });
  }
}
