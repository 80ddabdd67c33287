import {
  AMOUNT,
  COORDINATE,
  COUNT,
  ID,
  LENGTH_LIMIT,
  POSITIVE_QUANTITY,
  QUANTITY,
} from "./declared/values.js";
import { SdvrpError } from "./error.js";
import {
  ARRAY,
  badField,
  badValue,
  type Fields,
  findBadField,
  isFields,
  numberRule,
  OBJECT,
  plainName,
  type Rule,
  type Shape,
  shapeOf,
  wholeNumberRule,
} from "./fields.js";
import { MAX_CUSTOMERS, MAX_MAGNITUDE, MAX_MATRIX_PLACES } from "./limits.js";
import type { Customer, Place, Problem } from "./problem.js";
import { describeValue, formatNumber } from "./wording.js";

const PLACE_RULES = {
  x: COORDINATE,
  y: COORDINATE,
  lat: numberRule("a number from -90 to 90", -90, 90),
  lon: numberRule("a number from -180 to 180", -180, 180),
};

const DEPOT = shapeOf(PLACE_RULES);

const CUSTOMER = shapeOf({
  id: ID,
  ...PLACE_RULES,
  demand: QUANTITY,
  serviceTime: AMOUNT,
  maxVisits: COUNT,
  minDelivery: QUANTITY,
});

const PROBLEM = shapeOf({
  depot: OBJECT,
  customers: ARRAY,
  capacity: POSITIVE_QUANTITY,
  distance: {
    expected: '"euclidean" or "rounded"',
    accepts: (value) => value === "euclidean" || value === "rounded",
  },
  matrix: {
    expected: "an array of rows or a Float64Array",
    accepts: (value) => Array.isArray(value) || value instanceof Float64Array,
  },
  maxVehicles: COUNT,
  maxRouteLength: LENGTH_LIMIT,
  vehicleCost: AMOUNT,
  stopCost: AMOUNT,
  maxVisits: COUNT,
  minDelivery: QUANTITY,
});

/** What other routing tools call the features that we lack. Matched against `plainName`. */
const UNSUPPORTED_FEATURES: readonly [RegExp, string][] = [
  [/^(timewindow|tw$|tw(early|late|start|end)|readytime|due(date|time)|deadline)/, "time windows"],
  [/^(earliest|latest|release(date|time))/, "time windows"],
  [/^(pickup|backhaul|shipment)/, "pickups"],
  [/^depots$/, "several depots"],
  [/^(vehicletypes|fleet|capacities)$/, "mixed fleets"],
  [/^skills?$/, "skills"],
  [/^(priority|prize)$/, "optional customers"],
  [/^breaks$/, "driver breaks"],
];

/** Returns its argument, unchanged, if that is a well-formed problem. Throws `SdvrpError` if not. */
export function validateProblem(input: unknown): Problem {
  checkObject(input, PROBLEM, () => "problem");
  const problem = input as Problem;
  if (problem.customers === undefined) throw missing("problem.customers", ARRAY);
  if (problem.capacity === undefined) throw missing("problem.capacity", POSITIVE_QUANTITY);
  checkSize(problem);
  if (problem.depot !== undefined) checkObject(problem.depot, DEPOT, () => "depot");
  checkCustomers(problem.customers);
  checkIds(problem.customers);
  checkPlaces(problem);
  if (problem.matrix !== undefined) checkMatrix(problem.matrix, problem.customers.length + 1);
  return problem;
}

function invalid(message: string): SdvrpError {
  return new SdvrpError("INVALID_PROBLEM", message);
}

function missing(path: string, rule: Rule): SdvrpError {
  return badValue("INVALID_PROBLEM", path, rule.expected, undefined);
}

/** `path` is a function because building a path for every customer costs more than the checks. */
function checkObject(value: unknown, shape: Shape, path: () => string): void {
  if (!isFields(value)) throw badValue("INVALID_PROBLEM", path(), OBJECT.expected, value);
  const name = findBadField(value, shape);
  if (name !== undefined) throw explainField(path(), value, shape, name);
}

function explainField(owner: string, fields: Fields, shape: Shape, name: string): SdvrpError {
  const feature = UNSUPPORTED_FEATURES.find(([pattern]) => pattern.test(plainName(name)))?.[1];
  if (feature) {
    const cause = `${owner} has the field ${describeValue(name)}`;
    return new SdvrpError("UNSUPPORTED", `${cause}, but ${feature} are not supported`);
  }
  const error = badField("INVALID_PROBLEM", owner, fields, shape, name);
  const maySwap = name === "lat" && shape.has(name) && Number.isFinite(fields.lat);
  return maySwap ? invalid(`${error.message}; lat and lon may be swapped`) : error;
}

function checkSize({ customers, matrix }: Problem): void {
  if (customers.length > MAX_CUSTOMERS) {
    throw new SdvrpError(
      "LIMIT_EXCEEDED",
      `problem.customers has ${formatNumber(customers.length)} customers; the limit is ${formatNumber(MAX_CUSTOMERS)}`,
    );
  }
  if (matrix !== undefined && customers.length + 1 > MAX_MATRIX_PLACES) {
    throw new SdvrpError(
      "LIMIT_EXCEEDED",
      `problem.matrix is for ${formatNumber(customers.length + 1)} places; the limit is ${formatNumber(MAX_MATRIX_PLACES)}`,
    );
  }
}

function checkCustomers(customers: readonly Customer[]): void {
  let index = 0;
  const path = (): string => `customers[${index}]`;
  for (; index < customers.length; index++) {
    checkObject(customers[index], CUSTOMER, path);
    if (customers[index].demand === undefined) throw missing(`${path()}.demand`, QUANTITY);
  }
}

/** Ids are compared as text, because most files cannot tell 7 from "7". */
function checkIds(customers: readonly Customer[]): void {
  if (customers.every(({ id }) => id === undefined)) return;
  const seen = new Set<string>();
  for (let index = 0; index < customers.length; index++) {
    const id = customers[index].id ?? index + 1;
    if (seen.add(String(id)).size > index) continue;
    const owner = [...seen].indexOf(String(id));
    const isDefault = customers[index].id === undefined || customers[owner].id === undefined;
    throw invalid(
      `customers[${index}].id must be unique, got ${describeValue(id)}, a duplicate of customers[${owner}].id` +
        (isDefault ? " (a customer with no id has its position, from 1)" : ""),
    );
  }
}

type PlaceKind = "{ x, y }" | "{ lat, lon }";

function checkPlaces({ depot, customers, matrix, distance }: Problem): void {
  let index = -1;
  const path = (): string => (index < 0 ? "depot" : `customers[${index}]`);
  let common: PlaceKind | undefined;
  for (; index < customers.length; index++) {
    const kind = placeKind(index < 0 ? (depot ?? {}) : customers[index], path);
    common ??= kind;
    if (kind === undefined ? matrix !== undefined : kind === common) continue;
    const expected = common ?? "{ x, y } or { lat, lon }";
    throw invalid(
      kind === undefined
        ? `${path()} must have ${expected} unless there is a matrix, got no place`
        : `${path()} must have ${expected} like the places before it, got ${kind}`,
    );
  }
  if (distance !== undefined && (matrix !== undefined || common !== "{ x, y }")) {
    const source = matrix === undefined ? "{ lat, lon } places" : "a matrix";
    throw invalid(`problem.distance is for { x, y } places, got "${distance}" with ${source}`);
  }
}

function placeKind({ x, y, lat, lon }: Place, path: () => string): PlaceKind | undefined {
  const isPlanar = x !== undefined || y !== undefined;
  const isOnEarth = lat !== undefined || lon !== undefined;
  if (isPlanar && isOnEarth) {
    throw invalid(`${path()} must have { x, y } or { lat, lon }, got parts of both`);
  }
  if (isPlanar) {
    if (x !== undefined && y !== undefined) return "{ x, y }";
    throw missing(`${path()}.${x === undefined ? "x" : "y"}`, COORDINATE);
  }
  if (isOnEarth) {
    if (lat !== undefined && lon !== undefined) return "{ lat, lon }";
    const name = lat === undefined ? "lat" : "lon";
    throw missing(`${path()}.${name}`, PLACE_RULES[name]);
  }
  return undefined;
}

function checkMatrix(matrix: ArrayLike<unknown>, size: number): void {
  const isFlat = matrix instanceof Float64Array;
  if (matrix.length !== (isFlat ? size * size : size)) {
    const expected = isFlat ? `${size} × ${size} entries` : `${size} rows`;
    throw invalid(
      `problem.matrix must have ${expected}, for the depot and then each customer, got ${matrix.length}`,
    );
  }
  for (let from = 0; from < size; from++) {
    if (isFlat) {
      checkRow(matrix.subarray(from * size, (from + 1) * size), from);
      continue;
    }
    const row = matrix[from];
    if (!Array.isArray(row) || row.length !== size) {
      throw badValue("INVALID_PROBLEM", `matrix[${from}]`, `an array of ${size}`, row);
    }
    checkRow(row, from);
  }
}

function checkRow(row: ArrayLike<unknown>, from: number): void {
  for (let to = 0; to < row.length; to++) {
    const entry = row[to];
    if (typeof entry === "number" && entry >= 0 && entry <= MAX_MAGNITUDE) continue;
    if (entry === null || entry === Infinity || to === from) continue;
    const expected = `${AMOUNT.expected}, or null or Infinity for no road`;
    throw badValue("INVALID_PROBLEM", `matrix[${from}][${to}]`, expected, entry);
  }
}
