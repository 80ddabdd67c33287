export const METRICS_CONTENT_TYPE = "text/plain; version=0.0.4; charset=utf-8";

const BUCKET_SECONDS = [0.001, 0.005, 0.025, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60, Infinity];

export interface PoolState {
  threads: number;
  maxQueue: number;
  running: number;
  queued: number;
}

/** What follows the metric's name (a suffix, labels or nothing), and the value. */
type Sample = readonly [string, number];

/** Counts requests, and writes Prometheus's text format. No label holds a client's text. */
export class Metrics {
  readonly #responses = new Map<string, number>();
  readonly #bucketCounts = BUCKET_SECONDS.map(() => 0);
  #solves = 0;
  #seconds = 0;
  #cancelled = 0;

  countResponse(route: string, status: number): void {
    const labels = `{route="${route}",status="${status}"}`;
    this.#responses.set(labels, (this.#responses.get(labels) ?? 0) + 1);
  }

  countSolve(seconds: number): void {
    this.#solves++;
    this.#seconds += seconds;
    BUCKET_SECONDS.forEach((bound, index) => {
      if (seconds <= bound) this.#bucketCounts[index]++;
    });
  }

  countCancelled(): void {
    this.#cancelled++;
  }

  format(pool: PoolState): string {
    const buckets = BUCKET_SECONDS.map((bound, index): Sample => {
      return [`_bucket{le="${bound === Infinity ? "+Inf" : bound}"}`, this.#bucketCounts[index]];
    });
    return [
      family("responses_total", "counter", "Answers to solve, stop and verify.", [
        ...this.#responses,
      ]),
      family("solves_cancelled_total", "counter", "Solves whose client hung up.", [
        ["", this.#cancelled],
      ]),
      family("solve_duration_seconds", "histogram", "Time to a plan, with the wait in the queue.", [
        ...buckets,
        ["_sum", this.#seconds],
        ["_count", this.#solves],
      ]),
      gauge("solves_running", "Solves on a thread now.", pool.running),
      gauge("solves_queued", "Solves that wait for a thread.", pool.queued),
      gauge("threads", "How many solves may run at once.", pool.threads),
      gauge("max_queue", "How many solves may wait.", pool.maxQueue),
    ].join("");
  }
}

function gauge(name: string, help: string, value: number): string {
  return family(name, "gauge", help, [["", value]]);
}

function family(name: string, type: string, help: string, samples: Sample[]): string {
  const lines = samples.map(([tail, value]) => `sdvrp_${name}${tail} ${value}\n`);
  return `# HELP sdvrp_${name} ${help}\n# TYPE sdvrp_${name} ${type}\n${lines.join("")}`;
}
