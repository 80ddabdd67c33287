export { type Backend, backend, type PoolStats } from "./addon.js";
export { host } from "./host.js";
export { Pool } from "./pool.js";
export { runJob } from "./run.js";
export { AbortError, throwIfAborted } from "./signals.js";
