import { randomUUID } from "node:crypto";
import type { EventEmitter } from "node:events";
import type { Queue, QueueEvents } from "bullmq";
import { SdvrpError } from "../../model/error.js";
import type { Plan } from "../../model/plan.js";
import type { Problem } from "../../model/problem.js";
import { AbortError, throwIfAborted, watchSignal } from "../../native/signals.js";
import { readOptions } from "../../solve/options.js";
import type { JsonSolveOptions } from "../request.js";
import { checkSettings, DURATION_MS } from "../settings.js";
import {
  connect,
  disconnect,
  prepareQueue,
  QUEUE_SETTINGS,
  type QueueOptions,
} from "./connection.js";
import { type JobData, readFailure, writeJob } from "./job.js";

export interface QueueClientOptions extends QueueOptions {
  /** How long Redis keeps a finished job for `result`. Default one hour. */
  keepMs?: number | undefined;
}

export interface WaitOptions {
  /** Ends the call with an `AbortError`. */
  signal?: AbortSignal | undefined;
}

export interface QueueClient {
  /** Submits a job, awaits its plan and removes it. `signal` withdraws a job that still waits. */
  solve(problem: Problem, options?: JsonSolveOptions & WaitOptions): Promise<Plan>;
  /** Adds a job and gives its id. */
  submit(problem: Problem, options?: JsonSolveOptions): Promise<string>;
  /** Awaits the plan of a job that any client submitted. `signal` ends only the wait. */
  result(id: string, options?: WaitOptions): Promise<Plan>;
  /** Disconnects. Pending calls reject with `CLOSED`; their jobs stay in the queue. */
  close(): Promise<void>;
}

const DEFAULT_KEEP_MS = 3_600_000;

/** For failures that are not the problem's fault, such as a worker that is short of memory. */
const RETRIES = { attempts: 3, backoff: { type: "exponential", delay: 1_000 } };

/** Events can be missed, around a reconnect or when Redis trims them, so a wait also polls. */
const POLL_MS = 2_000;

/** What BullMQ's `isFinished` says of a job. */
const JOB_STATE = { missing: -1, completed: 1, failed: 2 };

/** Connects a client that hands problems to the queue's workers. */
export async function createClient(options: QueueClientOptions): Promise<QueueClient> {
  checkSettings(options, { ...QUEUE_SETTINGS, keepMs: DURATION_MS });
  const { bullmq, name, connection, onError } = await prepareQueue(options);
  const keep = { age: Math.ceil((options.keepMs ?? DEFAULT_KEEP_MS) / 1000) };
  const defaultJobOptions = { ...RETRIES, removeOnComplete: keep, removeOnFail: keep };
  const queue = new bullmq.Queue(name, { connection, defaultJobOptions });
  const events = new bullmq.QueueEvents(name, { connection });
  await connect([queue, events], onError);
  return new Client(queue, events.setMaxListeners(0), onError);
}

class Client implements QueueClient {
  readonly #queue: Queue;
  readonly #events: QueueEvents;
  readonly #onError: (error: Error) => void;
  /** The `reject` of each pending call. */
  readonly #pending = new Set<(error: Error) => void>();
  #closed = false;

  constructor(queue: Queue, events: QueueEvents, onError: (error: Error) => void) {
    this.#queue = queue;
    this.#events = events;
    this.#onError = onError;
  }

  async solve(problem: Problem, options: JsonSolveOptions & WaitOptions = {}): Promise<Plan> {
    readOptions(options);
    const { signal, ...sent } = options;
    const data = writeJob(problem, sent);
    const id = randomUUID();
    try {
      await this.#add(id, data, signal);
      return await this.result(id, { signal });
    } finally {
      this.#remove(id);
    }
  }

  async submit(problem: Problem, options: JsonSolveOptions = {}): Promise<string> {
    readOptions(options);
    const id = randomUUID();
    await this.#add(id, writeJob(problem, options));
    return id;
  }

  async result(id: string, { signal }: WaitOptions = {}): Promise<Plan> {
    const names = [`completed:${id}`, `failed:${id}`, `removed:${id}`];
    const events: EventEmitter = this.#events;
    let look = (): void => {};
    let poll: NodeJS.Timeout | undefined;
    const watch = () =>
      new Promise<Plan>((resolve, reject) => {
        look = () => void this.#planIfFinished(id).then((plan) => plan && resolve(plan), reject);
        for (const name of names) events.on(name, look);
        poll = setInterval(look, POLL_MS);
        look();
      });
    try {
      return await this.#interruptibly(watch, signal);
    } finally {
      clearInterval(poll);
      for (const name of names) events.off(name, look);
    }
  }

  async close(): Promise<void> {
    this.#closed = true;
    for (const reject of this.#pending) reject(closedError());
    await Promise.all([disconnect(this.#events), disconnect(this.#queue)]);
  }

  /** With an id of our own, a command that is sent again after a reconnect adds no second job. */
  async #add(id: string, data: JobData, signal?: AbortSignal): Promise<void> {
    await this.#interruptibly(() => this.#queue.add("solve", data, { jobId: id }), signal);
  }

  async #planIfFinished(id: string): Promise<Plan | undefined> {
    const answer = await this.#queue.getBackend().isFinished(id, true);
    const [state, text] = answer as [number, string];
    if (state === JOB_STATE.failed) throw readFailure(text);
    if (state === JOB_STATE.missing) {
      throw new SdvrpError(
        "INVALID_OPTIONS",
        `the queue has no job with the id ${JSON.stringify(id)}; it may have expired`,
      );
    }
    return state === JOB_STATE.completed ? JSON.parse(text) : undefined;
  }

  /** A job that a worker holds is locked and stays; it expires as submitted jobs do. */
  #remove(id: string): void {
    if (this.#closed) return;
    this.#queue.remove(id).catch((error) => this.#closed || this.#onError(error));
  }

  /** Commands wait while Redis is away, so `signal` and `close` must not depend on them. */
  async #interruptibly<T>(work: () => Promise<T>, signal?: AbortSignal): Promise<T> {
    if (this.#closed) throw closedError();
    throwIfAborted(signal);
    let interrupt = (_error: Error): void => {};
    const interrupted = new Promise<never>((_, reject) => {
      interrupt = reject;
    });
    const unwatch = signal && watchSignal(signal, () => interrupt(new AbortError(signal)));
    this.#pending.add(interrupt);
    try {
      return await Promise.race([work(), interrupted]);
    } finally {
      unwatch?.();
      this.#pending.delete(interrupt);
    }
  }
}

function closedError(): SdvrpError {
  return new SdvrpError("CLOSED", "the client is closed");
}
