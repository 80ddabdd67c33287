// An order that only some vehicles may deliver, or only one depot's, asks for a skill that only they get.

import type { Vehicle } from "../../model/problem.js";
import { describeValue } from "../../model/wording.js";
import { describeOption, unexpected } from "../errors.js";
import { findDepot } from "../fleet/depots.js";
import { hasBooleans } from "../table/column.js";
import { foldName } from "../table/table.js";
import { isNoLimit, isNothing, parseLabels } from "../units/values.js";
import type { OrderColumns } from "./columns.js";
import type { TableDepot } from "./depots.js";
import { addSkill, type TermReader } from "./terms.js";
import { VEHICLE_WORD } from "./titles.js";

const VEHICLE_TITLE = new RegExp(`^${VEHICLE_WORD}$`);

/** A vehicle, with all that an order may call it. */
export interface NamedVehicle {
  vehicle: Vehicle;
  labels: readonly string[];
}

export function takeVehicleTie(
  { body }: OrderColumns,
  fleet: readonly NamedVehicle[],
): TermReader[] {
  // Without a list of vehicles, a column "Vehicle" is yesterday's plan.
  const named =
    fleet.length > 1
      ? body.unknown().find(({ title }) => VEHICLE_TITLE.test(title.plain))
      : undefined;
  const column = body.take("vehicle") ?? (named && body.use(named, "vehicle"));
  if (!column) return [];
  if (fleet.every(({ labels }) => labels.length === 0)) {
    throw body.refuse(column, "which needs mixed fleets", `give ${describeOption("vehicles")}`);
  }
  const skills = new Map<string, string>();
  const skillFor = (row: number): string => {
    const skill = `vehicle ${parseLabels(column.cell(row)).join(" or ")}`;
    for (const label of parseLabels(column.cell(row))) {
      const fitting = fleet.filter(({ labels }) => labels.some((own) => foldName(own) === label));
      if (fitting.length === 0)
        throw unexpected(column.where(row), "a kind of vehicle that the fleet has", label);
      for (const { vehicle } of fitting) addSkill(vehicle, skill);
    }
    return skill;
  };
  return [
    (customer, row) => {
      const text = column.text(row);
      if (isNothing(text) || isNoLimit(text)) return;
      if (!skills.has(text)) skills.set(text, skillFor(row));
      addSkill(customer, skills.get(text) as string);
    },
  ];
}

export function depotSkill({ labels }: TableDepot): string {
  return `depot ${labels[0]}`;
}

/** The vehicles get their depot's skill later, when they are all known. */
export function takeDepotTie({ body }: OrderColumns, depots: readonly TableDepot[]): TermReader[] {
  const column = body.take("depot");
  if (!column || hasBooleans(column)) return [];
  if (depots.length === 1) {
    const [first, second] = new Set(column.samples.map(foldName));
    if (second === undefined) return [];
    const fault = `which names several depots, such as ${describeValue(first)} and ${describeValue(second)}`;
    throw body.refuse(column, fault, "give each a row with its place");
  }
  return [
    (customer, row) => {
      const text = column.text(row);
      if (isNothing(text) || isNoLimit(text)) return;
      addSkill(customer, depotSkill(depots[findDepot(depots, text, () => column.where(row))]));
    },
  ];
}
