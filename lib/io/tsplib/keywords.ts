import { SdvrpError } from "../../model/error.js";
import { describeValue } from "../../model/wording.js";
import { unsupported } from "../errors.js";

const KEYS = [
  "NAME",
  "COMMENT",
  "BEST_KNOWN",
  "TYPE",
  "DIMENSION",
  "CAPACITY",
  "DISTANCE",
  "SERVICE_TIME",
  "VEHICLES",
  "NUM_DAYS",
  "SCALE",
  "EDGE_WEIGHT_TYPE",
  "EDGE_WEIGHT_FORMAT",
  "NODE_COORD_TYPE",
  "DISPLAY_DATA_TYPE",
  "NODE_COORD_SECTION",
  "DISPLAY_DATA_SECTION",
  "EDGE_WEIGHT_SECTION",
  "DEMAND_SECTION",
  "SERVICE_TIME_SECTION",
  "DEPOT_SECTION",
] as const;

export type Keyword = (typeof KEYS)[number];

const KEYWORDS = new Map<string, Keyword>([
  ...KEYS.map((key): [string, Keyword] => [key, key]),
  ["SALESMEN", "VEHICLES"],
  ["SVC_TIME_SECTION", "SERVICE_TIME_SECTION"],
]);

const PLAIN_TYPES = /^(A?D?C|SD|SDC|D)?VRP$/;

/** What the keywords and types that we cannot honour stand for. */
const FEATURES: readonly [RegExp, string][] = [
  [/TIME_WINDOW|RELEASE_TIME|TW$/, "time windows"],
  [/PICKUP|BACKHAUL|PD|^VRPM?B$/, "pickups"],
  [/DEPOT|^MD/, "several depots"],
  [/^CAPACITY_SECTION|^VEHICLES_.*_SECTION|^HF|^HVRP|^FSM/, "mixed fleets"],
  [/PRIZE|^PC/, "optional customers"],
  [/FIXED_EDGES/, "fixed edges"],
  [/^OVRP/, "open routes"],
  [/TSP$/, "travelling salesman problems"],
];

/** An unknown keyword may be a constraint, so it is refused and never skipped. */
export function toKeyword(name: string, where: () => string): Keyword {
  const keyword = KEYWORDS.get(name);
  if (keyword) return keyword;
  throw refuse(`${where()}: the file has`, name);
}

export function checkType(type: string, where: string): void {
  if (!PLAIN_TYPES.test(type)) throw refuse(`${where}: the TYPE is`, type);
}

function refuse(subject: string, name: string): SdvrpError {
  const cause = `${subject} ${describeValue(name)}`;
  const feature = FEATURES.find(([pattern]) => pattern.test(name))?.[1];
  if (feature) return unsupported(cause, feature);
  return new SdvrpError("UNSUPPORTED", `${cause}, which is not supported`);
}
