/** The rules of Chen, Golden, Wang and Wasil (2017), as percentages of capacity. */
const PERCENTAGES = {
  "coins-20": [20, 10, 5, 1],
  "coins-25": [25, 10, 5, 1],
};

/** The sizes of piece, largest first: rounded down, and at least one unit. */
export function coinSizes(capacity: number, rule: keyof typeof PERCENTAGES): number[] {
  // In two parts, because capacity × percentage can be too large to be exact.
  const hundreds = Math.floor(capacity / 100);
  return PERCENTAGES[rule].map((percentage) =>
    Math.max(1, hundreds * percentage + Math.floor(((capacity % 100) * percentage) / 100)),
  );
}
