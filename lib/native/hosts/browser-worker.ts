// The script of a Web Worker that solves with WebAssembly.
import { type Reply, type Request, serveJobs } from "../wasm/worker.js";

declare const self: { onmessage(event: { data: Request }): void; postMessage(reply: Reply): void };
declare const XMLHttpRequest: new () => {
  open(method: string, url: string, isAsync: boolean): void;
  send(): void;
  status: number;
};

/** A blob's URL is read from memory: no request leaves the browser. */
function canRead(url: string): boolean {
  try {
    const request = new XMLHttpRequest();
    request.open("GET", url, false);
    request.send();
    return request.status === 200;
  } catch {
    return false;
  }
}

const neverRevoked = URL.createObjectURL(new Blob([]));

function isRevoked(url: string): boolean {
  if (canRead(url)) return false;
  if (canRead(neverRevoked)) return true;
  throw new Error('stopSignal needs the page\'s security policy to allow "connect-src blob:"');
}

const serve = serveJobs((reply) => self.postMessage(reply), isRevoked);
self.onmessage = ({ data }) => serve(data);
