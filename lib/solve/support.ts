import { SdvrpError } from "../model/error.js";
import { describeLocation, type Model } from "../model/model.js";
import type { Settings } from "./options.js";

/** Refuses what the chosen engine cannot honour. `"anneal"` honours everything. */
export function checkSupport(model: Model, settings: Settings): void {
  const { engine } = settings;
  if (engine === "anneal") return;
  const feature =
    beyondWholePieces(model, settings) ?? (engine === "rtr" && beyondRtr(model, settings));
  if (!feature) return;
  const name = engine === "rtr" ? 'engine "rtr"' : "an engine function";
  throw new SdvrpError("UNSUPPORTED", `${name} cannot honour ${feature}; engine "anneal" can`);
}

/** An engine that sees only pieces cannot tell which of them share a stop. */
function beyondWholePieces(model: Model, { split, initial }: Settings): string | undefined {
  if (initial) return "initial";
  if (model.stopCost > 0) return "stopCost";
  if (split === "none") return undefined;
  if (model.maxVisits.length > 0) return "maxVisits";
  if (model.minDeliveries.length > 0) return "minDelivery";
  return undefined;
}

function beyondRtr(model: Model, { threads }: Settings): string | undefined {
  if (threads > 1) return "threads above 1";
  if (model.maxVehicles < Infinity) return "maxVehicles";
  if (model.vehicleCost > 0) return "vehicleCost";
  return model.metric === "matrix" ? irregularRoad(model) : undefined;
}

function irregularRoad(model: Model): string | undefined {
  const { matrix, size } = model;
  for (let from = 1; from < size; from++) {
    for (let to = 0; to < from; to++) {
      const [there, back] = [matrix[from * size + to], matrix[to * size + from]];
      if (there === back && there < Infinity) continue;
      const kind =
        there + back < Infinity ? "an asymmetric matrix" : "a matrix with a missing road";
      return `${kind} (between ${describeLocation(model, to)} and ${describeLocation(model, from)})`;
    }
  }
  return undefined;
}
