// Seeded delivery days, in metres and seconds.
import type { Customer, Problem, Vehicle } from "sdvrp";
import { type Point, totalDemand } from "./changes.js";
import { type Draw, drawFrom } from "./families.js";

export const HOUR = 3600;

/** Through a town, in metres a second. */
export const SPEED = 9;

const SHIFT = [6 * HOUR, 18 * HOUR];
const TOWNS = 9;

export interface DayShape {
  /** Of the square in which the customers live. */
  side: number;
  /** The mean order, as a share of a vehicle. */
  orderShare: number;
  /** Distances and durations as matrices, in place of a speed. */
  hasRoads: boolean;
}

/** About fifteen orders fill a van. */
export const GROCERY: DayShape = { side: 40_000, orderShare: 0.06, hasRoads: true };

export const whole = (draw: Draw, least: number, most: number): number =>
  least + Math.floor((most - least + 1) * draw());

/** One depot, any number of vans of 150, and a window of one to four hours for every order. */
export function generateDay(shape: DayShape, count: number, seed: number): Problem {
  const draw = drawFrom(seed);
  const { side, orderShare } = shape;
  const anywhere = (): Point => ({ x: whole(draw, 0, side), y: whole(draw, 0, side) });
  const towns = Array.from({ length: TOWNS }, anywhere);
  const near = (centre: number): number => Math.round(centre + 0.1 * side * (draw() - draw()));
  const customers = Array.from({ length: count }, (_, index): Customer => {
    const town = towns[whole(draw, 0, TOWNS + 1)];
    const hours = whole(draw, 1, 4);
    const open = whole(draw, 8, 16 - hours) * HOUR;
    return {
      id: index + 1,
      ...(town ? { x: near(town.x), y: near(town.y) } : anywhere()),
      demand: Math.max(1, Math.round(150 * orderShare * (0.3 + 1.4 * draw()))),
      serviceTime: 60 * whole(draw, 4, 10),
      timeWindows: [[open, open + hours * HOUR]],
    };
  });
  const day: Problem = {
    depot: { x: 0.4 * side, y: 0.45 * side },
    customers,
    capacity: 150,
    vehicles: [{ id: "van", count: Infinity, shift: SHIFT }],
    timeUnit: "seconds",
  };
  return shape.hasRoads ? withRoadTimes(day, draw) : { ...day, speed: SPEED };
}

/** Roads wind and differ by direction, and long legs are faster. */
function withRoadTimes(day: Problem, draw: Draw): Problem {
  const points = [day.depot, ...day.customers] as Point[];
  const matrix = points.map((a) =>
    points.map((b) =>
      Math.round(Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2) * (1.2 + 0.2 * draw())),
    ),
  );
  const durations = matrix.map((row) =>
    row.map((metres) =>
      Math.round((metres / 18 + Math.min(metres, 4000) / 14) * (0.95 + 0.1 * draw())),
    ),
  );
  return { ...day, matrix, durations };
}

/** Each place names its row of the matrices, so that customers can come and go. */
export function withLocations(problem: Problem): Problem {
  if (!problem.matrix) return problem;
  const { depot, depots, customers } = problem;
  const first = depots?.length ?? 1;
  return {
    ...problem,
    ...(depots
      ? { depots: depots.map((one, location) => ({ ...one, location })) }
      : { depot: { ...depot, location: 0 } }),
    customers: customers.map((customer, index) => ({ ...customer, location: first + index })),
  };
}

export interface FleetShape {
  depots: number;
  /** They differ in size and costs. */
  kinds: number;
  vehicles: number;
  /** The room in one trip of every vehicle, over the total demand. */
  room: number;
  hasWindows: boolean;
}

/** A day by coordinates, whose demands are scaled to the fleet. */
export function generateFleetDay(shape: FleetShape, count: number, seed: number): Problem {
  const draw = drawFrom(seed + 1000);
  const { depot, capacity, speed, timeUnit, ...day } = generateDay(
    { ...GROCERY, hasRoads: false },
    count,
    seed,
  );
  const depots = Array.from({ length: shape.depots }, () => ({
    x: whole(draw, 0.2 * GROCERY.side, 0.8 * GROCERY.side),
    y: whole(draw, 0.2 * GROCERY.side, 0.8 * GROCERY.side),
  }));
  // A kind stands at one depot, so a model of vehicle is listed once for each depot that has it.
  const entries = Math.min(shape.vehicles, shape.kinds * shape.depots);
  const vehicles = Array.from({ length: entries }, (_, index) => ({
    ...modelOfVehicle(index % shape.kinds, shape.kinds),
    depot: 1 + ((index + Math.floor(index / shape.kinds)) % shape.depots),
    count: Math.floor((shape.vehicles + index) / entries),
    ...(shape.hasWindows && { shift: SHIFT }),
  }));
  const room = vehicles.reduce((sum, kind) => sum + kind.count * kind.capacity, 0);
  const customers = scaleDemands(day.customers, Math.floor(room / shape.room));
  const fleetDay = { depots, vehicles, capacity };
  if (shape.hasWindows) return { ...fleetDay, customers, speed, timeUnit };
  return {
    ...fleetDay,
    customers: customers.map(({ timeWindows, serviceTime, ...order }) => order),
  };
}

/** A larger one costs more, but less for each unit that it carries. */
function modelOfVehicle(rank: number, kinds: number): Vehicle & { capacity: number } {
  const size = 1 + (1.5 * rank) / Math.max(1, kinds - 1);
  return {
    capacity: Math.round(1000 * size),
    vehicleCost: Math.round(20_000 * size ** 0.7),
    distanceCost: Math.round(1000 * size ** 0.5) / 1000,
  };
}

function scaleDemands(customers: readonly Customer[], total: number): Customer[] {
  const factor = total / totalDemand({ customers });
  let [exact, given] = [0, 0];
  return customers.map((customer) => {
    exact += factor * customer.demand;
    const demand = Math.round(exact) - given;
    given += demand;
    return { ...customer, demand };
  });
}
