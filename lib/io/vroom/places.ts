import { SdvrpError } from "../../model/error.js";
import { toJsonRows } from "../../model/json.js";
import { MAX_MATRIX_PLACES } from "../../model/limits.js";
import type { Depot, Place } from "../../model/problem.js";
import { unsupported } from "../errors.js";
import { checkCount } from "../limits.js";
import type { Roads, Sites } from "../matrix/roads.js";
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
    const all = { ...found, durations };
    const { length: size } = durations;
    for (const [name, grid = durations] of Object.entries(all)) {
      if (grid.length === size && grid.every((row) => row.length === size)) continue;
      throw new SdvrpError("INVALID_PROBLEM", `the matrix of ${name} must be ${size} by ${size}`);
    }
    return all;
  }
  if (Object.keys(matrices ?? {}).length === 0) return undefined;
  const message = `matrices has no durations for the vehicles' profile, ${JSON.stringify(profile)}`;
  throw new SdvrpError("INVALID_PROBLEM", message);
}

/** The request with a routing server's matrices, unless it has its own. */
export async function fetchMatrices(request: Request, fetcher: RoadFetcher): Promise<Request> {
  if (findMatrices(request)) return request;
  const { distinct, rows } = listPlaces(request);
  const { durations, distances } = await fetcher(distinct);
  return withMatrices(request, rows, {
    durations: toJsonRows(durations),
    distances: toJsonRows(distances),
  });
}

/** The same from a routing service's answer in a file, such as one that was saved. */
export function takeMatrices(
  request: Request,
  roads: Roads,
  onWarning: Sites["onWarning"],
): Request {
  const { distinct, rows } = listPlaces(request);
  checkCount("the request has", distinct.length, "places", MAX_MATRIX_PLACES);
  const sites: Sites = {
    list: distinct.map((place) => ({ place, labels: [] })),
    numberings: [{ rows: [...distinct.keys()], count: distinct.length }],
    isDepotFirst: true,
    onWarning,
  };
  const [durations, distances] = [roads.durations, roads.distances].map((layer) => {
    if (!layer?.size) return undefined;
    const { size } = layer;
    const { entry } = layer.select(sites);
    const convert = (value: unknown): number | null =>
      value === null ? null : Number(value) * size;
    return distinct.map((_, from) =>
      distinct.map((_, to) => (from === to ? 0 : convert(entry(from, to)))),
    );
  });
  if (durations) return withMatrices(request, rows, { durations, distances });
  const message = "a matrix for a VROOM request must be a routing service's answer with durations";
  throw new SdvrpError("INVALID_OPTIONS", message);
}

/** Those of the jobs, then the vehicles' starts and ends. */
function listPlaces({ jobs, vehicles }: Request): { distinct: EarthPlace[]; rows: number[] } {
  const ends = vehicles.flatMap(({ start, end }) =>
    [start, end].filter((one) => one !== undefined),
  );
  const places = [
    ...jobs.map(({ id, location }) => ({ id, ...toPlace(`job ${id}`, "location", location) })),
    ...ends.map(([lon, lat]) => ({ lat, lon })),
  ];
  return findRows(places as EarthPlace[]);
}

function withMatrices(
  { jobs, vehicles }: Request,
  rows: readonly number[],
  matrices: Matrices,
): Request {
  let next = jobs.length;
  return {
    jobs: jobs.map((job, index) => ({ ...job, location_index: rows[index] })),
    vehicles: vehicles.map((vehicle) => ({
      ...vehicle,
      start_index: vehicle.start && rows[next++],
      end_index: vehicle.end && rows[next++],
    })),
    matrices: { [vehicles[0].profile ?? "car"]: matrices },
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
