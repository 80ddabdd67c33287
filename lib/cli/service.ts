// What `serve` and `worker` share: the flags for caps, and running until a signal.
import { CAP_SETTINGS, type Caps } from "../server/caps.js";
import type { Flag, Flags } from "./flags.js";

/** `defaults` says each flag's default in words. */
export function capFlags(
  defaults: Record<Exclude<keyof Caps, "threads">, string | number>,
): Flag[] {
  const { maxThreads, maxTimeMs, maxCustomers, maxTruckloads } = defaults;
  return [
    { name: "threads", value: "N", help: "Threads that solve (default: the cores)" },
    { name: "max-threads", value: "N", help: `Threads for one solve (default: ${maxThreads})` },
    { name: "max-time", value: "TIME", help: `Time for one solve (default: ${maxTimeMs})` },
    {
      name: "max-customers",
      value: "N",
      help: `Customers in a problem (default: ${maxCustomers})`,
    },
    {
      name: "max-truckloads",
      value: "N",
      help: `Total demand, in full vehicles (default: ${maxTruckloads})`,
    },
  ];
}

export function readCaps(flags: Flags): Caps {
  return {
    threads: flags.number("threads", CAP_SETTINGS.threads),
    maxThreads: flags.number("max-threads", CAP_SETTINGS.maxThreads),
    maxTimeMs: flags.milliseconds("max-time", CAP_SETTINGS.maxTimeMs),
    maxCustomers: flags.number("max-customers", CAP_SETTINGS.maxCustomers),
    maxTruckloads: flags.number("max-truckloads", CAP_SETTINGS.maxTruckloads),
  };
}

/** Resolves on SIGTERM or SIGINT. It then stops listening, so a second signal ends the process. */
export function shutdownSignal(): Promise<void> {
  return new Promise((resolve) => {
    const hear = (): void => {
      process.off("SIGTERM", hear).off("SIGINT", hear);
      resolve();
    };
    process.on("SIGTERM", hear).on("SIGINT", hear);
  });
}
