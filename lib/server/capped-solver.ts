import { createSolver, type SolveOptions, type Solver, type SolverStats } from "../index.js";
import { SdvrpError } from "../model/error.js";
import type { Plan } from "../model/plan.js";
import type { ProblemInput } from "../model/problem.js";
import { throwIfAborted, watchSignal } from "../native/signals.js";
import { type Caps, checkSize } from "./caps.js";
import type { SolveRequest } from "./request.js";

/** How a caller watches and ends its solve. */
export type SolveHooks = Pick<SolveOptions, "signal" | "stopSignal" | "onProgress">;

/** The options that the caps may lower. */
export type Budget = Pick<SolveOptions, "timeLimitMs" | "threads">;

/** Starts a solve with these options in place of the request's. */
type Start<T> = (options: Budget & SolveHooks) => Promise<T>;

/** The reason of a `stopSignal` that the server fired, and not its client. */
const OUT_OF_TIME = "timeLimit";

/** A solve that is running or queued. */
interface Ticket {
  /** How many of the threads it needs. */
  threads: number;
  /** Whether it runs on our pool. */
  isLocal: boolean;
  /** There until it has been let go. */
  letGo: (() => void) | undefined;
  stop: AbortController;
  timer?: NodeJS.Timeout;
}

/**
 * Holds every request to the caps, and all of them to `threads`; one more runs on our pool while
 * solves elsewhere hold several. `Infinity` means no cap.
 */
export class CappedSolver {
  readonly #caps: Required<Caps>;
  readonly #maxQueue: number;
  readonly #solver: Solver;
  /** In order of arrival, as in the pool: the first that fit the threads are running. */
  readonly #tickets = new Set<Ticket>();
  #running = 0;
  #finishedElsewhere = 0;
  #isStopping = false;

  constructor(caps: Required<Caps>, maxQueue: number) {
    this.#caps = caps;
    this.#maxQueue = maxQueue;
    this.#solver = createSolver({ threads: caps.threads, maxQueue: Infinity });
  }

  async solve({ problem, options = {} }: SolveRequest, hooks: SolveHooks = {}): Promise<Plan> {
    checkSize(problem, this.#caps);
    return this.#run(options, hooks, true, (capped) =>
      solveCapped(this.#solver, problem, { ...options, ...capped }),
    );
  }

  /** For a solve on another pool: it waits for its turn here, and takes its share of the threads. */
  solveElsewhere<T>(budget: Budget, hooks: SolveHooks, start: Start<T>): Promise<T> {
    return this.#run(budget, hooks, false, (capped) =>
      start(capped).finally(() => this.#finishedElsewhere++),
    );
  }

  /** Lets a server refuse a request before it pays for parsing it. */
  checkRoom(): void {
    if (this.#tickets.size >= this.#caps.threads + this.#maxQueue) throw this.#queueFull();
  }

  /** Ends every solve, running, queued or yet to come, with its best plan so far. */
  stopAll(): void {
    this.#isStopping = true;
    for (const ticket of this.#tickets) ticket.stop.abort(OUT_OF_TIME);
  }

  stats(): SolverStats {
    return {
      running: this.#running,
      queued: this.#tickets.size - this.#running,
      finished: this.#solver.stats().finished + this.#finishedElsewhere,
    };
  }

  close(): Promise<void> {
    return this.#solver.close();
  }

  /**
   * A request with no time limit is stopped at the cap, and not given the cap as its limit: the
   * engine would use all of it, and the plan would depend on the clock.
   */
  async #run<T>(budget: Budget, hooks: SolveHooks, isLocal: boolean, start: Start<T>): Promise<T> {
    const { signal, stopSignal, onProgress } = hooks;
    const { maxThreads, maxTimeMs } = this.#caps;
    throwIfAborted(signal);
    const threads = Math.min(budget.threads ?? 1, maxThreads, this.#caps.threads);
    const timeLimitMs = budget.timeLimitMs && Math.min(budget.timeLimitMs, maxTimeMs);
    const stop = new AbortController();
    const ticket: Ticket = { threads, isLocal, stop, letGo: undefined };
    const turn = new Promise<void>((resolve) => {
      ticket.letGo = resolve;
    });
    if (this.#isStopping) stop.abort(OUT_OF_TIME);
    const unwatchStop = stopSignal && watchSignal(stopSignal, () => stop.abort());
    const unwatch = signal && watchSignal(signal, () => ticket.letGo?.());
    try {
      this.#tickets.add(ticket);
      this.#advance();
      if (this.#tickets.size - this.#running > this.#maxQueue) throw this.#queueFull();
      if (ticket.letGo) await turn;
      throwIfAborted(signal);
      return await start({ threads, timeLimitMs, signal, stopSignal: stop.signal, onProgress });
    } finally {
      unwatch?.();
      unwatchStop?.();
      clearTimeout(ticket.timer);
      this.#tickets.delete(ticket);
      this.#advance();
    }
  }

  /**
   * Lets go the solves whose turn has come. The pool keeps the order of its own solves, so those
   * with none from elsewhere before them wait there, checked and ready.
   */
  #advance(): void {
    const { threads } = this.#caps;
    let held = 0;
    let areAllLocal = true;
    let isPoolIdle = true;
    this.#running = 0;
    for (const ticket of this.#tickets) {
      held += ticket.threads;
      areAllLocal &&= ticket.isLocal;
      // Solves elsewhere are large and slow, so they never hold up the first small one.
      const overtakes = ticket.isLocal && isPoolIdle && ticket.threads === 1 && threads > 1;
      const runs = held <= threads || overtakes;
      isPoolIdle &&= !ticket.isLocal;
      if (runs || areAllLocal) {
        ticket.letGo?.();
        ticket.letGo = undefined;
      } else if (!isPoolIdle) break;
      if (runs) this.#countAsRunning(ticket);
    }
  }

  /** Time counts only for running solves, so that a long queue does not make plans worse. */
  #countAsRunning(ticket: Ticket): void {
    const { maxTimeMs } = this.#caps;
    this.#running++;
    if (maxTimeMs < Infinity) {
      ticket.timer ??= setTimeout(() => ticket.stop.abort(OUT_OF_TIME), maxTimeMs);
    }
  }

  #queueFull(): SdvrpError {
    return new SdvrpError(
      "QUEUE_FULL",
      `all threads are busy and the queue of ${this.#maxQueue} is full; try again shortly`,
    );
  }
}

/** Solves with the options that a `CappedSolver` gave. To a client, the server's stop is a time limit. */
export async function solveCapped(
  solver: Solver,
  problem: ProblemInput,
  options: SolveOptions,
): Promise<Plan> {
  const plan = await solver.solve(problem, options);
  if (plan.stats.stoppedBy === "stopSignal" && options.stopSignal?.reason === OUT_OF_TIME) {
    plan.stats.stoppedBy = "timeLimit";
  }
  return plan;
}
