import { SdvrpError } from "../model/error.js";
import { type Rule, wholeNumberRule } from "../model/fields.js";
import { MAX_THREADS } from "../model/limits.js";
import type { Problem } from "../model/problem.js";
import { DURATION_MS } from "./settings.js";

/** What a server or worker spends on solves, whatever a client asks. */
export interface Caps {
  /** The threads of the pool. Default: the available cores. */
  threads?: number | undefined;
  /** The most threads for one solve. */
  maxThreads?: number | undefined;
  /** The longest that one solve runs, without its wait in the queue. */
  maxTimeMs?: number | undefined;
  /** The most customers in a problem. */
  maxCustomers?: number | undefined;
  /** The most total demand in a problem, in truckloads. It bounds the size of a plan. */
  maxTruckloads?: number | undefined;
}

export const CAP_SETTINGS: Record<keyof Caps, Rule> = {
  threads: wholeNumberRule(1, MAX_THREADS),
  maxThreads: wholeNumberRule(1, MAX_THREADS),
  maxTimeMs: DURATION_MS,
  maxCustomers: wholeNumberRule(1),
  maxTruckloads: wholeNumberRule(1),
};

export function checkSize({ customers, capacity }: Problem, caps: Required<Caps>): void {
  const { maxCustomers, maxTruckloads } = caps;
  if (customers.length > maxCustomers) {
    throw new SdvrpError(
      "LIMIT_EXCEEDED",
      `the problem has ${customers.length} customers, but maxCustomers here is ${maxCustomers}`,
    );
  }
  const demand = customers.reduce((sum, customer) => sum + customer.demand, 0);
  if (capacity > 0 && demand / capacity > maxTruckloads) {
    throw new SdvrpError(
      "LIMIT_EXCEEDED",
      `the demands fill ${Math.ceil(demand / capacity)} vehicles, ` +
        `but maxTruckloads here is ${maxTruckloads}`,
    );
  }
}
