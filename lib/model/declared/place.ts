import { type Declared, field } from "./field.js";
import { COORDINATE, ID, INDEX, numberBetween } from "./values.js";

/** A place on a plane as `{ x, y }`, or on Earth as `{ lat, lon }` in degrees. */
export interface Place {
  x?: number;
  y?: number;
  lat?: number;
  lon?: number;
  /** Its row in the matrices, from 0. Places may share one. */
  location?: number;
}

export const PLACE_FIELDS = {
  x: field(COORDINATE, "On a plane, with y."),
  y: field(COORDINATE, "On a plane, with x."),
  lat: field(numberBetween(-90, 90), "Latitude in degrees."),
  lon: field(numberBetween(-180, 180), "Longitude in degrees."),
  location: field(INDEX, "Its row in the matrices, from 0. Places may share one."),
} satisfies Declared<Place>;

export type DepotId = string | number;

export interface Depot extends Place {
  /** By default its position in `depots`, from 1. */
  id?: DepotId;
}

export const ID_FIELD = field(ID, "By default its position, from 1.");

export const DEPOT_FIELDS = { id: ID_FIELD, ...PLACE_FIELDS } satisfies Declared<Depot>;
