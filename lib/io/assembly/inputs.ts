// What the options add to the main file: roads and vehicles.

import { badValue, isFields } from "../../model/fields.js";
import { depotsOf, type Vehicle } from "../../model/problem.js";
import type { Draft } from "../draft.js";
import { parseFleetFile } from "../fleet/locate.js";
import type { FleetField } from "../fleet/titles.js";
import { parseRoadsFile } from "../matrix/file.js";
import { plainLayer } from "../matrix/json.js";
import type { Roads } from "../matrix/roads.js";
import type { ReadProblemOptions, RoadFetcher } from "../options.js";
import { isPath, isSource, readSource, type Source } from "../source.js";
import type { Header } from "../table/header.js";

export interface Inputs {
  roads: Roads | undefined;
  fleet?: Header<FleetField> | undefined;
  /** Copies, to be changed at will. */
  vehicles?: Vehicle[] | undefined;
}

const NO_VEHICLES = "none";

/** For options that hold values, not files. */
export function givenInputs({ matrix, durations, vehicles }: ReadProblemOptions): Inputs {
  return {
    roads: joinRoads(givenRoads(matrix, "the matrix"), givenRoads(durations, "the durations")),
    vehicles:
      vehicles === undefined || vehicles === NO_VEHICLES ? undefined : copyVehicles(vehicles),
  };
}

export async function readInputs(options: ReadProblemOptions): Promise<Inputs> {
  const { matrix, durations, vehicles } = options;
  const readRoads = async (given: unknown, noun: string): Promise<Roads | undefined> =>
    isSource(given)
      ? readSource(given, (bytes) => parseRoadsFile(bytes, nameOf(given, noun), options))
      : givenRoads(given, noun);
  const roads =
    typeof matrix === "function"
      ? fetchedRoads({ distances: [], durations: [] })
      : joinRoads(
          await readRoads(matrix, "the matrix"),
          await readRoads(durations, "the durations"),
        );
  if (!isSource(vehicles) || vehicles === NO_VEHICLES)
    return { ...givenInputs({ vehicles }), roads };
  const fleet = await readSource(vehicles, (bytes) =>
    parseFleetFile(bytes, nameOf(vehicles, "the vehicles"), options),
  );
  return Array.isArray(fleet) ? { roads, vehicles: copyVehicles(fleet) } : { roads, fleet };
}

export async function fetchRoads(fetcher: RoadFetcher, draft: Draft): Promise<Roads> {
  const depots = depotsOf(draft).map((depot) => ({ id: "depot", ...depot }));
  const places = [...depots, ...draft.customers].map(({ id, x, y, lat, lon }, index) => ({
    id: id ?? index + 1 - depots.length,
    ...(lat === undefined ? { x, y } : { lat, lon }),
  }));
  return fetchedRoads(await fetcher(places));
}

function fetchedRoads({ distances, durations }: Awaited<ReturnType<RoadFetcher>>): Roads {
  const [metres, seconds] = [distances, durations].map((matrix) => ({
    ...plainLayer(matrix, "the fetched matrix"),
    size: 1,
  }));
  return { distances: metres, durations: seconds, costsTime: true, isFetched: true };
}

function nameOf(source: Source, noun: string): string {
  return isPath(source) ? String(source) : noun;
}

function givenRoads(matrix: unknown, name: string): Roads | undefined {
  return matrix === undefined ? undefined : { distances: plainLayer(matrix, name) };
}

function joinRoads(roads: Roads | undefined, times: Roads | undefined): Roads | undefined {
  if (!times) return roads;
  return { distances: roads?.distances, durations: times.durations ?? times.distances };
}

function copyVehicles(vehicles: unknown): Vehicle[] {
  if (Array.isArray(vehicles) && vehicles.every(isFields))
    return vehicles.map((vehicle) => ({ ...vehicle }));
  throw badValue("INVALID_OPTIONS", "options.vehicles", "an array of objects", vehicles);
}
