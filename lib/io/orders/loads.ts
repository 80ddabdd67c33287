// Which column is the demand, and which others are loads that the vehicles limit.

import { describeOption, parseError } from "../errors.js";
import type { Body } from "../table/body.js";
import { type Column, hasNumbers } from "../table/column.js";
import { Quantities } from "../table/quantities.js";
import { looksLikeLimit } from "../table/refusals.js";
import { type Measure, measureCalled } from "../units/measures.js";
import { describeColumnChoice, type OrderField } from "./titles.js";

export interface Loads {
  demand: Quantities;
  /** By the name that the vehicles give the measure. */
  extras: Map<string, Quantities>;
}

/** What the vehicles are limited in. */
export interface Limits {
  /** The measures of their capacities that have one, by name. */
  measures: ReadonlyMap<string, Measure>;
  /** Whether there is also a capacity in no stated measure, which is then the demand's. */
  hasPlainCapacity: boolean;
}

/** Numbers under such titles count no goods. */
const NO_QUANTITY =
  /price|preis|prix|prec[io]|prezzo|prijs|cost|kost|cout|value|wert|valeur|valor|importe?|montant|betrag|bedrag|revenue|eur$|usd|gbp|floor|etage|zone|route|tour|seq|rank|year|week|day|date|index|dist|km$|alt|elev|height|width|length|temp|fax|(?:id|no|nr|code|number|nummer)$/;

export function takeLoads(body: Body<OrderField>, limits: Limits): Loads {
  const loads = body.candidates("load").map((column) => new Quantities(column));
  const others = [
    ...body.unknown().filter(mayBeQuantity),
    ...body.candidates("demand").slice(0, 1),
  ];
  const offered = [...loads, ...others.map((column) => new Quantities(column))];
  const extras = new Map<string, Quantities>();
  for (const [name, { kind }] of limits.measures) {
    const fitting = offered.filter(
      ({ column, measure }) =>
        column.samples.length > 0 && (measure ?? measureCalled(`${column.heading}`)).kind === kind,
    );
    if (fitting.length > 1) {
      throw body.explainRivals(
        "demand",
        fitting.map(({ column }) => column),
      );
    }
    if (fitting.length === 1) extras.set(name, fitting[0]);
  }
  const demand = chooseDemand(body, loads, extras, limits);
  body.use(demand.column, "demand");
  for (const [name, { column }] of extras) {
    if (column !== demand.column) body.use(column, `extraLoad.${name}`);
  }
  return { demand, extras };
}

function chooseDemand(
  body: Body<OrderField>,
  loads: readonly Quantities[],
  extras: ReadonlyMap<string, Quantities>,
  limits: Limits,
): Quantities {
  const limited = [...extras.values()];
  const [stated] = body.candidates("demand");
  // With a capacity only in kilograms, it is the weight that fills a vehicle.
  const mustBeLimited = !limits.hasPlainCapacity && limited.length === limits.measures.size;
  if (stated && (body.isChosen(stated) || !mustBeLimited || limited.length === 0)) {
    return new Quantities(body.take("demand") as Column);
  }
  if (!limits.hasPlainCapacity && limited.length > 0) {
    return limited.find(({ measure }) => !/^(?:kg|m3)$/.test(measure?.kind ?? "")) ?? limited[0];
  }
  const isFree = (column: Column): boolean => !limited.some((load) => load.column === column);
  const free = loads.filter(({ column }) => isFree(column) && column.samples.length > 0);
  if (free.length === 1) return free[0];
  if (free.length > 1) {
    const names = free.map(({ column }) => column.name).join(", ");
    throw parseError(
      `${body.where}: the columns ${names} could each be the demand; choose with ${describeColumnChoice("demand")}, and limit the others with ${describeOption("extraCapacity")}`,
    );
  }
  const [unknown, rival] = body.unknown().filter((one) => isFree(one) && mayBeQuantity(one));
  if (unknown && !rival) return new Quantities(unknown);
  const last = rival ? undefined : (limited.at(0) ?? loads.at(0));
  if (last) return last;
  throw body.explainMissing("demand");
}

function mayBeQuantity(column: Column): boolean {
  const isSigned = column.samples.some((cell) => /^-|^0\d/.test(`${cell}`));
  return (
    hasNumbers(column) &&
    !isSigned &&
    !looksLikeLimit(column) &&
    !NO_QUANTITY.test(column.title.full) &&
    column.title.full !== ""
  );
}
