import type { FastifyInstance } from "fastify";
import { importPeers } from "../peer.js";
import { sendError } from "./errors.js";
import sdvrp from "./plugin.js";
import { HTTP_DEFAULTS, type PluginOptions } from "./settings.js";

/** For a request to arrive whole. Without it, stalled uploads would hold memory for ever. */
const UPLOAD_TIMEOUT_MS = 60_000;

/** For the last answers to be read, once their solves have been stopped. */
const LAST_ANSWERS_MS = 3_000;

/** A server of the plugin alone. It also answers what the plugin leaves to a host app. */
export async function createApp(options: PluginOptions): Promise<FastifyInstance> {
  const { fastify } = await importPeers(import("fastify"), ["fastify"]);
  const app = fastify({
    logger: { level: "error", stream: process.stderr },
    requestTimeout: UPLOAD_TIMEOUT_MS,
    // The plugin's own 503 has a code and Retry-After.
    return503OnClosing: false,
    frameworkErrors: ({ message }, _request, reply) => {
      sendError(reply, { code: "PARSE_ERROR", message });
    },
  });
  // Only the plugin's routes take a body; an unknown route must not fail on parsing one.
  app.removeAllContentTypeParsers();
  app.setNotFoundHandler((_request, reply) => {
    const routes = "POST /solve, POST /verify, GET /health, GET /metrics and GET /openapi.json";
    sendError(reply, { code: "NOT_FOUND", message: `the routes are ${routes}` });
  });
  app.setErrorHandler((error, request, reply) => {
    if (!request.raw.socket.destroyed) request.log.error(error);
    sendError(reply, { code: "INTERNAL", message: "the server failed; its log has the cause" });
  });
  app.addHook("preClose", async () => {
    const { drainMs = HTTP_DEFAULTS.drainMs } = options;
    const dropClients = () => app.server.closeAllConnections();
    setTimeout(() => setTimeout(dropClients, LAST_ANSWERS_MS).unref(), drainMs).unref();
  });
  await app.register(sdvrp, options);
  return app;
}
