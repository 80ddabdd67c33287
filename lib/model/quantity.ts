import { MAX_DECIMALS } from "./limits.js";

/** The units in a quantity of 1, by the number of decimals. */
const SCALES = [1, 10, 100, 1e3, 1e4, 1e5, 1e6];

/** Arithmetic leaves dust, as in 0.1 + 0.2. It grows with the value, but never to a 7th decimal. */
const LEAST_DUST = 1e-12;
const RELATIVE_DUST = 1e-13;
const MOST_DUST = 3e-8;

/** How many decimals a quantity has, dust aside. `Infinity` if it has too many to be exact. */
export function countDecimals(quantity: number): number {
  const fraction = quantity - Math.floor(quantity);
  if (fraction === 0) return 0;
  const dust = Math.min(LEAST_DUST + quantity * RELATIVE_DUST, MOST_DUST);
  const tolerance = Math.max(dust, (quantity * Number.EPSILON) / 2);
  for (let decimals = 0; decimals <= MAX_DECIMALS; decimals++) {
    const scale = SCALES[decimals];
    if (Math.abs(fraction - Math.round(fraction * scale) / scale) <= tolerance) return decimals;
  }
  return Infinity;
}

/** The nearest whole number of units. The parts are scaled apart, so that no digit is lost. */
export function toUnits(quantity: number, decimals: number): number {
  const scale = SCALES[decimals];
  const whole = Math.floor(quantity);
  return whole * scale + Math.round((quantity - whole) * scale);
}

export function fromUnits(units: number, decimals: number): number {
  return units / SCALES[decimals];
}
