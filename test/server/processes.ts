// Starts the servers that tests and benchmarks talk to, all on loopback.
import { type ChildProcess, execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { Redis } from "ioredis";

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

/** A folder for a Redis to write in. It goes when this process exits, if not before. */
export function makeFolder(): { path: string; remove(): void } {
  const path = mkdtempSync(join(tmpdir(), "sdvrp-redis-"));
  function remove(): void {
    process.off("exit", remove);
    rmSync(path, { recursive: true, force: true });
  }
  process.once("exit", remove);
  return { path, remove };
}

/** A Redis that speaks only TLS, with a certificate of its own making in the file `caFile`. */
export async function startTlsRedis() {
  const folder = makeFolder();
  const [key, caFile] = ["key.pem", "certificate.pem"].map((name) => join(folder.path, name));
  const request = "req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=sdvrp-test".split(" ");
  const names = ["-addext", "subjectAltName=IP:127.0.0.1"];
  execFileSync("openssl", [...request, ...names, "-keyout", key, "-out", caFile], {
    stdio: "pipe",
  });
  const port = await freePort();
  const files = ["--tls-cert-file", caFile, "--tls-key-file", key, "--tls-auth-clients", "no"];
  const started = await startRedis(["--tls-port", `${port}`, ...files], 0);
  const stop = () => started.stop().finally(folder.remove);
  return { url: `rediss://127.0.0.1:${port}`, caFile, ca: readFileSync(caFile), stop };
}

const CLUSTER_SLOTS = 16_384;
const CLUSTER_NODES = 3;

/** Three masters that share the slots. `url` is that of the first. */
export async function startCluster(password: string) {
  const folder = makeFolder();
  const nodes: (Started & { port: number; busPort: number; admin: Redis })[] = [];
  for (let index = 0; index < CLUSTER_NODES; index++) {
    const busPort = await freePort();
    const node = await startRedis([
      ...["--cluster-enabled", "yes", "--cluster-port", `${busPort}`, "--requirepass", password],
      ...["--cluster-config-file", join(folder.path, `${index}.conf`)],
    ]);
    const admin = new Redis({ host: "127.0.0.1", port: node.port, password });
    const [from, to] = [index, index + 1].map((at) =>
      Math.floor((at * CLUSTER_SLOTS) / CLUSTER_NODES),
    );
    await admin.call("CLUSTER", "ADDSLOTSRANGE", from, to - 1);
    for (const other of nodes)
      await admin.call("CLUSTER", "MEET", "127.0.0.1", other.port, other.busPort);
    nodes.push({ ...node, busPort, admin });
  }
  for (const { admin } of nodes) {
    while (!(await admin.cluster("INFO")).includes("cluster_state:ok")) await sleep(50);
    admin.disconnect();
  }
  const [{ port }] = nodes;
  const stop = () => Promise.all(nodes.map((node) => node.stop())).finally(folder.remove);
  return { port, url: `redis://:${password}@127.0.0.1:${port}`, stop };
}

export async function startServe(flags: string[], env = {}, command = COMMAND) {
  const ready = /Listening on (\S+)\n/;
  const args = [command, "serve", "--port", "0", ...flags];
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
