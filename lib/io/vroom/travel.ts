// VROOM prices and limits both driving time and distance. Our model has one matrix for that, beside
// the durations, so the request must get by with one measure of travel.
import { SdvrpError } from "../../model/error.js";
import { badValue } from "../../model/fields.js";
import type { Vehicle } from "../../model/problem.js";
import { describeOption, unsupported } from "../errors.js";
import type { Grid, Matrices, VroomVehicle } from "./fields.js";

export interface Travel {
  /** For the problem. */
  fields: { matrix?: Grid; durations?: Grid; speed?: number };
  /** Whether the problem's distances are metres. */
  isMetres: boolean;
  termsOf(vehicle: VroomVehicle): Pick<Vehicle, "distanceCost" | "maxDistance">;
}

const HOUR = 3600;
const KILOMETRE = 1000;

/** Ratios that differ by less are the same, but for rounding. */
const RATIO_TOLERANCE = 1e-9;

const perSecond = ({ costs }: VroomVehicle): number => (costs?.per_hour ?? HOUR) / HOUR;
const perMetre = ({ costs }: VroomVehicle): number => (costs?.per_km ?? 0) / KILOMETRE;

/** As the crow flies, in kilometres: time and distance are then one measure. */
export function travelAtSpeed(
  vehicles: readonly VroomVehicle[],
  given: number | undefined,
): Travel {
  if (given === undefined) {
    const message = `the request has no matrices; give your routing server with --osrm, or a speed with ${describeOption("speed")}`;
    throw new SdvrpError("INVALID_PROBLEM", message);
  }
  const speed = given * (vehicles[0].speed_factor ?? 1);
  const termsOf: Travel["termsOf"] = (vehicle) => {
    const { max_travel_time: seconds = Infinity, max_distance: metres = Infinity } = vehicle;
    const most = Math.min(seconds * speed, metres / KILOMETRE);
    const distanceCost = perSecond(vehicle) / speed + perMetre(vehicle) * KILOMETRE;
    return { distanceCost, maxDistance: most < Infinity ? most : undefined };
  };
  return { fields: { speed }, isMetres: false, termsOf };
}

export function travelByMatrices(
  vehicles: readonly VroomVehicle[],
  matrices: Matrices & { durations: Grid },
): Travel {
  const factor = vehicles[0].speed_factor ?? 1;
  const durations = factor === 1 ? matrices.durations : combine([[matrices.durations, 1 / factor]]);
  if (matrices.costs) {
    refuseLimits(vehicles, "a matrix of costs");
    const priced = vehicles.find((one) => perSecond(one) !== 1 || perMetre(one) !== 0);
    if (priced) {
      const message = `vehicle ${priced.id} has costs per hour or km beside a matrix of costs; give one or the other`;
      throw new SdvrpError("INVALID_PROBLEM", message);
    }
    return { fields: { matrix: matrices.costs, durations }, isMetres: false, termsOf: () => ({}) };
  }
  const byDistance = vehicles.find((one) => perMetre(one) > 0 || one.max_distance !== undefined);
  if (!byDistance) {
    const termsOf: Travel["termsOf"] = (one) => ({
      distanceCost: perSecond(one),
      maxDistance: one.max_travel_time,
    });
    return { fields: { durations }, isMetres: false, termsOf };
  }
  const { distances } = matrices;
  if (!distances) {
    const message = `vehicle ${byDistance.id} has costs.per_km or max_distance, but the matrices have no distances`;
    throw new SdvrpError("INVALID_PROBLEM", message);
  }
  if (vehicles.every((one) => perSecond(one) === 0 && one.max_travel_time === undefined)) {
    const termsOf: Travel["termsOf"] = (one) => ({
      distanceCost: perMetre(one),
      maxDistance: one.max_distance,
    });
    return { fields: { matrix: distances, durations }, isMetres: true, termsOf };
  }
  return travelByBoth(vehicles, byDistance, durations, distances);
}

/** The matrix is what travel costs the `model`, and the others pay in proportion. */
function travelByBoth(
  vehicles: readonly VroomVehicle[],
  model: VroomVehicle,
  durations: Grid,
  distances: Grid,
): Travel {
  refuseLimits(
    vehicles,
    "costs of the other measure of travel (costs.per_hour is 3600 unless stated)",
  );
  const rateOf = (one: VroomVehicle): number => perSecond(one) + perMetre(one);
  const shareOf = (one: VroomVehicle): number => perMetre(one) / rateOf(one);
  const odd = vehicles.find((one) => Math.abs(shareOf(one) - shareOf(model)) > RATIO_TOLERANCE);
  if (odd) {
    const cause = `vehicles ${model.id} and ${odd.id} weigh costs.per_hour against costs.per_km differently`;
    throw unsupported(cause, "two prices on travel that are not in proportion");
  }
  const matrix = combine([
    [durations, perSecond(model)],
    [distances, perMetre(model)],
  ]);
  return {
    fields: { matrix, durations },
    isMetres: false,
    termsOf: (one) => ({ distanceCost: rateOf(one) / rateOf(model) }),
  };
}

function refuseLimits(vehicles: readonly VroomVehicle[], beside: string): void {
  for (const vehicle of vehicles) {
    const limit = (["max_distance", "max_travel_time"] as const).find(
      (name) => vehicle[name] !== undefined,
    );
    if (!limit) continue;
    const cause = `vehicle ${vehicle.id} has ${limit} beside ${beside}`;
    throw unsupported(cause, "limits on a measure of travel other than the one that costs");
  }
}

/** A weighted sum, with no road where any term has none. */
function combine(terms: readonly [Grid, number][]): Grid {
  return terms[0][0].map((row, from) =>
    row.map((_, to) => {
      let sum = 0;
      for (const [grid, weight] of terms) {
        const entry = grid[from]?.[to];
        if (entry === null) return null;
        if (typeof entry !== "number") {
          throw badValue(
            "INVALID_PROBLEM",
            `row ${from}, column ${to} of each matrix`,
            "a number",
            entry,
          );
        }
        sum += weight * entry;
      }
      return sum;
    }),
  );
}
