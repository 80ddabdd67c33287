// Seeded problems of kinds that the public instances lack.
import type { Customer, Problem } from "sdvrp";

const CAPACITY = 100;
const SIDE = 1000;

export type Draw = () => number;

export interface Family {
  depot: { x: number; y: number };
  clusters: number;
  leastDemand: number;
  mostDemand: number;
}

const SCATTERED: Family = {
  depot: { x: 500, y: 500 },
  clusters: 0,
  leastDemand: 5,
  mostDemand: 40,
};

export const FAMILIES = {
  scattered: SCATTERED,
  clustered: { ...SCATTERED, clusters: 7, mostDemand: 60 },
  corner: { ...SCATTERED, depot: { x: 0, y: 0 }, mostDemand: 60 },
  overHalf: { ...SCATTERED, leastDemand: 51, mostDemand: 56 },
  tiny: { ...SCATTERED, leastDemand: 1, mostDemand: 3 },
  truckloads: { ...SCATTERED, leastDemand: 50, mostDemand: 700 },
} satisfies Record<string, Family>;

/** Numbers from 0 up to 1, by a 32-bit linear congruential generator. */
export function drawFrom(seed: number): Draw {
  let state = Math.imul(seed + 1, 0x2545f491);
  return () => {
    state = (Math.imul(state, 134775813) + 1) | 0;
    return (state >>> 0) / 2 ** 32;
  };
}

/** Demands are whole, and coordinates have two decimals. */
export function generate(family: Family, count: number, seed: number): Problem {
  const draw = drawFrom(seed);
  const centres = Array.from({ length: family.clusters }, () => [SIDE * draw(), SIDE * draw()]);
  const customers = Array.from({ length: count }, (_, index): Customer => {
    const centre = centres[index % centres.length];
    const along = (axis: number): number => {
      const place = centre ? centre[axis] + 0.06 * SIDE * (draw() - draw()) : SIDE * draw();
      return Math.round(100 * place) / 100;
    };
    const demands = family.mostDemand - family.leastDemand + 1;
    return { x: along(0), y: along(1), demand: family.leastDemand + Math.floor(demands * draw()) };
  });
  return { depot: family.depot, customers, capacity: CAPACITY };
}
