import type { SolveOptions } from "../index.js";
import type { Plan, PlanStats, Route, Stop } from "../model/plan.js";
import type { Customer, Place, Problem } from "../model/problem.js";
import type { Schema } from "./json-schema.js";

/** Names only fields of T. */
type Fields<T> = Partial<Record<keyof T, Schema>>;

/** An object with these fields and no others. */
function closedObject(
  title: string,
  properties: Record<string, Schema>,
  required: string[] = [],
): Schema {
  return { title, type: "object", properties, required, additionalProperties: false };
}

const amount = (description: string): Schema => ({ type: "number", minimum: 0, description });
const count = (description: string, minimum = 0): Schema => ({
  type: "integer",
  minimum,
  description,
});

const placeFields: Fields<Place> = {
  x: { type: "number" },
  y: { type: "number" },
  lat: { type: "number", minimum: -90, maximum: 90 },
  lon: { type: "number", minimum: -180, maximum: 180 },
};

const splitLimits = {
  maxVisits: count("The most stops at one customer.", 1),
  minDelivery: amount("The least quantity of a stop. A smaller demand goes whole."),
};

const customer = closedObject(
  "Customer",
  {
    id: { type: ["string", "number"], description: "By default its position, from 1." },
    ...placeFields,
    demand: amount("May exceed capacity. A demand of 0 gets no stop."),
    serviceTime: amount("Counts toward route length at every stop here, not toward cost."),
    ...splitLimits,
  } satisfies Fields<Customer>,
  ["demand"],
);

const problemSchema = closedObject(
  "Problem",
  {
    depot: closedObject("Place", placeFields),
    customers: { type: "array", items: customer },
    capacity: amount("What one vehicle carries."),
    distance: { type: "string", enum: ["euclidean", "rounded"] },
    matrix: {
      description: "Costs from row to column, depot first. null means no road.",
      type: "array",
      items: { type: "array", items: { type: ["number", "null"] } },
    },
    maxVehicles: count("The most routes in a plan.", 1),
    maxRouteLength: amount("The most distance plus service time on one route."),
    vehicleCost: amount("Added to the cost for each route."),
    stopCost: amount("Added to the cost for each stop."),
    ...splitLimits,
  } satisfies Fields<Problem>,
  ["customers", "capacity"],
);

// A plan may carry fields of its maker's own, and figures that are wrong: `verify` reports those.
const stop: Schema = {
  title: "Stop",
  type: "object",
  properties: {
    customer: { type: ["string", "number"] },
    quantity: { type: "number" },
  } satisfies Fields<Stop>,
  required: ["customer", "quantity"],
};

const route: Schema = {
  title: "Route",
  type: "object",
  properties: {
    stops: { type: "array", items: stop },
    load: { type: "number" },
    distance: { type: "number" },
  } satisfies Fields<Route>,
  required: ["stops"],
};

export const planSchema: Schema = {
  title: "Plan",
  description: "A plan that the server makes has every field. One sent to it needs only its stops.",
  type: "object",
  properties: {
    cost: { type: "number", description: "Distance plus vehicle and stop costs." },
    distance: { type: "number" },
    routes: { type: "array", items: route },
    stats: {
      type: "object",
      properties: {
        pieces: count("How many pieces the demands were cut into before the search."),
        iterations: count("How many rounds the search ran."),
        elapsedMs: amount("All work on this solve, without the wait in a queue."),
        stoppedBy: { type: "string", description: "What ended the search." },
      } satisfies Fields<PlanStats>,
    },
  } satisfies Fields<Plan>,
  required: ["routes"],
};

const optionsSchema = closedObject("Options", {
  timeLimitMs: amount(
    "The search uses all of it, unless it comes to its own end. It is lowered to the server's cap.",
  ),
  iterations: count("With no time limit, the same input, seed and iterations give the same plan."),
  seed: count("Seeds the search."),
  threads: count("Threads for this one solve. It is lowered to the server's cap.", 1),
  split: {
    ...closedObject(
      "Split",
      {
        rule: { type: "string", enum: ["aasa"] },
        levels: count("How many rings of distance from the depot.", 1),
        base: count("The ratio of one size of piece to the next.", 2),
      },
      ["rule"],
    ),
    type: ["string", "object"],
    pattern: "^(aasa|coins-20|coins-25|none)$",
  },
  engine: { type: "string", enum: ["anneal", "rtr"] },
  initial: planSchema,
} satisfies Fields<Omit<SolveOptions, "signal" | "stopSignal" | "onProgress">>);

export const solveRequestSchema = closedObject(
  "SolveRequest",
  { problem: problemSchema, options: optionsSchema },
  ["problem"],
);

export const verifyRequestSchema = closedObject(
  "VerifyRequest",
  { problem: problemSchema, plan: planSchema },
  ["problem", "plan"],
);
