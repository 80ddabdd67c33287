import { SdvrpError } from "../../model/error.js";
import type { Customer, Place } from "../../model/problem.js";
import { describeValue } from "../../model/wording.js";
import type { Draft } from "../draft.js";
import { describeOption, parseError, unexpected, unsupported } from "../errors.js";
import type { ParseProblemOptions, ReadProblemOptions } from "../options.js";
import { parseDecimal } from "../scanner.js";
import { type Header, requireColumn } from "./header.js";
import { Rows } from "./rows.js";
import { foldName } from "./table.js";

export interface Orders {
  draft: Draft;
  /** What a matrix with labels calls the depot. */
  depotName: string;
  /** Whether the table's order of places is the problem's. */
  isDepotFirst: boolean;
}

type Axes = readonly [] | readonly ["x", "y"] | readonly ["lat", "lon"];

const DEPOT_NAME = "depot";
const CUSTOMER_LIMITS = ["serviceTime", "maxVisits", "minDelivery"] as const;

/** A problem from a table with a row for each order. */
export function readOrders(header: Header, options: ReadProblemOptions): Orders {
  const rows = new Rows(header, options);
  if (rows.indexes.length === 0)
    throw parseError(`${rows.where(header.row)}: no rows follow the header`);
  const hasMatrix = options.matrix !== undefined;
  const axes = findAxes(header, rows, hasMatrix);
  const idField = rows.has("id") ? "id" : "name";
  const depot = findDepot(rows, axes, options.depot);
  if (depot.row === undefined && depot.place === undefined && !hasMatrix) throw noDepot(depot.name);
  if (depot.row !== undefined) checkDepotRow(rows, depot.row);

  const readPlace = (row: number): Place =>
    hasMatrix && !axes.some((axis) => rows.isFilled(row, axis))
      ? {}
      : Object.fromEntries(axes.map((axis) => [axis, rows.number(row, axis)]));
  const readId = rows.has(idField) ? idReader(rows, idField) : undefined;
  const customers = rows.indexes
    .filter((row) => row !== depot.row)
    .map((row) => {
      const customer: Customer = {
        ...(readId && { id: readId(row) }),
        ...readPlace(row),
        demand: rows.number(row, "demand"),
      };
      for (const field of CUSTOMER_LIMITS) {
        if (rows.isFilled(row, field)) customer[field] = rows.number(row, field);
      }
      return customer;
    });

  const place = depot.place ?? (depot.row === undefined ? undefined : readPlace(depot.row));
  return {
    draft: { ...(place && { depot: place }), customers, capacity: readCapacity(rows) },
    depotName: (depot.row !== undefined && rows.text(depot.row, idField)) || depot.name,
    isDepotFirst: depot.row === undefined || depot.row === rows.indexes[0],
  };
}

function findAxes(header: Header, rows: Rows, hasMatrix: boolean): Axes {
  const pairs = [["lat", "lon"] as const, ["x", "y"] as const];
  const axes =
    pairs.find((pair) => pair.every((axis) => rows.has(axis))) ??
    pairs.find((pair) => pair.some((axis) => rows.has(axis)));
  if (axes === undefined && !hasMatrix) {
    throw parseError(
      `${rows.where(header.row)}: found no columns for x and y, or lat and lon; name them with the option "columns" (--column lat=TITLE), or give ${describeOption("matrix")}`,
    );
  }
  for (const axis of axes ?? []) requireColumn(header, axis);
  return axes ?? [];
}

/** A depot given as a place moves the row called "depot", if there is one. */
function findDepot(
  rows: Rows,
  axes: Axes,
  option: ParseProblemOptions["depot"] = DEPOT_NAME,
): { name: string; row: number | undefined; place?: Place } {
  if (typeof option !== "string") {
    return { name: DEPOT_NAME, row: findRow(rows, DEPOT_NAME), place: option };
  }
  const row = findRow(rows, option);
  const numbers = option.split(",").map((text) => parseDecimal(text.trim()));
  const isPlace = axes.length === numbers.length && !numbers.some(Number.isNaN);
  if (row !== undefined || !isPlace) return { name: option, row };
  return findDepot(rows, axes, Object.fromEntries(axes.map((axis, at) => [axis, numbers[at]])));
}

function findRow(rows: Rows, name: string): number | undefined {
  const wanted = foldName(name);
  const fields = ["id", "name", "type"] as const;
  const [row, second] = rows.indexes.filter((index) =>
    fields.some((field) => rows.has(field) && foldName(rows.text(index, field)) === wanted),
  );
  if (second === undefined) return row;
  const cause = `${rows.where(row)} and row ${second + 1} are both called ${describeValue(name)}`;
  throw unsupported(cause, "several depots");
}

function noDepot(name: string): SdvrpError {
  return new SdvrpError(
    name === DEPOT_NAME ? "PARSE_ERROR" : "INVALID_OPTIONS",
    `no row is called ${describeValue(name)}; give the depot's id, or its place as in "52.52,13.40", with ${describeOption("depot")}`,
  );
}

function checkDepotRow(rows: Rows, row: number): void {
  const isAbove0 = (field: "demand" | "serviceTime"): boolean =>
    /\d/.test(rows.text(row, field)) && rows.number(row, field) > 0;
  if (isAbove0("demand")) {
    throw unexpected(rows.where(row, "demand"), "no demand at the depot", rows.text(row, "demand"));
  }
  if (isAbove0("serviceTime")) {
    throw unsupported(`${rows.where(row)}: the depot has a service time`, "loading times");
  }
}

/** Refuses an id that is missing, or that it has read before. */
function idReader(rows: Rows, field: "id" | "name"): (row: number) => string {
  const owners = new Map<string, number>();
  return (row) => {
    const id = rows.text(row, field).normalize();
    if (id === "") throw unexpected(rows.where(row, field), "the customer's id or name", id);
    const owner = owners.get(id);
    if (owner !== undefined) {
      throw new SdvrpError(
        "INVALID_PROBLEM",
        `${rows.where(row, field)}: ${describeValue(id)} is also in row ${owner + 1}; add the orders up, or give each its own id`,
      );
    }
    owners.set(id, row);
    return id;
  };
}

function readCapacity(rows: Rows): number | undefined {
  const [first, ...others] = rows.indexes.filter((row) => rows.isFilled(row, "capacity"));
  if (first === undefined) return undefined;
  const capacity = rows.number(first, "capacity");
  const odd = others.find((row) => rows.number(row, "capacity") !== capacity);
  if (odd === undefined) return capacity;
  throw unsupported(`${rows.where(odd, "capacity")} differs from row ${first + 1}`, "mixed fleets");
}
