import { constants } from "node:buffer";
import { type Rule, wholeNumberRule } from "../../model/fields.js";
import { defaultThreads } from "../../solve/solver.js";
import { CAP_SETTINGS, type Caps } from "../caps.js";
import { checkSettings, DURATION_MS } from "../settings.js";

export interface PluginOptions extends Caps {
  /** How many solves may wait for a thread. Past it the answer is 503. */
  maxQueue?: number | undefined;
  /** The largest request body. */
  maxBodyBytes?: number | undefined;
  /** How long solves may go on once the app closes. Then each answers with its best plan. */
  drainMs?: number | undefined;
  /** How often a stream of events says something, so that no proxy takes it for dead. */
  heartbeatMs?: number | undefined;
  /** If set, every route but `/health` needs `Authorization: Bearer TOKEN`. */
  token?: string | undefined;
}

export const HTTP_DEFAULTS = {
  /** So that the solves never use more threads than `threads`. */
  maxThreads: 1,
  /** Well inside the timeouts of common proxies and clients. */
  maxTimeMs: 10_000,
  /** Reading a problem and writing its plan hold the event loop for a time that these bound. */
  maxCustomers: 10_000,
  maxTruckloads: 10_000,
  /** Room for a matrix of 1,000 places. */
  maxBodyBytes: 10 * 1024 * 1024,
  /** Takes a burst of small solves, and still says "busy" long before memory runs short. */
  queuePerThread: 32,
  /** Orchestrators allow ten seconds or more between SIGTERM and SIGKILL. */
  drainMs: 5_000,
  /** Well under the 30 to 60 s of silence after which proxies close a connection. */
  heartbeatMs: 5_000,
} as const;

export const HTTP_SETTINGS: Record<keyof PluginOptions, Rule> = {
  ...CAP_SETTINGS,
  maxQueue: wholeNumberRule(0, Number.MAX_SAFE_INTEGER),
  maxBodyBytes: wholeNumberRule(1, constants.MAX_STRING_LENGTH),
  drainMs: DURATION_MS,
  heartbeatMs: DURATION_MS,
  token: { expected: "a string", accepts: (value) => typeof value === "string" },
};

export function readPluginOptions(
  options: PluginOptions,
): Required<Omit<PluginOptions, "token">> & Pick<PluginOptions, "token"> {
  // Fastify hands the options of `register` on to the plugin.
  const ours = { ...options, prefix: undefined, logLevel: undefined, logSerializers: undefined };
  checkSettings(ours, HTTP_SETTINGS);
  const threads = options.threads ?? defaultThreads();
  return {
    threads,
    maxThreads: options.maxThreads ?? HTTP_DEFAULTS.maxThreads,
    maxTimeMs: options.maxTimeMs ?? HTTP_DEFAULTS.maxTimeMs,
    maxCustomers: options.maxCustomers ?? HTTP_DEFAULTS.maxCustomers,
    maxTruckloads: options.maxTruckloads ?? HTTP_DEFAULTS.maxTruckloads,
    maxQueue: options.maxQueue ?? threads * HTTP_DEFAULTS.queuePerThread,
    maxBodyBytes: options.maxBodyBytes ?? HTTP_DEFAULTS.maxBodyBytes,
    drainMs: options.drainMs ?? HTTP_DEFAULTS.drainMs,
    heartbeatMs: options.heartbeatMs ?? HTTP_DEFAULTS.heartbeatMs,
    token: options.token,
  };
}
