import type { PlanLike } from "../model/plan.js";
import type { CustomerId } from "../model/problem.js";
import { type Details, findContact } from "./details.js";

/** The plan as it is, but that stops and undelivered orders also have their contacts. */
export function withContacts(plan: PlanLike, { customers }: Details = {}): PlanLike {
  if (!customers) return plan;
  const extend = <Entry extends { customer: CustomerId }>(entry: Entry): Entry => ({
    ...entry,
    ...findContact(customers, entry?.customer),
  });
  return {
    ...plan,
    routes: plan.routes.map((route) => ({ ...route, stops: route.stops.map(extend) })),
    ...(Array.isArray(plan.undelivered) && { undelivered: plan.undelivered.map(extend) }),
  };
}
