import { SdvrpError } from "../../model/error.js";

export const BEST_EFFORT_HINT = "bestEffort would deliver what can be and list the rest";

export function infeasible(cause: string): SdvrpError {
  return new SdvrpError("INFEASIBLE", `${cause}; ${BEST_EFFORT_HINT}`);
}
