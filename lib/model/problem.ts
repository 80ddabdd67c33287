/** A place on a plane as `{ x, y }`, or on Earth as `{ lat, lon }` in degrees. */
export interface Place {
  x?: number;
  y?: number;
  lat?: number;
  lon?: number;
}

export type CustomerId = string | number;

export interface Customer extends Place {
  /** By default the customer's position in `customers`, from 1. */
  id?: CustomerId;
  /** May exceed capacity. Up to 6 decimals are handled exactly. A demand of 0 gets no stop. */
  demand: number;
  /** Counts toward route length at every stop here, not toward cost. */
  serviceTime?: number;
  /** Overrides the problem's `maxVisits`. */
  maxVisits?: number;
  /** Overrides the problem's `minDelivery`. */
  minDelivery?: number;
}

/** Costs from row to column, depot first. `null` or `Infinity` means no road. */
export type Matrix = readonly (readonly (number | null)[])[] | Float64Array;

export interface Problem {
  /** Optional when there is a `matrix`. */
  depot?: Place;
  customers: readonly Customer[];
  /** What one vehicle carries. */
  capacity: number;
  /** For `{ x, y }` places. Default `"euclidean"`. */
  distance?: "euclidean" | "rounded";
  matrix?: Matrix;
  /** The most routes in a plan. */
  maxVehicles?: number;
  /** The most distance plus service time on one route. */
  maxRouteLength?: number;
  /** Added to the cost for each route. */
  vehicleCost?: number;
  /** Added to the cost for each stop. */
  stopCost?: number;
  /** The most stops at one customer. */
  maxVisits?: number;
  /** The least quantity of a stop. A smaller demand goes whole. */
  minDelivery?: number;
}
