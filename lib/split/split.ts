import { compile } from "../model/compile.js";
import { isRequired } from "../model/day/day.js";
import { SdvrpError } from "../model/error.js";
import { MAX_ROUTES } from "../model/limits.js";
import { describeLocation, formatUnits, type Model, mostStopsAt } from "../model/model.js";
import type { CustomerId, ProblemInput } from "../model/problem.js";
import { fromUnits } from "../model/quantity.js";
import { validateProblem } from "../model/validate.js";
import { formatNumber } from "../model/wording.js";
import { aasaSizes } from "./aasa.js";
import { coinSizes } from "./coins.js";
import { splitByFunction } from "./custom.js";
import { Cutter, Pieces } from "./pieces.js";
import { type Split, validateSplit } from "./rule.js";

/** A part of a demand, cut before the search. */
export interface Piece {
  customer: CustomerId;
  quantity: number;
}

/** The pieces, and the model in whose terms they are: a rule can change its units or limits. */
export interface SplitModel {
  model: Model;
  pieces: Pieces;
}

/** The pieces that a solve starts from, in the order of the customers. */
export function splitDemands(problem: ProblemInput, split: Split = "aasa"): Piece[] {
  return listPieces(splitModel(compile(validateProblem(problem)), validateSplit(split, "split")));
}

export function listPieces({ model, pieces }: SplitModel): Piece[] {
  return Array.from({ length: pieces.count }, (_, index) => ({
    customer: model.ids[pieces.locations[index]],
    quantity: fromUnits(pieces.units[index], model.decimals),
  }));
}

export function splitModel(model: Model, split: Split): SplitModel {
  checkTruckloads(model);
  if (typeof split === "function") return splitByFunction(model, split);
  if (split === "none") return keepWhole(model);
  if (split === "coins-20" || split === "coins-25") {
    const sizes = coinSizes(model.capacity, split);
    return splitBySizes(model, () => sizes);
  }
  return splitBySizes(model, aasaSizes(model, split === "aasa" ? {} : split));
}

function checkTruckloads(model: Model): void {
  const truckloads = Math.ceil(model.totalDemand / model.capacity);
  if (truckloads <= MAX_ROUTES) return;
  throw new SdvrpError(
    "LIMIT_EXCEEDED",
    `a total demand of ${formatUnits(model, model.totalDemand)} with a capacity of ${formatUnits(model, model.capacity)} needs ${formatNumber(truckloads)} routes; the limit is ${formatNumber(MAX_ROUTES)}`,
  );
}

function keepWhole(model: Model): SplitModel {
  const { day, capacity } = model;
  const pieces = new Pieces(model.size - 1);
  for (let location = 1; location < model.size; location++) {
    const demand = model.demands[location];
    if (demand > capacity && (!day || isRequired(day, location))) {
      throw new SdvrpError(
        "INFEASIBLE",
        `${describeLocation(model, location)} has a demand of ${formatUnits(model, demand)}, above the capacity of ${formatUnits(model, capacity)}, and split is "none"`,
      );
    }
    // An order that may be left can be too large for its one stop, but no piece can.
    pieces.add(location, capacity, Math.ceil(demand / capacity) - 1);
    pieces.add(location, demand % capacity || capacity);
  }
  const maxVisits = new Int32Array(model.size).fill(1);
  // With one stop for each whole order, no minDelivery can bind. A day may deliver a part.
  const minDeliveries = day ? model.minDeliveries : new Float64Array(0);
  return { model: { ...model, maxVisits, minDeliveries }, pieces };
}

function splitBySizes(model: Model, sizesAt: (location: number) => readonly number[]): SplitModel {
  const cutter = new Cutter(model.capacity, model.size - 1);
  for (let location = 1; location < model.size; location++) {
    const demand = model.demands[location];
    const lot = model.day?.orders.lots[location] ?? 0;
    const goesWhole = demand <= model.capacity && mostStopsAt(model, location) === 1;
    if (goesWhole) cutter.pieces.add(location, demand);
    else if (lot > 1 && lot <= model.capacity)
      cutter.cutLots(location, demand, sizesAt(location), lot);
    else cutter.cut(location, demand, sizesAt(location));
  }
  return { model, pieces: cutter.pieces };
}
