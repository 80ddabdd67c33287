import { SdvrpError } from "../../model/error.js";
import { toJsonRows } from "../../model/json.js";
import { MAX_MATRIX_PLACES } from "../../model/limits.js";
import type { Depot, Place } from "../../model/problem.js";
import { unsupported } from "../errors.js";
import { checkCount } from "../limits.js";
import type { RoadFetcher } from "../options.js";
import type { EarthPlace } from "../osrm/client.js";
import { findRows } from "../osrm/table.js";
import type { Coordinates, Grid, Matrices, Request, VroomVehicle } from "./fields.js";

/** The depot of a vehicle that starts at its first job. It is no way from anywhere. */
export const ANYWHERE = "anywhere";

/** Those of the vehicles' profile, if the request has them. */
export function findMatrices({
  matrices,
  matrix,
  vehicles,
}: Request): (Matrices & { durations: Grid }) | undefined {
  const { profile = "car" } = vehicles[0];
  const found = matrices && Object.hasOwn(matrices, profile) ? matrices[profile] : undefined;
  const durations = found?.durations ?? matrix;
  if (durations) {
    checkCount("the matrices have", durations.length, "rows", MAX_MATRIX_PLACES);
    return { ...found, durations };
  }
  if (Object.keys(matrices ?? {}).length === 0) return undefined;
  const message = `matrices has no durations for the vehicles' profile, ${JSON.stringify(profile)}`;
  throw new SdvrpError("INVALID_PROBLEM", message);
}

/** The request with a routing server's matrices, unless it has its own. */
export async function addMatrices(request: Request, fetchMatrices: RoadFetcher): Promise<Request> {
  if (findMatrices(request)) return request;
  const { jobs, vehicles } = request;
  const ends = vehicles.flatMap(({ start, end }) =>
    [start, end].filter((one) => one !== undefined),
  );
  const places = [
    ...jobs.map(({ id, location }) => ({ id, ...toPlace(`job ${id}`, "location", location) })),
    ...ends.map(([lon, lat]) => ({ lat, lon })),
  ];
  const { distinct, rows } = findRows(places as EarthPlace[]);
  const { durations, distances } = await fetchMatrices(distinct);
  let next = jobs.length;
  return {
    jobs: jobs.map((job, index) => ({ ...job, location_index: rows[index] })),
    vehicles: vehicles.map((vehicle) => ({
      ...vehicle,
      start_index: vehicle.start && rows[next++],
      end_index: vehicle.end && rows[next++],
    })),
    matrices: {
      [vehicles[0].profile ?? "car"]: {
        durations: toJsonRows(durations),
        distances: toJsonRows(distances),
      },
    },
  };
}

/** With matrices of this `size` a place needs its index, and without them its coordinates. */
export function toPlace(
  owner: string,
  key: string,
  coordinates?: Coordinates,
  index?: number,
  size?: number,
): Place {
  const point = coordinates && { lat: coordinates[1], lon: coordinates[0] };
  if (size === undefined && point) return point;
  if (size !== undefined && index !== undefined && index < size)
    return { ...point, location: index };
  const need =
    size === undefined
      ? `${key}, since there are no matrices`
      : `${key}_index below ${size}, the size of the matrices`;
  throw new SdvrpError("INVALID_PROBLEM", `${owner} needs a ${need}`);
}

export function keyOf({ location, lat, lon }: Place): string {
  return String(location ?? `${lat},${lon}`);
}

/** The places at which vehicles start and end, each once. */
export class Depots {
  private readonly byPlace = new Map<string, Depot & { id: string | number }>();

  constructor(private readonly size: number | undefined) {}

  get all(): Depot[] {
    return [...this.byPlace.values()];
  }

  get hasAnywhere(): boolean {
    return this.byPlace.has(String(this.size));
  }

  /** The ids of a vehicle's `depot` and `end`. */
  add(vehicle: VroomVehicle): { depot: string | number; end: string | number | null } {
    const owner = `vehicle ${vehicle.id}`;
    const [start, end] = (["start", "end"] as const).map((key) => {
      const [coordinates, index] = [vehicle[key], vehicle[`${key}_index`]];
      if (coordinates === undefined && index === undefined) return undefined;
      return this.idOf(toPlace(owner, key, coordinates, index, this.size));
    });
    if (start !== undefined) return { depot: start, end: end ?? null };
    if (end === undefined)
      throw new SdvrpError("INVALID_PROBLEM", `${owner} needs a start or an end`);
    if (this.size === undefined)
      throw unsupported(`${owner} has no start`, "free starts without matrices");
    return { depot: this.idOf({ location: this.size }, ANYWHERE), end };
  }

  private idOf(place: Place, id: string | number = this.byPlace.size + 1): string | number {
    const depot = this.byPlace.get(keyOf(place)) ?? { id, ...place };
    this.byPlace.set(keyOf(place), depot);
    return depot.id;
  }
}

/** With a last row and column for `ANYWHERE`. */
export function withAnywhere(grid: Grid): Grid {
  return [...grid.map((row) => [...row, 0]), new Array(grid.length + 1).fill(0)];
}
