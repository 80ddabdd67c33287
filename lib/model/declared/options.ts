import { PLAN_FIELDS, type PlanLike } from "../plan.js";
import { type Declared, field } from "./field.js";
import { AMOUNT, BOOLEAN, objectOf, TIME } from "./values.js";

export interface VerifyOptions {
  /** Where not everything fits, deliver as much as can be. What is left this way adds no cost. */
  bestEffort?: boolean | undefined;
}

export const VERIFY_OPTION_FIELDS = {
  bestEffort: field(
    BOOLEAN,
    "Where not everything fits, deliver as much as can be. What is left this way adds no cost.",
    { brings: "day" },
  ),
} satisfies Declared<VerifyOptions>;

/** The options of a solve that say which plan is wanted, and not how to search for it. */
export interface PlanningOptions extends VerifyOptions {
  /** An earlier plan to start from. It is repaired if the problem has changed. */
  initial?: PlanLike | undefined;
  /** With `initial`: the search pays this for each stop that leaves its vehicle. */
  changeCost?: number | undefined;
  /** Locks what `initial` has started by this time. Nothing else starts before it. */
  now?: number | undefined;
}

export const PLANNING_OPTION_FIELDS = {
  ...VERIFY_OPTION_FIELDS,
  initial: field(
    objectOf("Plan", PLAN_FIELDS),
    "An earlier plan to start from. It is repaired if the problem has changed.",
  ),
  changeCost: field(
    AMOUNT,
    "With initial: the search pays this for each stop that leaves its vehicle. It is not part of the plan's cost.",
    { unit: "cost", brings: "day" },
  ),
  now: field(TIME, "Locks what initial has started by this time. Nothing else starts before it.", {
    unit: "time",
    brings: "clock",
  }),
} satisfies Declared<PlanningOptions>;
