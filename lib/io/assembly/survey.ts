// What the columns of a day's tables are, and which rows are what. No value is read yet.

import { SdvrpError } from "../../model/error.js";
import { findFeatures } from "../../model/features.js";
import type { Vehicle } from "../../model/problem.js";
import { describeValue } from "../../model/wording.js";
import { FleetTable } from "../fleet/vehicles.js";
import type { ReadProblemOptions } from "../options.js";
import { OrderColumns } from "../orders/columns.js";
import { type Limits, type Loads, takeLoads } from "../orders/loads.js";
import type { DepotRows } from "../orders/roles.js";
import { findDepots, guessDepot, listDataRows, refuseOtherWork } from "../orders/roles.js";
import type { Column } from "../table/column.js";
import { sizeOf } from "../units/amounts.js";
import { measureCalled } from "../units/measures.js";
import { distanceUnitOf } from "../units/units.js";
import type { TableContents } from "./contents.js";
import type { Inputs } from "./inputs.js";
import { describesVehicles, findClockOption } from "./overrides.js";
import type { Outlook } from "./road-use.js";

export interface Survey {
  columns: OrderColumns;
  loads: Loads;
  capacity: Column | undefined;
  /** Of orders and depots. */
  rows: number[];
  depots: DepotRows;
  /** If the depots have a sheet of their own. */
  depotColumns: OrderColumns | undefined;
  fleet: FleetTable | undefined;
  /** Whether a matrix makes coordinates needless. */
  hasMatrix: boolean;
}

export function surveyTables(
  contents: TableContents,
  inputs: Inputs,
  options: ReadProblemOptions,
): Survey {
  const { decimal, onWarning } = options;
  const hasMatrix = inputs.roads !== undefined && typeof options.matrix !== "function";
  const columns = new OrderColumns(contents.orders, decimal, hasMatrix);
  const fleetHeader = inputs.fleet ?? contents.fleet;
  const fleet = fleetHeader && new FleetTable(fleetHeader, decimal, onWarning);
  const capacity = columns.body.take("capacity");
  const loads = takeLoads(columns.body, listLimits(fleet, inputs.vehicles, options, !!capacity));
  const demand = loads.demand.column;
  const rows = listDataRows(columns, demand, onWarning);
  refuseOtherWork(columns, rows);

  const depots = findDepots(columns, rows, demand, options.depot);
  let depotColumns: OrderColumns | undefined;
  if (depots.rows.length === 0 && !depots.place) {
    if (contents.depots) depotColumns = new OrderColumns(contents.depots, decimal, hasMatrix);
    else if (options.depot === undefined)
      depots.rows = guessDepot(columns, rows, demand, onWarning);
  }
  return { columns, loads, capacity, rows, depots, depotColumns, fleet, hasMatrix };
}

/** What first asks for travel times, as a message names it. */
export function findClock(
  { columns, fleet, depotColumns }: Survey,
  options: ReadProblemOptions,
): string | undefined {
  const column = columns.clockColumn ?? fleet?.clockColumn ?? depotColumns?.clockColumn;
  return column ? `the column ${column.name}` : findClockOption(options);
}

export function lookAhead(survey: Survey, inputs: Inputs, options: ReadProblemOptions): Outlook {
  const {
    axes,
    columns: [first],
  } = survey.columns.places;
  const isGrid = /easting|rechtswert/.test(first?.title.plain ?? "");
  const hasShifts =
    findFeatures({ customers: [], vehicles: inputs.vehicles ?? [] }).clock !== undefined;
  return {
    isTable: true,
    isOnEarth: axes[0] === "lat",
    hasClock: findClock(survey, options) !== undefined || hasShifts,
    hasVehicles: !!survey.fleet || !!inputs.vehicles || describesVehicles(options),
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
  const names = [...(fleet?.capacities.measured.keys() ?? []), ...listMeasures(vehicles, options)];
  return {
    measures: new Map(names.map((name) => [name, measureCalled(name)])),
    hasPlainCapacity:
      !fleet ||
      !!fleet.capacities.plain ||
      hasColumn ||
      (options.capacity !== undefined && fleet.capacities.measured.size === 0),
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
export function keepLimited(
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
