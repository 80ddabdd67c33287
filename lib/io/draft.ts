import type { Problem } from "../model/problem.js";

/** What a file says, before the caller's options are laid over it and the whole is validated. */
export type Draft = Omit<Problem, "capacity"> & { capacity?: number };
