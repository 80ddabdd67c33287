import { SdvrpError } from "../../model/error.js";
import { MAX_CUSTOMERS, MAX_MATRIX_PLACES } from "../../model/limits.js";
import type { Customer, Place, Problem } from "../../model/problem.js";
import { describeValue } from "../../model/wording.js";
import type { Draft } from "../draft.js";
import { describeOption, parseError, unexpected, unsupported } from "../errors.js";
import { checkCount } from "../limits.js";
import { isAmount, isWhole, parseDecimal } from "../scanner.js";
import { Document } from "./document.js";
import { checkType, type Keyword } from "./keywords.js";
import { geoDegrees, LAYOUTS, METRICS, type Point, readWeights, type Weights } from "./weights.js";

const DISTANCES = new Map<string, Problem["distance"]>([
  ["EUC_2D", "rounded"],
  ["EXACT_2D", "euclidean"],
]);

/** The nodes of a file. TSPLIB numbers them from 1, and some generators from 0. */
interface Nodes {
  document: Document;
  count: number;
  first: number;
}

/** Customers keep the order of their nodes. With `keepsWeights` false, only the places are read. */
export function parseTsplib(text: string, keepsWeights: boolean): Draft {
  const document = new Document(text);
  checkFeatures(document);
  const nodes = findNodes(document);
  const type = keepsWeights ? weightType(document) : "EXACT_2D";
  const isTabulated = !DISTANCES.has(type);
  if (isTabulated) {
    checkCount(`${type} needs a matrix of`, nodes.count, "places", MAX_MATRIX_PLACES);
  }
  const points = readPoints(nodes, type);
  const demands = readAmounts(nodes, "DEMAND_SECTION", "the demand");
  const serviceTimes = readServiceTimes(nodes);
  const depot = readDepot(nodes);
  if (demands[depot] > 0) {
    throw parseError(`the depot, node ${depot + nodes.first}, has a demand of ${demands[depot]}`);
  }
  if (document.has("SERVICE_TIME_SECTION") && serviceTimes[depot] > 0) {
    throw unsupported("SERVICE_TIME_SECTION has a time for the depot", "loading times");
  }

  const others = [...demands.keys()].filter((node) => node !== depot);
  const customers = others.map((node): Customer => {
    const customer: Customer = { ...toPlace(points?.[node], type), demand: demands[node] };
    if (serviceTimes[node] > 0) customer.serviceTime = serviceTimes[node];
    return customer;
  });
  return {
    ...(points && { depot: toPlace(points[depot], type) }),
    customers,
    ...readLimits(document),
    ...(isTabulated
      ? { matrix: tabulate([depot, ...others], findWeights(nodes, type, points ?? [])) }
      : { distance: DISTANCES.get(type) }),
  };
}

function checkFeatures(document: Document): void {
  const type = document.word("TYPE");
  if (type) checkType(type, document.where("TYPE"));
  if (document.has("NUM_DAYS") && document.number("NUM_DAYS", "a count", isWhole) > 1) {
    throw unsupported(`${document.where("NUM_DAYS")}: the file has NUM_DAYS`, "several days");
  }
  if (document.word("NODE_COORD_TYPE") === "THREED_COORDS") {
    throw unsupported("NODE_COORD_TYPE is THREED_COORDS", "three dimensions");
  }
}

function findNodes(document: Document): Nodes {
  const count = document.number("DIMENSION", "a count from 1", (n) => isWhole(n) && n > 0);
  checkCount("DIMENSION claims", count - 1, "customers", MAX_CUSTOMERS);
  return { document, count, first: document.firstWord("DEMAND_SECTION") === "0" ? 0 : 1 };
}

function weightType(document: Document): string {
  const stated = document.word("EDGE_WEIGHT_TYPE");
  // VRPH writes the values of these two keys the wrong way round.
  const type = stated === "FUNCTION" ? document.word("EDGE_WEIGHT_FORMAT") : stated;
  if (document.has("EDGE_WEIGHT_SECTION")) {
    if (type === undefined || type === "EXPLICIT") return "EXPLICIT";
    throw unexpected(document.where("EDGE_WEIGHT_TYPE"), "EXPLICIT for EDGE_WEIGHT_SECTION", type);
  }
  if (type === undefined) {
    throw parseError(`the file has no EDGE_WEIGHT_TYPE; add it, or ${describeOption("distance")}`);
  }
  const known = [...DISTANCES.keys(), ...METRICS.keys(), "EXPLICIT"];
  if (!known.includes(type)) {
    throw new SdvrpError(
      "UNSUPPORTED",
      `EDGE_WEIGHT_TYPE ${describeValue(type)} is not supported; expected one of ${known.join(", ")}`,
    );
  }
  // LKH-3 scales to keep decimals through its rounding. Exact distances have them all.
  if (
    type !== "EXACT_2D" &&
    document.has("SCALE") &&
    document.number("SCALE", "a number", isAmount) !== 1
  ) {
    throw unsupported(`${document.where("SCALE")}: the file has SCALE`, "scaled roundings");
  }
  return type;
}

/** A section that has a node's number and then `fields` for each node, in any order. */
function readRows(
  { document, count, first }: Nodes,
  section: Keyword,
  fields: readonly string[],
  accepts?: (value: number) => boolean,
): number[][] {
  return document.section(section, (scanner) => {
    const rows = new Array<number[]>(count);
    const isNew = (id: number): boolean =>
      isWhole(id - first) && id - first < count && !rows[id - first];
    for (let read = 0; read < count; read++) {
      const describe = (): string =>
        `a new node from ${first} to ${count + first - 1} (${section} has had ${read} of ${count})`;
      const id = scanner.number(describe, isNew);
      rows[id - first] = fields.map((field) =>
        scanner.number(() => `${field} of node ${id}`, accepts),
      );
    }
    return rows;
  });
}

function readAmounts(nodes: Nodes, section: Keyword, field: string): number[] {
  return readRows(nodes, section, [field], isAmount).map(([amount]) => amount);
}

/** Beside explicit weights, places serve only the map. */
function readPoints(nodes: Nodes, type: string): Point[] | undefined {
  const sections = ["NODE_COORD_SECTION", "DISPLAY_DATA_SECTION"] as const;
  const section = sections.find((name) => nodes.document.has(name));
  if (section === undefined && type === "EXPLICIT") return undefined;
  return readRows(nodes, section ?? sections[0], ["x", "y"]);
}

function readServiceTimes(nodes: Nodes): number[] {
  const { document, count } = nodes;
  if (document.has("SERVICE_TIME_SECTION")) {
    return readAmounts(nodes, "SERVICE_TIME_SECTION", "the service time");
  }
  if (!document.has("SERVICE_TIME")) return [];
  return new Array(count).fill(document.number("SERVICE_TIME", "a number from 0", isAmount));
}

function readDepot({ document, count, first }: Nodes): number {
  if (!document.has("DEPOT_SECTION")) return 0;
  return document.section("DEPOT_SECTION", (scanner) => {
    const isNode = (id: number): boolean => isWhole(id - first) && id - first < count;
    const id = scanner.number(
      () => `the depot's node, from ${first} to ${count + first - 1}`,
      isNode,
    );
    const next = parseDecimal(scanner.word ?? "");
    if (isNode(next)) {
      throw unsupported(`${scanner.where}: DEPOT_SECTION has a second node`, "several depots");
    }
    if (next === -1) scanner.skip();
    return id - first;
  });
}

function readLimits(document: Document): Partial<Problem> {
  const limits: Partial<Problem> = {};
  if (document.has("CAPACITY")) limits.capacity = document.number("CAPACITY", "a number", isAmount);
  // Some collections write 0 where there is no limit.
  const vehicles = document.has("VEHICLES") && document.number("VEHICLES", "a count", isWhole);
  const length = document.has("DISTANCE") && document.number("DISTANCE", "a number", isAmount);
  if (vehicles) limits.maxVehicles = vehicles;
  if (length) limits.maxRouteLength = length;
  return limits;
}

function toPlace(point: Point | undefined, type: string): Place {
  if (point === undefined) return {};
  const [x, y] = point;
  if (type !== "GEO") return { x, y };
  const lon = geoDegrees(y);
  return { lat: geoDegrees(x), lon: lon - 360 * Math.round(lon / 360) };
}

function findWeights({ document, count }: Nodes, type: string, points: Point[]): Weights {
  const metric = METRICS.get(type);
  if (metric) return (from, to) => metric(points[from], points[to]);
  const format = document.word("EDGE_WEIGHT_FORMAT") ?? "";
  if (!LAYOUTS.has(format)) {
    const layouts = [...LAYOUTS.keys()].join(", ");
    throw unexpected(document.where("EDGE_WEIGHT_FORMAT"), `one of ${layouts}`, format);
  }
  return document.section("EDGE_WEIGHT_SECTION", (scanner) => readWeights(scanner, format, count));
}

function tabulate(order: readonly number[], weights: Weights): number[][] {
  return order.map((from) => order.map((to) => (from === to ? 0 : weights(from, to))));
}
