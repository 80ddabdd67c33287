import { finished } from "node:stream/promises";
import type { FastifyError, FastifyInstance, FastifyReply, FastifyRequest } from "fastify";
import { verify } from "../../index.js";
import { SdvrpError } from "../../model/error.js";
import type { Plan } from "../../model/plan.js";
import { CappedSolver } from "../capped-solver.js";
import { checkSize } from "../caps.js";
import { readSolveRequest, readVerifyRequest } from "../request.js";
import { requireToken } from "./bearer-token.js";
import { sendError, toHttpError } from "./errors.js";
import { METRICS_CONTENT_TYPE, Metrics } from "./metrics.js";
import { describeApi } from "./openapi.js";
import { type PluginOptions, readPluginOptions } from "./settings.js";

const LINGER_MS = 5_000;

/**
 * A Fastify plugin with `POST /solve`, `POST /verify`, `GET /health`, `GET /metrics` and
 * `GET /openapi.json`. Its hooks, parser and error handler apply to those routes only.
 */
export default async function sdvrp(app: FastifyInstance, options: PluginOptions): Promise<void> {
  const { maxQueue, maxBodyBytes, drainMs, token, ...caps } = readPluginOptions(options);
  const guards = token === undefined ? [] : [requireToken(token)];
  const solver = new CappedSolver(caps, maxQueue);
  const metrics = new Metrics();
  const openApi = describeApi(app.prefix, token !== undefined);

  acceptOnlyJson(app);
  app.addHook("onSend", discardUnreadBody);
  drainOnClose(app, solver, drainMs);
  app.setErrorHandler((error: FastifyError, _request, reply) => {
    const ours = toHttpError(error, maxBodyBytes);
    if (!ours) throw error; // On to the host's handler: it may come from one of the host's hooks.
    sendError(reply, ours);
  });

  const posted = (route: string) => ({
    bodyLimit: maxBodyBytes,
    onRequest: guards,
    onResponse: async (_request: FastifyRequest, reply: FastifyReply) =>
      metrics.countResponse(route, reply.statusCode),
  });
  const shedLoad = async () => solver.checkRoom();

  app.post("/solve", { ...posted("solve"), preParsing: shedLoad }, (request, reply) =>
    solveUnlessHungUp(request, reply, solver, metrics),
  );
  app.post("/verify", posted("verify"), async (request) => {
    const { problem, plan } = readVerifyRequest(request.body);
    checkSize(problem, caps);
    return verify(problem, plan);
  });
  app.get("/health", async () => ({ status: "ok", ...solver.stats() }));
  app.get("/metrics", { onRequest: guards }, async (_request, reply) => {
    reply.type(METRICS_CONTENT_TYPE);
    return metrics.format({ ...solver.stats(), threads: caps.threads, maxQueue });
  });
  app.get("/openapi.json", { onRequest: guards }, async () => openApi);
}

/** Any web page may post a form or plain text to a server on loopback, but not JSON. */
function acceptOnlyJson(app: FastifyInstance): void {
  app.removeAllContentTypeParsers();
  app.addContentTypeParser(
    "application/json",
    { parseAs: "string" },
    async (_request: FastifyRequest, body: string) => {
      try {
        return JSON.parse(body.replace(/^\uFEFF/, ""));
      } catch (cause) {
        const message = `the body is not JSON: ${(cause as Error).message}`;
        throw new SdvrpError("PARSE_ERROR", message, { cause });
      }
    },
  );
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

function drainOnClose(app: FastifyInstance, solver: CappedSolver, drainMs: number): void {
  let deadline: NodeJS.Timeout | undefined;
  app.addHook("preClose", async () => {
    deadline = setTimeout(() => solver.stopAll(), drainMs);
  });
  app.addHook("preHandler", async () => {
    if (deadline) throw new SdvrpError("CLOSED", "the server is shutting down; try another");
  });
  // Node closes only the connections that are idle when closing begins, and waits for the others.
  app.addHook("onSend", async (request, reply) => {
    if (deadline && request.raw.httpVersionMajor === 1) reply.header("connection", "close");
  });
  app.addHook("onClose", async () => {
    await solver.close();
    clearTimeout(deadline);
  });
}

async function solveUnlessHungUp(
  request: FastifyRequest,
  reply: FastifyReply,
  solver: CappedSolver,
  metrics: Metrics,
): Promise<Plan | undefined> {
  const started = performance.now();
  // The request's own "close" comes as soon as its body is read; the response's means a hang-up.
  const hangUp = new AbortController();
  const cancel = () => hangUp.abort();
  reply.raw.once("close", cancel);
  if (request.raw.socket.destroyed) cancel();
  try {
    const plan = await solver.solve(readSolveRequest(request.body), { signal: hangUp.signal });
    metrics.countSolve((performance.now() - started) / 1000);
    return plan;
  } catch (error) {
    if (!hangUp.signal.aborted) throw error;
    metrics.countCancelled();
    reply.hijack();
    return undefined;
  } finally {
    reply.raw.off("close", cancel);
  }
}
