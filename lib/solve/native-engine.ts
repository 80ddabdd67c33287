import { SdvrpError } from "../model/error.js";
import { MAX_PIECES } from "../model/limits.js";
import type { Model, ModelRoute } from "../model/model.js";
import type { Plan } from "../model/plan.js";
import { findViolations } from "../model/violations.js";
import { formatCount, formatNumber } from "../model/wording.js";
import type { FlatRoutes, Hooks, Job, Outcome } from "../native/job.js";
import { flattenInitial } from "./initial.js";
import { mergePieces } from "./merge.js";
import { reconstruct } from "./reconstruct.js";
import { engineTimeMs, spentMs, type Task } from "./task.js";

const NO_ROUTES: FlatRoutes = {
  routeEnds: new Int32Array(0),
  locations: new Int32Array(0),
  quantities: new Float64Array(0),
};

/** The two ends of a solve in native code: what goes in, and the plan from what comes out. */
export interface NativeRun {
  job: Job;
  hooks: Hooks;
  finish(outcome: Outcome): Plan;
}

export function nativeRun(task: Task, engine: Job["engine"]): NativeRun {
  const { model } = task;
  const { signal, stopSignal, onProgress } = task.settings;
  const job = buildJob(task, engine);
  const pieces = task.pieces.count;
  const preparationMs = spentMs(task);
  return {
    job,
    hooks: {
      signal,
      stopSignal,
      onProgress:
        onProgress &&
        ((progress) => onProgress({ ...progress, elapsedMs: preparationMs + progress.elapsedMs })),
    },
    finish(outcome) {
      const resumedAt = performance.now();
      const { iterations, stoppedBy } = outcome;
      const plan = reconstruct(model, acceptRoutes(model, outcome, engine));
      const elapsedMs = preparationMs + outcome.elapsedMs + performance.now() - resumedAt;
      return { ...plan, stats: { pieces, iterations, elapsedMs, stoppedBy } };
    },
  };
}

function buildJob(task: Task, engine: Job["engine"]): Job {
  const { model, pieces, settings } = task;
  return {
    metric: model.metric,
    coordinates: model.coordinates,
    matrix: model.matrix,
    capacity: model.capacity,
    demands: model.demands,
    serviceTimes: model.serviceTimes,
    maxVisits: model.maxVisits,
    minDeliveries: model.minDeliveries,
    // A larger fleet cannot bind, and might not fit the engine's integers.
    maxVehicles: model.maxVehicles > MAX_PIECES ? Infinity : model.maxVehicles,
    maxRouteLength: model.maxRouteLength,
    vehicleCost: model.vehicleCost,
    stopCost: model.stopCost,
    pieceLocations: pieces.locations.subarray(0, pieces.count),
    pieceQuantities: pieces.units.subarray(0, pieces.count),
    initial: settings.initial ? flattenInitial(model, settings.initial) : NO_ROUTES,
    engine,
    timeLimitMs: engineTimeMs(task),
    iterations: settings.iterations,
    seed: settings.seed,
    threads: settings.threads,
  };
}

/** The routes of an outcome, if it has any and they keep every limit. */
function acceptRoutes(model: Model, outcome: Outcome, engine: Job["engine"]): ModelRoute[] {
  if (outcome.obstacles.length > 0) {
    const limits = outcome.obstacles.map((obstacle) => describeObstacle(model, obstacle));
    throw new SdvrpError(
      "NO_PLAN_FOUND",
      `found no plan within ${limits.join(" and ")} in ${formatCount(outcome.iterations, "iteration")}; loosen ${limits.length > 1 ? "one of those limits" : "that limit"} or search for longer`,
    );
  }
  const routes = engine === "rtr" ? mergePieces(model, unflatten(outcome)) : unflatten(outcome);
  const [violation] = findViolations(model, routes);
  if (!violation) return routes;
  throw new SdvrpError(
    "NO_PLAN_FOUND",
    `engine "${engine}" ended with a plan that breaks a limit: ${violation.message}`,
  );
}

function describeObstacle(model: Model, obstacle: Outcome["obstacles"][number]): string {
  switch (obstacle) {
    case "maxVehicles":
    case "maxRouteLength":
      return `the ${obstacle} of ${formatNumber(model[obstacle])}`;
    case "maxVisits":
    case "minDelivery":
      return `the customers' ${obstacle}`;
    case "roads":
      return "the roads of the matrix";
  }
}

function unflatten({ routeEnds, locations, quantities }: FlatRoutes): ModelRoute[] {
  const routes: ModelRoute[] = [];
  let index = 0;
  for (const end of routeEnds) {
    const route: ModelRoute = [];
    for (; index < end; index++)
      route.push({ location: locations[index], units: quantities[index] });
    if (route.length > 0) routes.push(route);
  }
  return routes;
}
