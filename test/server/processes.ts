// Starts the servers that tests and benchmarks talk to, all on loopback.
import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { fileURLToPath } from "node:url";

export const COMMAND = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));

export const hasRedis = spawnSync("redis-server", ["--version"]).status === 0;

export interface Started {
  child: ChildProcess;
  /** Its standard output and error so far. */
  output(): string;
  /** Gives the exit code, or the signal that ended it. */
  exited: Promise<number | string>;
  stop(signal?: NodeJS.Signals): Promise<number | string>;
}

/** Resolves once the output matches `ready`. The child never outlives this process's exit. */
async function start(file: string, args: string[], ready: RegExp, env = {}): Promise<Started> {
  const child = spawn(file, args, { env: { ...process.env, SDVRP_TOKEN: undefined, ...env } });
  const kill = () => child.kill("SIGKILL");
  process.once("exit", kill);
  const exited = once(child, "close").then(([code, signal]) => {
    process.off("exit", kill);
    return code ?? signal;
  });
  let output = "";
  await new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on("data", (chunk) => {
        output += chunk;
        if (ready.test(output)) resolve(undefined);
      });
    }
    exited.then(() => reject(new Error(`${file} ended before it was ready:\n${output}`)), reject);
  });
  const stop = (signal: NodeJS.Signals = "SIGKILL") => {
    child.kill(signal);
    return exited;
  };
  return { child, output: () => output, exited, stop };
}

export async function startRedis(extra: string[] = [], port?: number) {
  port ??= await freePort();
  const args = ["--bind", "127.0.0.1", "--port", `${port}`, "--save", "", "--dir", tmpdir()];
  const started = await start("redis-server", [...args, ...extra], /Ready to accept/i);
  return { ...started, port, url: `redis://127.0.0.1:${port}` };
}

export async function startServe(flags: string[], env = {}) {
  const ready = /Listening on (\S+)\n/;
  const args = [COMMAND, "serve", "--port", "0", ...flags];
  const started = await start(process.execPath, args, ready, env);
  return { ...started, url: ready.exec(started.output())?.[1] as string };
}

export function startWorker(flags: string[], env = {}): Promise<Started> {
  return start(process.execPath, [COMMAND, "worker", ...flags], /Taking jobs/, env);
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}
