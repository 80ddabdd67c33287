import type { AddressInfo } from "node:net";
import { wholeNumberRule } from "../model/fields.js";
import { createApp } from "../server/http/app.js";
import { HTTP_DEFAULTS, HTTP_SETTINGS } from "../server/http/settings.js";
import { EXIT } from "./exit.js";
import { type Command, type Flags, usageError } from "./flags.js";
import { capFlags, readCaps, shutdownSignal } from "./service.js";
import { note } from "./terminal.js";

const DEFAULT_HOST = "127.0.0.1";
const DEFAULT_PORT = 8080;

const { queuePerThread, maxTimeMs, maxBodyBytes, drainMs, heartbeatMs } = HTTP_DEFAULTS;

export const command: Command = {
  name: "serve",
  operands: [],
  about: `Answers POST /solve, POST /solve/ID/stop, POST /verify, GET /health, GET /metrics and
GET /openapi.json. Needs the package fastify.
On SIGTERM or Ctrl-C it answers the requests that it has, then exits.`,
  examples: [
    "sdvrp serve --max-time 2s",
    `curl --json "{\\"problem\\": $(cat problem.json)}" http://${DEFAULT_HOST}:${DEFAULT_PORT}/solve`,
  ],
  groups: {
    Server: [
      { name: "host", value: "HOST", help: `Address to listen on (default: ${DEFAULT_HOST})` },
      { name: "port", value: "N", help: `0 takes any free port (default: ${DEFAULT_PORT})` },
      {
        name: "token",
        value: "TOKEN",
        help: "Require this bearer token (default: SDVRP_TOKEN, if set)",
      },
      {
        name: "drain-time",
        value: "TIME",
        help: `How long solves go on after SIGTERM (default: ${drainMs / 1000}s)`,
      },
      {
        name: "heartbeat",
        value: "TIME",
        help: `Longest silence in a stream of events (default: ${heartbeatMs / 1000}s)`,
      },
    ],
    Limits: [
      ...capFlags({ ...HTTP_DEFAULTS, maxTimeMs: `${maxTimeMs / 1000}s` }),
      {
        name: "max-queue",
        value: "N",
        help: `Solves that wait; more get 503 (default: ${queuePerThread} a thread)`,
      },
      {
        name: "max-body",
        value: "BYTES",
        help: `Size of a request, unpacked (default: ${maxBodyBytes})`,
      },
    ],
  },
  run,
};

async function run(flags: Flags): Promise<number> {
  const host = flags.text("host") ?? DEFAULT_HOST;
  // Node would take an empty host, as from an unset variable, to mean every address.
  if (host === "") throw usageError("--host must not be empty");
  const port = flags.number("port", wholeNumberRule(0, 65_535)) ?? DEFAULT_PORT;
  const token = flags.text("token") ?? process.env.SDVRP_TOKEN;
  const app = await createApp({
    ...readCaps(flags),
    maxQueue: flags.number("max-queue", HTTP_SETTINGS.maxQueue),
    maxBodyBytes: flags.number("max-body", HTTP_SETTINGS.maxBodyBytes),
    drainMs: flags.milliseconds("drain-time", HTTP_SETTINGS.drainMs),
    heartbeatMs: flags.milliseconds("heartbeat", HTTP_SETTINGS.heartbeatMs),
    token,
  });

  const url = await app.listen({ host, port }).catch(async (error: Error) => {
    await app.close();
    throw usageError(`could not listen: ${error.message}`);
  });
  const shutdown = shutdownSignal();
  if (token === undefined && !app.addresses().every(isLoopback)) {
    note("there is no token, so anyone who can reach this port can use it");
  }
  process.stdout.write(`Listening on ${url}\n`);
  await shutdown;
  await app.close();
  return EXIT.ok;
}

function isLoopback(bound: AddressInfo | string): boolean {
  return typeof bound === "string" || /^(127\.|::1$)/.test(bound.address);
}
