import { Agent, type IncomingMessage, request } from "node:http";
import { json } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import type { Plan } from "sdvrp";
import { describeMs } from "../support/percentile.js";

const MAX_REQUESTS = 100_000;
const ANSWER_TIMEOUT_MS = 60_000;

/** Sends requests to one server, and notes how long each kind of outcome took. */
export class Load {
  readonly #url: string;
  readonly #agent = new Agent({ keepAlive: true });
  readonly #latencies = new Map<string, number[]>();

  constructor(url: string) {
    this.#url = url;
  }

  send(path: string, body?: string | Buffer, more = {}): Promise<IncomingMessage> {
    const method = body ? "POST" : "GET";
    const headers = { "content-type": "application/json", ...more };
    const signal = AbortSignal.timeout(ANSWER_TIMEOUT_MS);
    return new Promise((resolve, reject) => {
      request(this.#url + path, { method, headers, agent: this.#agent, signal }, resolve)
        .on("error", reject)
        .end(body);
    });
  }

  /** Gives nothing for a 503 that says when to try again. */
  async solve(body: string | Buffer, headers = {}): Promise<Plan | undefined> {
    const response = await this.send("/solve", body, headers);
    const answer = await json(response);
    if (response.statusCode === 503 && response.headers["retry-after"]) return undefined;
    if (response.statusCode !== 200) throw new Error(`status ${response.statusCode}`);
    return answer as Plan;
  }

  /** `ask` gives the name of its outcome. */
  async time(ask: () => Promise<string>): Promise<void> {
    const started = performance.now();
    const outcome = await ask().catch((error: Error) => {
      process.exitCode = 1;
      return `FAILED: ${error.message}`;
    });
    if (!this.#latencies.has(outcome)) this.#latencies.set(outcome, []);
    this.#latencies.get(outcome)?.push(performance.now() - started);
  }

  /**
   * Asks by the clock and not as answers come, so a slow server gets no relief. Gives the rate
   * that it reached, once all are answered.
   */
  async offer(perSecond: number, seconds: number, ask: () => Promise<string>): Promise<number> {
    const total = Math.round(perSecond * seconds);
    if (!(total >= 1 && total <= MAX_REQUESTS)) {
      throw new RangeError(`These settings make ${total} requests; choose 1 to ${MAX_REQUESTS}`);
    }
    const asked: Promise<void>[] = [];
    const started = performance.now();
    for (let sent = 0; sent < total; sent++) {
      const wait = started + (sent * 1000) / perSecond - performance.now();
      if (wait > 0) await sleep(wait);
      asked.push(this.time(ask));
    }
    const offered = (total * 1000) / (performance.now() - started);
    await Promise.all(asked);
    return offered;
  }

  count(outcome: string): number {
    return this.#latencies.get(outcome)?.length ?? 0;
  }

  /** Hangs up, and prints the times. */
  finish(): void {
    this.#agent.destroy();
    for (const [outcome, times] of this.#latencies) console.log(`${outcome}: ${describeMs(times)}`);
  }
}
