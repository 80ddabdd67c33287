export type { Contact, Details, RoadShape } from "../render/details.js";
export {
  type FormatPlanOptions,
  formatPlan,
  type OutputFormat,
  type PlanFormat,
} from "./format.js";
export { type FormatProblemOptions, formatProblem, type ProblemFormat } from "./format-problem.js";
export type {
  Amount,
  ColumnTitles,
  ParseProblemOptions,
  ReadPlanOptions,
  ReadProblemOptions,
  RoadFetcher,
  TextOptions,
  VehicleColumnTitles,
} from "./options.js";
export type { OsrmOptions } from "./osrm/options.js";
export { fetchRoadShapes } from "./osrm/shapes.js";
export { fetchRoadMatrices, type RoadMatrices } from "./osrm/table.js";
export { parsePlan, readPlan } from "./plan.js";
export { type Orders, parseProblem, readOrders, readProblem } from "./problem.js";
export type { Source } from "./source.js";
