import type { Verification } from "../../index.js";
import type { OutputFormat } from "../../io/format.js";
import { SdvrpError } from "../../model/error.js";
import { CappedSolver, type SolveHooks } from "../capped-solver.js";
import { readSolveRequest } from "../request.js";
import type { Output } from "./background/messages.js";
import { type Answer, type Limits, packRequest, verifyRequest } from "./background/tasks.js";
import { BackgroundThreads } from "./background/threads.js";
import type { RawBody } from "./body.js";
import type { Body } from "./parser.js";

/** Few, because a body takes several times its size in memory while it is read. */
const THREADS_PER_READER = 4;

/** Answers bodies: small ones on this thread, and the rest in the background. */
export class Service {
  readonly solver: CappedSolver;
  readonly #limits: Limits;
  readonly #background = new BackgroundThreads();
  readonly #maxUnread: number;
  /** The large bodies that wait for a reader. */
  readonly #unread: (() => void)[] = [];
  #freeReaders: number;

  constructor(limits: Limits, maxQueue: number) {
    this.solver = new CappedSolver(limits, maxQueue);
    this.#limits = limits;
    this.#freeReaders = Math.ceil(limits.threads / THREADS_PER_READER);
    this.#maxUnread = limits.threads + maxQueue - this.#freeReaders;
  }

  /** A large body is read before it waits for a thread, so that a bad one is refused early. */
  async solve(body: Body, format: OutputFormat, hooks: SolveHooks): Promise<Answer> {
    if ("json" in body && format === "json") {
      return { plan: await this.solver.solve(readSolveRequest(body.json), hooks) };
    }
    const { bytes, budget } =
      "json" in body
        ? packRequest(body.json, this.#limits)
        : await this.#read("read", body.raw, hooks.signal);
    return this.solver.solveElsewhere(budget, hooks, ({ threads, timeLimitMs, ...capped }) =>
      this.#background.run("solve", { bytes, budget: { threads, timeLimitMs }, format }, capped),
    );
  }

  async verify(body: Body): Promise<Verification> {
    if ("json" in body) return verifyRequest(body.json, this.#limits);
    return this.#read("verify", body.raw);
  }

  async close(): Promise<void> {
    await Promise.all([this.solver.close(), this.#background.close()]);
  }

  async #read<Task extends "read" | "verify">(
    task: Task,
    raw: RawBody,
    signal?: AbortSignal,
  ): Promise<Output<Task>> {
    if (this.#freeReaders > 0) this.#freeReaders--;
    else if (this.#unread.length < this.#maxUnread) {
      await new Promise<void>((resolve) => this.#unread.push(resolve));
    } else {
      throw new SdvrpError(
        "QUEUE_FULL",
        "too many large bodies wait to be read; try again shortly",
      );
    }
    const input = { ...raw, limits: this.#limits };
    try {
      return await this.#background.run(task, input, { signal });
    } finally {
      raw.bytes = input.bytes;
      const next = this.#unread.shift();
      if (next) next();
      else this.#freeReaders++;
    }
  }
}
