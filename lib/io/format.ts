import { compile, compileAll } from "../model/compile.js";
import { badValue, checkFields, type Rule, shapeOf } from "../model/fields.js";
import type { PlanLike } from "../model/plan.js";
import type { Problem } from "../model/problem.js";
import { validateProblem } from "../model/validate.js";
import { validatePlan } from "../model/validate-plan.js";
import { renderCsv } from "../render/csv.js";
import { renderDimacs } from "../render/dimacs.js";
import { renderGeoJson } from "../render/geojson.js";
import { renderHtml } from "../render/html.js";
import { renderSvg } from "../render/svg.js";
import { renderText } from "../render/text.js";
import { buildView, type View } from "../render/view.js";
import { type Split, validateSplit } from "../split/rule.js";
import { splitModel } from "../split/split.js";
import { formatDimacs } from "./dimacs.js";
import { formatJson } from "./json.js";
import { measurePlan } from "./measure.js";
import { checkTsplibFits, formatPieces, formatTsplib } from "./tsplib/format.js";

export type ProblemFormat = "json" | "dimacs" | "tsplib";
export type PlanFormat = "json" | "text" | "dimacs" | "csv" | "geojson" | "svg" | "html";

export interface FormatProblemOptions {
  /** For `"tsplib"`: writes the CVRP of the pieces that this rule cuts. */
  split?: Split | undefined;
}

export interface FormatPlanOptions {
  /** For `"html"` and `"svg"`. Default "Delivery plan". */
  title?: string | undefined;
}

const RENDERERS: Record<Exclude<PlanFormat, "json">, (view: View) => string> = {
  text: renderText,
  dimacs: renderDimacs,
  csv: renderCsv,
  geojson: (view) => formatJson(renderGeoJson(view)),
  svg: renderSvg,
  html: renderHtml,
};

export const PLAN_FORMATS = ["json", ...Object.keys(RENDERERS)] as readonly PlanFormat[];
const PROBLEM_FORMATS: readonly ProblemFormat[] = ["json", "dimacs", "tsplib"];

const TITLE: Rule = { expected: "a string", accepts: (value) => typeof value === "string" };

/** DIMACS and TSPLIB number the customers, and refuse a limit that they cannot hold. */
export function formatProblem(
  problem: Problem,
  format: ProblemFormat = "json",
  options: FormatProblemOptions = {},
): string {
  validateProblem(problem);
  checkFormat(format, PROBLEM_FORMATS);
  const split: Rule = { expected: 'left out but for "tsplib"', accepts: () => format === "tsplib" };
  checkFields("INVALID_OPTIONS", "options", options, shapeOf({ split }));
  if (format === "json") return formatJson(toPlainJson(problem), problem.matrix ? 0 : 2);
  if (format === "dimacs") return formatDimacs(problem);
  checkTsplibFits(problem);
  if (options.split === undefined) return formatTsplib(compileAll(problem));
  return formatPieces(splitModel(compile(problem), validateSplit(options.split, "options.split")));
}

/** `"json"` writes the plan as it is. The other formats work out its figures from the stops. */
export function formatPlan(
  plan: PlanLike,
  problem: Problem,
  format: PlanFormat = "json",
  options: FormatPlanOptions = {},
): string {
  validatePlan(plan, "plan", "INVALID_PROBLEM");
  validateProblem(problem);
  checkFormat(format, PLAN_FORMATS);
  checkFields("INVALID_OPTIONS", "options", options, shapeOf({ title: TITLE }));
  if (format === "json") return formatJson(plan, 2);
  const { title = "Delivery plan" } = options as FormatPlanOptions;
  return RENDERERS[format](buildView(problem, measurePlan(problem, plan), title));
}

function checkFormat(format: string, formats: readonly string[]): void {
  if (formats.includes(format)) return;
  throw badValue("INVALID_OPTIONS", "format", `one of ${formats.join(", ")}`, format);
}

/** JSON has no typed arrays, and would write a limit of `Infinity` as null. */
function toPlainJson(problem: Problem): object {
  const { customers, matrix, maxVisits = Infinity } = problem;
  const size = customers.length + 1;
  const plain = {
    ...problem,
    customers: customers.map((customer) => {
      if (customer.maxVisits !== Infinity) return customer;
      return { ...customer, maxVisits: maxVisits < Infinity ? Number.MAX_SAFE_INTEGER : undefined };
    }),
    matrix:
      matrix instanceof Float64Array
        ? Array.from({ length: size }, (_, row) => [
            ...matrix.subarray(row * size, (row + 1) * size),
          ])
        : matrix,
  };
  return Object.fromEntries(Object.entries(plain).filter(([, value]) => value !== Infinity));
}
