import type { Schema } from "../json-schema.js";
import { planSchema, solveRequestSchema, verifyRequestSchema } from "../schemas.js";
import { STATUS_BY_CODE } from "./errors.js";

/** The version of the HTTP interface, which changes far less often than the package's. */
const API_VERSION = "1";

const violationSchema: Schema = {
  title: "Violation",
  type: "object",
  properties: {
    kind: { type: "string", description: "Stable. Later releases may add kinds." },
    message: { type: "string" },
    route: { type: "integer", description: "An index in the plan's routes." },
    customer: { type: ["string", "number"] },
  },
  required: ["kind", "message"],
};

const verificationSchema: Schema = {
  title: "Verification",
  type: "object",
  properties: {
    valid: { type: "boolean" },
    cost: { type: ["number", "null"], description: "null if the plan takes a missing road." },
    violations: { type: "array", items: violationSchema },
  },
  required: ["valid", "cost", "violations"],
};

const healthSchema: Schema = {
  title: "Health",
  type: "object",
  properties: {
    status: { type: "string", enum: ["ok"] },
    running: { type: "integer" },
    queued: { type: "integer" },
    finished: { type: "integer" },
  },
  required: ["status", "running", "queued", "finished"],
};

const errorSchema: Schema = {
  title: "Error",
  type: "object",
  properties: {
    code: { type: "string", description: "Stable. Each response lists its codes." },
    message: { type: "string" },
  },
  required: ["code", "message"],
};

/** An OpenAPI 3.1 document of the routes under `prefix`, from the schemas that check requests. */
export function describeApi(prefix: string, hasToken: boolean): object {
  const schemas: Record<string, Schema> = {};
  const json = (schema: Schema) => ({ "application/json": { schema: refer(schema, schemas) } });
  const errors = (...statuses: number[]) =>
    Object.fromEntries(
      statuses.map((status) => [status, { ...describeStatus(status), content: json(errorSchema) }]),
    );
  const unauthorized = hasToken ? errors(401) : {};

  const solve = {
    operationId: "solve",
    summary: "Plan the deliveries",
    requestBody: { required: true, content: json(solveRequestSchema) },
    responses: {
      200: { description: "The plan", content: json(planSchema) },
      ...errors(400, 413, 422, 503),
      ...unauthorized,
    },
  };
  const verify = {
    operationId: "verify",
    summary: "List every violation of a plan",
    requestBody: { required: true, content: json(verifyRequestSchema) },
    responses: {
      200: {
        description: "The findings, for an invalid plan too",
        content: json(verificationSchema),
      },
      ...errors(400, 413, 422, 503),
      ...unauthorized,
    },
  };
  const health = {
    operationId: "health",
    summary: "Tell whether the server is up, and how busy",
    security: [],
    responses: { 200: { description: "It is up", content: json(healthSchema) }, ...errors(503) },
  };
  const metrics = {
    operationId: "metrics",
    summary: "Give metrics to Prometheus",
    responses: {
      200: {
        description: "The metrics",
        content: { "text/plain": { schema: { type: "string" } } },
      },
      ...errors(503),
      ...unauthorized,
    },
  };

  return {
    openapi: "3.1.0",
    info: { title: "sdvrp", summary: "Split delivery vehicle routing", version: API_VERSION },
    servers: [{ url: prefix || "/" }],
    security: hasToken ? [{ bearer: [] }] : [],
    paths: {
      "/solve": { post: solve },
      "/verify": { post: verify },
      "/health": { get: health },
      "/metrics": { get: metrics },
    },
    components: { schemas, securitySchemes: { bearer: { type: "http", scheme: "bearer" } } },
  };
}

function describeStatus(status: number): object {
  const codes = Object.entries(STATUS_BY_CODE).filter(([, its]) => its === status);
  const description = codes.map(([code]) => code).join(", ");
  if (status !== 503) return { description };
  const retryAfter = { description: "Seconds to wait", schema: { type: "integer" } };
  return { description, headers: { "Retry-After": retryAfter } };
}

/** Moves each schema that has a title into `named`, so that generated clients get named types. */
function refer(schema: Schema, named: Record<string, object>): object {
  const { title, items, properties } = schema;
  const fields = Object.entries(properties ?? {}).map(([name, its]) => [name, refer(its, named)]);
  const written = {
    ...schema,
    items: items && refer(items, named),
    properties: properties && Object.fromEntries(fields),
  };
  if (!title) return written;
  named[title] = written;
  return { $ref: `#/components/schemas/${title}` };
}
