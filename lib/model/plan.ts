import type { CustomerId } from "./problem.js";

/** A quantity left at a customer. */
export interface Stop {
  customer: CustomerId;
  quantity: number;
}

/** One vehicle's trip from the depot and back. */
export interface Route {
  stops: Stop[];
  load: number;
  distance: number;
}

/** What ended the search. `"finished"` means that the engine came to its own end. */
export type StoppedBy = "timeLimit" | "iterations" | "stopSignal" | "finished";

export interface PlanStats {
  /** How many pieces the demands were cut into before the search. */
  pieces: number;
  iterations: number;
  /** All work on this solve, without the wait in a queue. */
  elapsedMs: number;
  stoppedBy: StoppedBy;
}

export interface Plan {
  /** Distance plus vehicle and stop costs. */
  cost: number;
  distance: number;
  routes: Route[];
  stats: PlanStats;
}

/** A plan from anywhere. Only the stops are needed; `verify` checks any figure that it states. */
export interface PlanLike {
  cost?: number;
  distance?: number;
  routes: readonly { stops: readonly Stop[]; load?: number; distance?: number }[];
  stats?: PlanStats;
}

/** The state of a running search. */
export interface Progress {
  /** The cost of the best plan so far. */
  cost: number;
  iterations: number;
  elapsedMs: number;
}
