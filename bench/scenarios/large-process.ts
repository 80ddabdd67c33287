// Measures the large day that its argument names, and prints the cells of its row as JSON.
import { solveSync } from "sdvrp";
import { checkPlan } from "../../test/support/check.js";
import { gapOf } from "../problems/instances.js";
import { attempt, timeSolve, warmUp } from "../support/measure.js";
import { formatFigure, formatTime } from "../support/table.js";
import { LARGE_DAYS } from "./large.js";

const { generate, timeLimitMs } = LARGE_DAYS[process.argv[2]];
const problem = generate();
warmUp();
const before = process.resourceUsage().maxRSS;
const start = performance.now();
const plan = attempt(() => solveSync(problem, { timeLimitMs }));
const elapsedMs = performance.now() - start;
// Before the checker adds memory of its own.
const peak = process.resourceUsage().maxRSS;
if (plan) checkPlan(problem, plan);

// A full fleet may need the search to deliver everything, so there may be no first plan.
const first = attempt(() => timeSolve(problem, { iterations: 0 }));
const cells = [
  first ? formatTime(first.elapsedMs) : "no plan",
  formatTime(timeLimitMs),
  plan ? formatTime(elapsedMs) : "no plan",
  plan && first ? formatFigure(-gapOf(plan.cost, first.plan.cost)) : "",
  ...[peak - before, peak].map((kilobytes) => formatFigure(kilobytes / 1024, 0)),
];
console.log(JSON.stringify(cells));
