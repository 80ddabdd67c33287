// Problems whose orders change after they were planned.
import type { Customer, Problem } from "sdvrp";
import { numbered } from "../problems/changes.js";
import { GROCERY, generateDay, whole, withLocations } from "../problems/days.js";
import { drawFrom, FAMILIES, generate } from "../problems/families.js";
import { readInstances } from "../problems/instances.js";

export interface Morning {
  earlier: Problem;
  /** The same day, after its orders changed in a way that the seed picks. */
  later(seed: number): Problem;
}

/** Six problems of each sort, one for each size. The public ones have sizes of their own. */
export async function listProblems(
  data: string | undefined,
  sizes: number[],
): Promise<[string, Problem[]][]> {
  const families = Object.values(FAMILIES);
  const sorts: [string, Problem[]][] = [
    ["Plain", sizes.map((size, index) => numbered(generate(families[index], size, index)))],
    ["With windows", sizes.map((size, index) => generateDay(GROCERY, size, index))],
  ];
  if (!data) return sorts;
  const made = await readInstances(data, "days", "^made/");
  return [...sorts, ["days/made", made.map(({ problem }) => problem)]];
}

/** Orders are added, cancelled and resized by turns. The added ones are the last of `problem`. */
export function morningOf(problem: Problem, changes: number): Morning {
  const day = withLocations(problem);
  const added = Math.ceil(changes / 3);
  const known = day.customers.slice(0, -added);
  return {
    earlier: { ...day, customers: known },
    later(seed) {
      const draw = drawFrom(seed);
      const untouched = [...known];
      const resized: Customer[] = [];
      for (let turn = 0; turn < changes - added; turn++) {
        const [order] = untouched.splice(whole(draw, 0, untouched.length - 1), 1);
        const { demand } = known[whole(draw, 0, known.length - 1)];
        if (turn % 2 === 1) resized.push({ ...order, demand });
      }
      return { ...day, customers: [...untouched, ...resized, ...day.customers.slice(-added)] };
    },
  };
}
