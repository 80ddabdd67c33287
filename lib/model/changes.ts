import type { PlanLike, RouteLike } from "./plan.js";
import type { CustomerId } from "./problem.js";
import { validatePlan } from "./validate-plan.js";

/** What one vehicle leaves at a customer, over all its trips. */
export interface Delivery {
  /** The index in its plan's `routes` of the first trip that stops there. */
  route: number;
  quantity: number;
}

export interface Change {
  /** `"moved"` is from one vehicle to another, and `"quantity"` is on the same vehicle. */
  kind: "added" | "removed" | "moved" | "quantity";
  customer: CustomerId;
  /** Unless it was added. */
  before?: Delivery;
  /** Unless it was removed. */
  after?: Delivery;
}

/** Sums of decimals differ in their last bits. */
const QUANTITY_TOLERANCE = 1e-7;

/** A customer's deliveries by vehicle, in the plans before and after. */
interface Deliveries {
  customer: CustomerId;
  before: Map<string, Delivery>;
  after: Map<string, Delivery>;
}

/**
 * Who delivers what differently in the second plan. A new order of stops, or a new time, is no
 * change. Where routes name no vehicle, a route's place in its plan stands for one.
 */
export function listChanges(before: PlanLike, after: PlanLike): Change[] {
  const customers = new Map<string, Deliveries>();
  for (const [side, plan] of [
    ["before", before],
    ["after", after],
  ] as const) {
    validatePlan(plan, side, "INVALID_PROBLEM").routes.forEach((route, index) => {
      const vehicle = vehicleKey(route, index);
      for (const { customer, quantity } of route.stops) {
        const deliveries = customers.get(String(customer)) ?? {
          customer,
          before: new Map(),
          after: new Map(),
        };
        customers.set(String(customer), deliveries);
        const delivery = deliveries[side].get(vehicle) ?? { route: index, quantity: 0 };
        delivery.quantity += quantity;
        deliveries[side].set(vehicle, delivery);
      }
    });
  }
  return [...customers.values()].flatMap(compareDeliveries);
}

function vehicleKey({ vehicle, vehicleNumber }: RouteLike, index: number): string {
  return vehicle === undefined ? String(index) : `${vehicleNumber ?? `route ${index}`} ${vehicle}`;
}

function compareDeliveries({ customer, before: earlier, after: later }: Deliveries): Change[] {
  const changes: Change[] = [];
  const gained = [...later].filter(([vehicle]) => !earlier.has(vehicle)).map(([, after]) => after);
  let moves = 0;
  for (const [vehicle, before] of earlier) {
    const after = later.get(vehicle);
    if (after) {
      const differs = Math.abs(after.quantity - before.quantity) > QUANTITY_TOLERANCE;
      if (differs) changes.push({ kind: "quantity", customer, before, after });
    } else if (moves < gained.length) {
      changes.push({ kind: "moved", customer, before, after: gained[moves++] });
    } else {
      changes.push({ kind: "removed", customer, before });
    }
  }
  for (const after of gained.slice(moves)) changes.push({ kind: "added", customer, after });
  return changes;
}
