export const HTTP_DEFAULTS = {
  /** So that the solves never use more threads than `threads`. */
  maxThreads: 1,
  /** Well inside the timeouts of common proxies and clients. */
  maxTimeMs: 10_000,
  /** Reading a problem and writing its plan hold the event loop for a time that these bound. */
  maxCustomers: 10_000,
  maxTruckloads: 10_000,
  /** Room for a matrix of 1,000 places. */
  maxBodyBytes: 10 * 1024 * 1024,
  /** Takes a burst of small solves, and still says "busy" long before memory runs short. */
  queuePerThread: 32,
  /** Orchestrators allow ten seconds or more between SIGTERM and SIGKILL. */
  drainMs: 5_000,
} as const;
