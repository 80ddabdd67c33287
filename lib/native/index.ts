export type { PoolStats } from "./addon.js";
export { Pool } from "./pool.js";
export { runJob } from "./run.js";
export { AbortError, throwIfAborted } from "./signals.js";
