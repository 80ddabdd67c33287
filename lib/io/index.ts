export {
  type FormatPlanOptions,
  type FormatProblemOptions,
  formatPlan,
  formatProblem,
  type PlanFormat,
  type ProblemFormat,
} from "./format.js";
export type {
  ColumnTitles,
  ParseProblemOptions,
  ReadPlanOptions,
  ReadProblemOptions,
  TextOptions,
} from "./options.js";
export { parsePlan, readPlan } from "./plan.js";
export { parseProblem, readProblem } from "./problem.js";
export type { Source } from "./source.js";
