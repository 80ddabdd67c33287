import { SdvrpError } from "../../model/error.js";
import { findFeatures } from "../../model/features.js";
import type { Vehicle } from "../../model/problem.js";
import { describeValue, formatCount } from "../../model/wording.js";
import type { Contact } from "../../render/details.js";
import type { Draft } from "../draft.js";
import { describeOption } from "../errors.js";
import { FleetTable } from "../fleet/vehicles.js";
import { Calendar } from "../hours/dates.js";
import { Hours } from "../hours/hours.js";
import type { ReadProblemOptions } from "../options.js";
import { OrderColumns } from "../orders/columns.js";
import { readDepots, type TableDepot } from "../orders/depots.js";
import type { Order } from "../orders/lines.js";
import { type Limits, type Loads, takeLoads } from "../orders/loads.js";
import { findHoursInNotes, readCapacity, readOrderRows } from "../orders/orders.js";
import {
  explainNoDepot,
  findDepots,
  guessDepot,
  listDataRows,
  refuseOtherWork,
} from "../orders/roles.js";
import { listSites } from "../orders/sites.js";
import { takeTerms } from "../orders/terms.js";
import { depotSkill, type NamedVehicle, takeDepotTie, takeVehicleTie } from "../orders/ties.js";
import { refuseLimits } from "../table/refusals.js";
import { describeRow, foldName } from "../table/table.js";
import { sizeOf } from "../units/amounts.js";
import { measureCalled } from "../units/measures.js";
import { distanceUnitOf, type Units } from "../units/units.js";
import type { TableContents } from "./contents.js";
import type { Drafted } from "./drafted.js";
import type { Inputs } from "./inputs.js";
import { describesVehicles, findClockOption, readSpeed } from "./overrides.js";
import { chooseRoadUse, chooseUnits, type Outlook } from "./road-use.js";

/** From a table with a row for each order, or for each line of one. */
export function draftFromTable(
  contents: TableContents,
  inputs: Inputs,
  options: ReadProblemOptions,
): Drafted {
  const { decimal, onWarning } = options;
  const hasMatrix = inputs.roads !== undefined && typeof options.matrix !== "function";

  // What the columns are, and which rows are what.
  const columns = new OrderColumns(contents.orders, decimal, hasMatrix);
  const fleetHeader = inputs.fleet ?? contents.fleet;
  const fleet = fleetHeader && new FleetTable(fleetHeader, decimal, onWarning);
  const capacity = columns.body.take("capacity");
  const loads = takeLoads(columns.body, listLimits(fleet, inputs.vehicles, options, !!capacity));
  const rows = listDataRows(columns, loads.demand.column, onWarning);
  refuseOtherWork(columns, rows);
  const found = findDepots(columns, rows, loads.demand.column, options.depot);
  const needsDepot = found.rows.length === 0 && !found.place;
  const apart =
    needsDepot && contents.depots
      ? new OrderColumns(contents.depots, decimal, hasMatrix)
      : undefined;
  if (needsDepot && !apart && options.depot === undefined)
    found.rows = guessDepot(columns, rows, loads.demand.column, onWarning);

  // The units, which all the tables and options decide together.
  const clockColumn = columns.clockColumn ?? fleet?.clockColumn ?? apart?.clockColumn;
  const clock = clockColumn ? `the column ${clockColumn.name}` : findClockOption(options);
  const outlook = lookAhead(columns, clock, !!fleet, inputs, options);
  const roadUse = chooseRoadUse(inputs.roads, outlook, options);
  const units = chooseUnits(inputs.roads, roadUse, outlook, options);
  const speed = readSpeed(options, units) ?? fleet?.readSpeed(units);
  const calendar = new Calendar();
  const hours = new Hours(
    columns.hours,
    columns.release ? [columns.release] : [],
    rows,
    calendar,
    units,
  );
  const shifts = fleet && new Hours(fleet.hours, [], fleet.rows, calendar, units);

  // The depots, the vehicles, and then the orders, which may name both.
  const listed = apart
    ? readDepotSheet(apart, calendar, units, options)
    : readDepots(columns, found.rows, hours, units, found.place);
  const depots = listed.length > 0 ? listed : [describeLoneDepot(found.place, hasMatrix, options)];
  const named = shifts ? fleet.read(shifts, depots, loads, units) : nameVehicles(inputs.vehicles);
  const vehicles = named.length > 0 ? named.map(({ vehicle }) => vehicle) : inputs.vehicles;
  const skills = [...(vehicles ?? []), options].flatMap((owner) => owner.skills ?? []);
  const depotTie = takeDepotTie(columns, depots);
  const terms = [
    ...takeTerms(
      columns,
      hours,
      (vehicles ?? options.skills) && new Set(skills.map(foldName)),
      units,
    ),
    ...takeVehicleTie(columns, named),
    ...depotTie,
  ];
  refuseLimits(columns.body, "serviceTime");
  const isDepot = new Set(found.rows);
  const orderRows = rows.filter((row) => !isDepot.has(row));
  const limited = keepLimited(loads, vehicles, options);
  columns.body.report("", onWarning);
  fleet?.body.report("vehicle ", onWarning);
  const orders = readOrderRows(columns, orderRows, limited, terms, units);

  const draft: Draft = {
    ...placeDepots(depots),
    customers: orders.map(({ customer }) => customer),
    ...(capacity && { capacity: readCapacity(capacity, rows) }),
  };
  return {
    draft,
    vehicles,
    depots,
    depotSkills: depotTie.length > 0 ? depots.map(depotSkill) : undefined,
    units,
    calendar,
    roadUse,
    speed,
    clock,
    listSites: () => listSites(columns, depots, orders, orderRows),
    describePlace(index) {
      const order = orders[index - depots.length];
      if (!order) return `${depots[index].where}: the depot`;
      const name = order.contact.name ?? order.customer.id;
      return `${describeRow(contents.orders.table, order.row)}: ${name === undefined ? "the order" : describeValue(name)}`;
    },
    contacts: listContacts(depots, orders),
    warnings: [
      ...findHoursInNotes(columns, orders),
      ...doubtDays(calendar),
      ...doubtServiceUnit(columns, inputs, units, options),
    ],
  };
}

function lookAhead(
  columns: OrderColumns,
  clock: string | undefined,
  hasFleet: boolean,
  inputs: Inputs,
  options: ReadProblemOptions,
): Outlook {
  const {
    axes,
    columns: [first],
  } = columns.places;
  const isGrid = /easting|rechtswert/.test(first?.title.plain ?? "");
  const hasShifts =
    findFeatures({ customers: [], vehicles: inputs.vehicles ?? [] }).clock !== undefined;
  return {
    isTable: true,
    isOnEarth: axes[0] === "lat",
    hasClock: clock !== undefined || hasShifts,
    hasVehicles: hasFleet || !!inputs.vehicles || describesVehicles(options),
    hasRouteLength: (options.maxRouteLength ?? Infinity) < Infinity,
    hasOwnTimes: hasShifts,
    hasOwnMatrix: false,
    planeUnit: distanceUnitOf(sizeOf(first?.title.unit, "distance")) ?? (isGrid ? "m" : undefined),
  };
}

function listLimits(
  fleet: FleetTable | undefined,
  vehicles: readonly Vehicle[] | undefined,
  options: ReadProblemOptions,
  hasColumn: boolean,
): Limits {
  const names = [...(fleet?.measured.keys() ?? []), ...listMeasures(vehicles, options)];
  return {
    measures: new Map(names.map((name) => [name, measureCalled(name)])),
    hasPlainCapacity:
      !fleet ||
      !!fleet.plain ||
      hasColumn ||
      (options.capacity !== undefined && fleet.measured.size === 0),
  };
}

function listMeasures(
  vehicles: readonly Vehicle[] | undefined,
  options: ReadProblemOptions,
): string[] {
  return [...(vehicles ?? []), options].flatMap(({ extraCapacity }) =>
    Object.keys(extraCapacity ?? {}),
  );
}

/** The loads that are left to limit, now that the demand has its capacity. */
function keepLimited(
  { demand, extras }: Loads,
  vehicles: readonly Vehicle[] | undefined,
  options: ReadProblemOptions,
): Loads {
  const names = new Set(listMeasures(vehicles, options));
  for (const name of names) {
    if (extras.has(name)) continue;
    const message = `the vehicles have a limit in ${describeValue(name)}, but the orders have no column for that`;
    if (options.extraCapacity?.[name] !== undefined)
      throw new SdvrpError("INVALID_OPTIONS", message);
    options.onWarning?.(message);
  }
  return { demand, extras: new Map([...extras].filter(([name]) => names.has(name))) };
}

function nameVehicles(vehicles: readonly Vehicle[] = []): NamedVehicle[] {
  return vehicles.map((vehicle, index) => ({ vehicle, labels: [String(vehicle.id ?? index + 1)] }));
}

function readDepotSheet(
  columns: OrderColumns,
  calendar: Calendar,
  units: Units,
  { depot, onWarning }: ReadProblemOptions,
): TableDepot[] {
  const { body } = columns;
  const hours = new Hours(columns.hours, [], body.rows, calendar, units);
  const depots = readDepots(columns, body.rows, hours, units).map((one) => ({
    ...one,
    row: undefined,
  }));
  body.take("depot", "name");
  refuseLimits(body, "serviceTime");
  body.report("depot ", onWarning);
  return depots.filter(
    ({ labels }) =>
      depot === undefined || labels.some((label) => foldName(label) === foldName(`${depot}`)),
  );
}

/** One that has no row: the option gives its place, or only the matrix knows it. */
function describeLoneDepot(
  place: TableDepot["place"] | undefined,
  hasMatrix: boolean,
  { depot }: ReadProblemOptions,
): TableDepot {
  const labels = typeof depot === "string" && !place ? [depot] : [];
  if (!place && !hasMatrix) throw explainNoDepot(labels[0]);
  return { labels, place: place ?? {}, contact: {}, where: describeOption("depot") };
}

function placeDepots(depots: readonly TableDepot[]): Pick<Draft, "depot" | "depots"> {
  if (depots.length > 1)
    return { depots: depots.map(({ labels, place }) => ({ id: labels[0], ...place })) };
  const [{ place, row }] = depots;
  return row !== undefined || Object.keys(place).length > 0 ? { depot: place } : {};
}

function listContacts(
  depots: readonly TableDepot[],
  orders: readonly Order[],
): Drafted["contacts"] {
  // With no prototype, so that any id is only a key.
  const customers: Record<string, Contact> = Object.create(null);
  orders.forEach(({ customer, contact }, index) => {
    if (contact.name ?? contact.address ?? contact.phone ?? contact.notes)
      customers[customer.id ?? index + 1] = contact;
  });
  const named = depots.map(({ labels, contact }) => [
    depots.length > 1 ? labels[0] : "depot",
    contact,
  ]);
  return { customers, depots: Object.fromEntries(named) };
}

function doubtDays(calendar: Calendar): string[] {
  const days = calendar.listDays();
  if (days.length < 2) return [];
  return [
    `the hours fall on ${formatCount(days.length, "day")}, from ${days[0]} to ${days.at(-1)}; times run from midnight of the first`,
  ];
}

/** Without a clock, a service time is a plain number, whatever its title says. */
function doubtServiceUnit(
  { simple }: OrderColumns,
  { roads }: Inputs,
  units: Units,
  { maxRouteLength = Infinity }: ReadProblemOptions,
): string[] {
  const column = simple.get("serviceTime");
  const size = sizeOf(column?.title.unit, "time");
  const own = units.facts.distance === "none" ? roads?.durations?.size : undefined;
  if (
    !column ||
    units.facts.isTimed ||
    maxRouteLength === Infinity ||
    !size ||
    !own ||
    own === size
  )
    return [];
  return [
    `the column ${column.name} is added as it stands to a matrix in another unit; ${describeOption("maxDuration")} converts it`,
  ];
}
