import { finished } from "node:stream/promises";
import type { FastifyError, FastifyInstance, FastifyReply, FastifyRequest } from "fastify";
import { SdvrpError } from "../../model/error.js";
import { requireToken } from "./bearer-token.js";
import { compressAnswer } from "./compress.js";
import { sendError, toHttpError } from "./errors.js";
import { METRICS_CONTENT_TYPE, Metrics } from "./metrics.js";
import { describeApi } from "./openapi.js";
import { acceptOnlyJson, bodyOf } from "./parser.js";
import { Service } from "./service.js";
import { type PluginOptions, readPluginOptions } from "./settings.js";
import { SolveRoutes } from "./solve-routes.js";

const LINGER_MS = 5_000;

/**
 * A Fastify plugin with `POST /solve`, `POST /solve/:id/stop`, `POST /verify`, `GET /health`,
 * `GET /metrics` and `GET /openapi.json`. Its hooks, parser and error handler apply to those only.
 */
export default async function sdvrp(app: FastifyInstance, options: PluginOptions): Promise<void> {
  const { maxQueue, drainMs, heartbeatMs, token, ...limits } = readPluginOptions(options);
  const { threads, maxBodyBytes } = limits;
  const guards = token === undefined ? [] : [requireToken(token)];
  const service = new Service(limits, maxQueue);
  const { solver } = service;
  const metrics = new Metrics();
  const solves = new SolveRoutes(service, metrics, heartbeatMs);
  const openApi = describeApi(app.prefix, token !== undefined);

  acceptOnlyJson(app, maxBodyBytes);
  app.addHook("onSend", discardUnreadBody);
  app.addHook("onSend", compressAnswer);
  drainOnClose(app, service, drainMs);
  app.setErrorHandler((error: FastifyError, request, reply) => {
    const ours = toHttpError(error, request);
    if (!ours) throw error; // On to the host's handler: it may come from one of the host's hooks.
    sendError(reply, ours);
  });

  const posted = (route: string) => ({
    onRequest: guards,
    onResponse: async (_request: FastifyRequest, reply: FastifyReply) =>
      metrics.countResponse(route, reply.statusCode),
  });
  const shedLoad = async () => solver.checkRoom();

  app.post("/solve", { ...posted("solve"), preParsing: shedLoad }, (request, reply) =>
    solves.solve(request, reply),
  );
  app.post<{ Params: { id: string } }>("/solve/:id/stop", posted("stop"), (request, reply) =>
    solves.stop(request.params.id, reply),
  );
  app.post("/verify", posted("verify"), async (request) => service.verify(bodyOf(request)));
  app.get("/health", async () => ({ status: "ok", ...solver.stats() }));
  app.get("/metrics", { onRequest: guards }, async (_request, reply) => {
    reply.type(METRICS_CONTENT_TYPE);
    return metrics.format({ ...solver.stats(), threads, maxQueue });
  });
  app.get("/openapi.json", { onRequest: guards }, async () => openApi);
}

/**
 * Closing a socket that is still receiving resets it, and the client then sees a broken pipe in
 * place of our 401, 413 or 503. So a refusal waits a while for the upload to end.
 */
async function discardUnreadBody({ raw }: FastifyRequest, reply: FastifyReply): Promise<void> {
  if (reply.statusCode < 400 || raw.complete !== false) return;
  // If the client hangs up or is too slow, the answer goes out all the same.
  await finished(raw.resume(), { signal: AbortSignal.timeout(LINGER_MS) }).catch(() => {});
}

function drainOnClose(app: FastifyInstance, service: Service, drainMs: number): void {
  let deadline: NodeJS.Timeout | undefined;
  app.addHook("preClose", async () => {
    deadline = setTimeout(() => service.solver.stopAll(), drainMs);
  });
  app.addHook("preHandler", async () => {
    if (deadline) throw new SdvrpError("CLOSED", "the server is shutting down; try another");
  });
  // Node closes only the connections that are idle when closing begins, and waits for the others.
  app.addHook("onSend", async (request, reply) => {
    if (deadline && request.raw.httpVersionMajor === 1) reply.header("connection", "close");
  });
  app.addHook("onClose", async () => {
    await service.close();
    clearTimeout(deadline);
  });
}
