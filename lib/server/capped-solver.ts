import { createSolver, type Solver } from "../index.js";
import { SdvrpError } from "../model/error.js";
import { type Rule, wholeNumberRule } from "../model/fields.js";
import { MAX_THREADS } from "../model/limits.js";
import type { Plan } from "../model/plan.js";
import type { Problem } from "../model/problem.js";
import type { SolveRequest } from "./request.js";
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

/** A solve that is running or queued. */
interface Ticket {
  /** How many of the pool's threads it needs. */
  threads: number;
  stop: AbortController;
  timer?: NodeJS.Timeout;
}

/** A pool that holds every request to the caps. `Infinity` means no cap. */
export class CappedSolver {
  readonly #caps: Required<Caps>;
  readonly #maxQueue: number;
  readonly #solver: Solver;
  /** In order of arrival, as in the pool: the first that fit its threads are running. */
  readonly #tickets = new Set<Ticket>();

  constructor(caps: Required<Caps>, maxQueue: number) {
    this.#caps = caps;
    this.#maxQueue = maxQueue;
    this.#solver = createSolver({ threads: caps.threads, maxQueue });
  }

  /**
   * A request with no time limit is stopped at the cap, and not given the cap as its limit: the
   * engine would use all of it, and the plan would depend on the clock.
   */
  async solve({ problem, options = {} }: SolveRequest, signal?: AbortSignal): Promise<Plan> {
    this.checkSize(problem);
    const { maxThreads, maxTimeMs } = this.#caps;
    const { timeLimitMs } = options;
    const threads = Math.min(options.threads ?? 1, maxThreads, this.#caps.threads);
    const ticket: Ticket = { threads, stop: new AbortController() };
    const solving = this.#solver.solve(problem, {
      ...options,
      threads,
      timeLimitMs: timeLimitMs === undefined ? undefined : Math.min(timeLimitMs, maxTimeMs),
      signal,
      stopSignal: ticket.stop.signal,
    });
    this.#tickets.add(ticket);
    this.#startTimers();
    try {
      const plan = await solving;
      if (plan.stats.stoppedBy === "stopSignal") plan.stats.stoppedBy = "timeLimit";
      return plan;
    } finally {
      clearTimeout(ticket.timer);
      this.#tickets.delete(ticket);
      this.#startTimers();
    }
  }

  checkSize({ customers, capacity }: Problem): void {
    const { maxCustomers, maxTruckloads } = this.#caps;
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

  /** Lets a server refuse a request before it pays for parsing it. */
  checkRoom(): void {
    if (this.#tickets.size < this.#caps.threads + this.#maxQueue) return;
    throw new SdvrpError(
      "QUEUE_FULL",
      `all threads are busy and the queue of ${this.#maxQueue} is full; try again shortly`,
    );
  }

  /** Ends every running and queued solve with its best plan so far. */
  stopAll(): void {
    for (const ticket of this.#tickets) ticket.stop.abort();
  }

  stats(): ReturnType<Solver["stats"]> {
    return this.#solver.stats();
  }

  close(): Promise<void> {
    return this.#solver.close();
  }

  /** Time counts only for running solves, so that a long queue does not make plans worse. */
  #startTimers(): void {
    const { threads, maxTimeMs } = this.#caps;
    if (maxTimeMs === Infinity) return;
    let held = 0;
    for (const ticket of this.#tickets) {
      held += ticket.threads;
      if (held > threads) break;
      ticket.timer ??= setTimeout(() => ticket.stop.abort(), maxTimeMs);
    }
  }
}
