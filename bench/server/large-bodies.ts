import { join } from "node:path";
import { gzipSync } from "node:zlib";
import type { Plan } from "sdvrp";
import { formatProblem } from "sdvrp/io";
import { startServe } from "../../test/server/processes.js";
import { checkPlan } from "../../test/support/check.js";
import { scatteredProblem } from "../../test/support/problems.js";
import { withRoads } from "../problems/changes.js";
import { Load } from "./load.js";

const SMALL = { problem: scatteredProblem(30), options: { timeLimitMs: 2 } };
const SMALL_PER_SECOND = 50;

export async function postLargeBodies(settings: {
  seconds: number;
  threads: number;
  timeLimitMs: number;
  places: number;
  posters: number;
  isPacked: boolean;
  /** The folder of another build, to serve in place of this one. */
  build: string | undefined;
}): Promise<void> {
  const { seconds, threads, timeLimitMs, places, posters, isPacked, build } = settings;
  const problem = withRoads(scatteredProblem(places - 1), (road) => Math.round(10 * road) / 10);
  const text = Buffer.from(
    `{"problem":${formatProblem(problem)},"options":{"timeLimitMs":${timeLimitMs}}}`,
  );
  const body = isPacked ? gzipSync(text) : text;
  const headers = isPacked ? { "content-encoding": "gzip" } : {};
  const smallBody = JSON.stringify(SMALL);
  const flags = ["--threads", `${threads}`, "--max-body", `${text.length}`];
  const server = await startServe(flags, {}, build && join(build, "dist/cli/main.js"));
  const load = new Load(server.url);

  const askSmall = (outcome: string) => async (): Promise<string> => {
    const plan = await load.solve(smallBody);
    if (plan) checkPlan(SMALL.problem, plan);
    return plan ? outcome : "503 for a small solve";
  };

  // They are checked at the end, so that this process does not delay the small solves.
  const largePlans: Plan[] = [];
  async function keepPosting(until: number): Promise<void> {
    while (performance.now() < until) {
      await load.time(async () => {
        const plan = await load.solve(body, headers);
        if (plan) largePlans.push(plan);
        return plan ? "large solve" : "503 for a large solve";
      });
    }
  }

  try {
    await load.offer(SMALL_PER_SECOND, Math.ceil(seconds / 4), askSmall("small solve, alone"));
    const until = performance.now() + 1000 * seconds;
    await Promise.all([
      load.offer(SMALL_PER_SECOND, seconds, askSmall("small solve, meanwhile")),
      ...Array.from({ length: posters }, () => keepPosting(until)),
    ]);
    for (const plan of largePlans) checkPlan(problem, plan);
    if (largePlans.length === 0) process.exitCode = 1;
    const size = `${(body.length / 1e6).toFixed(1)} MB`;
    console.log(`${posters} clients post ${places} places in ${size}, to ${threads} threads`);
  } finally {
    load.finish();
    await server.stop("SIGTERM");
  }
}
