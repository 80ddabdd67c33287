// How a page stops a worker that is solving, without the headers that shared memory needs.
import type { StopFlag } from "../host.js";
import { canPause } from "../wasm/api.js";
import type { StopWatch } from "../wasm/worker.js";

interface Port {
  onmessage(): void;
  postMessage(message: null): void;
  close(): void;
}

declare const MessageChannel: new () => { port1: Port; port2: Port };
declare const XMLHttpRequest: new () => {
  open(method: string, url: string, isAsync: boolean): void;
  send(): void;
  status: number;
};

export interface StopToken {
  /** Revoked to stop. Any browser's worker can see that in the middle of a solve. */
  url: string;
  /** Never revoked. A worker cannot read it if the page came from a file, or has a strict policy. */
  controlUrl: string;
  /** Gets a message to stop, for such a worker. */
  port: Port;
}

let controlUrl: string | undefined;

export function newStopFlag(): StopFlag {
  controlUrl ??= URL.createObjectURL(new Blob([]));
  const url = URL.createObjectURL(new Blob([]));
  const { port1, port2 } = new MessageChannel();
  return {
    token: { url, controlUrl, port: port2 } satisfies StopToken,
    raise() {
      URL.revokeObjectURL(url);
      port1.postMessage(null);
      port1.close();
    },
  };
}

export function watchStopFlag({ url, controlUrl, port }: StopToken): StopWatch {
  if (canRead(controlUrl)) return { isRaised: () => !canRead(url) };
  if (!canPause()) {
    throw new Error(
      'in this browser, stopSignal needs a page from a server, whose policy allows "connect-src blob:"',
    );
  }
  let isRaised = false;
  port.onmessage = () => {
    isRaised = true;
  };
  return { isRaised: () => isRaised, pause: nextTask };
}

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

/** A timer would wait 4 ms. */
function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}
