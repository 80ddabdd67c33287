export { parseProblem, type ReadOptions, readProblem } from "./problem.js";
