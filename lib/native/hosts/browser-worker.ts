// The script of a Web Worker that solves with WebAssembly.

import { type Reply, type Request, serveJobs } from "../wasm/worker.js";
import { watchStopFlag } from "./browser-stop.js";

declare const self: { onmessage(event: { data: Request }): void; postMessage(reply: Reply): void };

const serve = serveJobs((reply) => self.postMessage(reply), watchStopFlag);
self.onmessage = ({ data }) => serve(data);
