export type { Contact, Details } from "../render/details.js";
export {
  type FormatPlanOptions,
  type FormatProblemOptions,
  formatPlan,
  formatProblem,
  type PlanFormat,
  type ProblemFormat,
} from "./format.js";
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
export type { OsrmOptions } from "./osrm/client.js";
export { fetchRoadMatrices, type RoadMatrices } from "./osrm/table.js";
export { parsePlan, readPlan } from "./plan.js";
export { type Orders, parseProblem, readOrders, readProblem } from "./problem.js";
export type { Source } from "./source.js";
