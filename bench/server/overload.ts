import { startServe } from "../../test/server/processes.js";
import { checkPlan } from "../../test/support/check.js";
import { scatteredProblem } from "../../test/support/problems.js";
import { Load } from "./load.js";

const OVERLOAD = 10;
const HEALTH_PER_SECOND = 10;

export async function overload(settings: {
  seconds: number;
  threads: number;
  timeLimitMs: number;
  customers: number;
}): Promise<void> {
  const { seconds, threads, timeLimitMs, customers } = settings;
  const capacity = (threads * 1000) / timeLimitMs;
  const problem = scatteredProblem(customers);
  const body = JSON.stringify({ problem, options: { timeLimitMs } });
  const server = await startServe(["--threads", `${threads}`]);
  const load = new Load(server.url);

  async function askForPlan(): Promise<string> {
    const plan = await load.solve(body);
    if (plan) checkPlan(problem, plan);
    return plan ? "valid plan" : "503";
  }

  async function askForHealth(): Promise<string> {
    const { statusCode } = (await load.send("/health")).resume();
    if (statusCode !== 200) throw new Error(`/health gave ${statusCode}`);
    return "/health";
  }

  try {
    const started = performance.now();
    const [offered] = await Promise.all([
      load.offer(OVERLOAD * capacity, seconds, askForPlan),
      load.offer(HEALTH_PER_SECOND, seconds, askForHealth),
    ]);
    const served = (load.count("valid plan") * 1000) / (performance.now() - started);
    console.log(`Requests of ${customers} customers and ${timeLimitMs} ms`);
    console.log(
      `A second: capacity ${capacity.toFixed(1)}, offered ${offered.toFixed(1)}, solved ${served.toFixed(1)}`,
    );
    if (served === 0) process.exitCode = 1;
  } finally {
    load.finish();
    const exit = await server.stop("SIGTERM");
    console.log(`The server exited with ${exit} on SIGTERM`);
    if (exit !== 0) process.exitCode = 1;
  }
}
