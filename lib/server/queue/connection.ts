import type { ConnectionOptions, QueueBase } from "bullmq";
import { SdvrpError } from "../../model/error.js";
import { isFields, type Rule } from "../../model/fields.js";
import { importPeers } from "../peer.js";

/** Where the jobs are. A client and its workers must agree on all of it. */
export interface QueueOptions {
  /** A `redis://` or `rediss://` URL, or anything that BullMQ takes as its `connection`. */
  connection: string | ConnectionOptions;
  /** The name of the queue. Default `"sdvrp"`. */
  queue?: string | undefined;
  /** Hears of trouble with Redis after the start. Default: a process warning. */
  onError?: ((error: Error) => void) | undefined;
}

export const DEFAULT_QUEUE = "sdvrp";

export const QUEUE_SETTINGS: Record<keyof QueueOptions, Rule> = {
  connection: {
    expected: "a URL or an object",
    accepts: (value) => typeof value === "string" || isFields(value),
  },
  queue: {
    expected: "a name with no colon",
    accepts: (value) => typeof value === "string" && /^[^:]+$/.test(value),
  },
  onError: { expected: "a function", accepts: (value) => typeof value === "function" },
};

/** As long as ioredis waits for a socket. This covers a server that accepts and says nothing. */
const CONNECT_TIMEOUT_MS = 10_000;

interface PreparedQueue {
  bullmq: typeof import("bullmq");
  name: string;
  connection: ConnectionOptions;
  onError: (error: Error) => void;
}

/** Loads BullMQ and fills in the defaults. */
export async function prepareQueue(options: QueueOptions): Promise<PreparedQueue> {
  const { queue = DEFAULT_QUEUE, onError = (error) => process.emitWarning(error) } = options;
  const connection = readConnection(options.connection);
  // A ready-made client may be of another library; from anything else BullMQ makes an ioredis.
  const ioredis = "duplicate" in connection ? undefined : import("ioredis");
  const [bullmq] = await importPeers(Promise.all([import("bullmq"), ioredis]), [
    "bullmq",
    "ioredis",
  ]);
  return { bullmq, name: queue, connection, onError };
}

/**
 * BullMQ retries for ever, which suits an outage but would hide a wrong address or password. So
 * the first connection must succeed; later errors go to `onError`.
 */
export async function connect(parts: QueueBase[], onError: (error: Error) => void): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  let report: (error: Error) => void;
  for (const part of parts) part.on("error", (error: Error) => part.closing || report(error));
  try {
    await new Promise((resolve, reject) => {
      report = reject;
      timer = setTimeout(reject, CONNECT_TIMEOUT_MS, new Error("it did not answer"));
      Promise.all(parts.map((part) => part.waitUntilReady())).then(resolve, reject);
    });
    report = onError;
  } catch (cause) {
    await Promise.all(parts.map(disconnect));
    const { message, code } = cause as NodeJS.ErrnoException;
    throw new SdvrpError("CLOSED", `could not connect to Redis: ${message || code}`, { cause });
  } finally {
    clearTimeout(timer);
  }
}

/** Unlike `close`, this does not wait for a Redis that is away. */
export function disconnect(part: QueueBase): Promise<void> {
  const closing = part.getBackend().close(true);
  part.closing ??= closing;
  return closing;
}

function readConnection(connection: QueueOptions["connection"] | undefined): ConnectionOptions {
  if (typeof connection === "object") return connection;
  if (connection && /^rediss?:\/\//.test(connection) && URL.canParse(connection)) {
    if (new URL(connection).hostname) return { url: connection };
  }
  // What came is left out, because it may hold a password.
  throw new SdvrpError(
    "INVALID_OPTIONS",
    "the connection to Redis must be a URL with a host, such as redis://HOST:6379 or rediss://HOST",
  );
}
