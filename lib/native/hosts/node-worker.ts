// The script of a worker thread that solves with WebAssembly.
import { parentPort } from "node:worker_threads";
import { serveJobs } from "../wasm/worker.js";

parentPort?.on(
  "message",
  serveJobs(
    (reply) => parentPort?.postMessage(reply),
    (token: Int32Array) => ({ isRaised: () => Atomics.load(token, 0) !== 0 }),
  ),
);
