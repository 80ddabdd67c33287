// Random plans, drawn without a look at most rules, so that about as many break one as keep all.
import type { PlanLike, ProblemInput, RouteLike, Stop } from "sdvrp";
import { depotIds, kindsOf } from "../check/fleet.js";
import type { Dice } from "./dice.js";

/** For whole quantities. It has only stops and vehicles. */
export function drawPlan(dice: Dice, problem: ProblemInput): PlanLike {
  const trips = dice.list(dice.whole(1, 4), (): Stop[] => []);
  problem.customers.forEach(({ id, demand }, index) => {
    const delivered = dice.chance(0.1) ? dice.whole(0, demand) : demand;
    const first = dice.chance(0.3) ? dice.whole(0, delivered) : delivered;
    const chosen = dice.shuffled(trips);
    [first, delivered - first].forEach((quantity, part) => {
      if (quantity > 0) chosen[part]?.push({ customer: id ?? index + 1, quantity });
    });
  });
  const kinds = kindsOf(problem);
  const used = new Map<unknown, number>();
  const routes: RouteLike[] = [];
  for (const stops of trips.filter(({ length }) => length > 0).map((trip) => dice.shuffled(trip))) {
    const last = routes.at(-1);
    const lastKind = kinds.find(({ id }) => id === last?.vehicle);
    if (last?.trip && dice.chance(lastKind?.maxTrips === undefined ? 0.05 : 0.7)) {
      routes.push({ ...last, trip: last.trip + 1, stops });
      continue;
    }
    const { id, home } = dice.pick(kinds);
    used.set(id, (used.get(id) ?? 0) + 1);
    routes.push({
      ...(problem.vehicles && { vehicle: id, vehicleNumber: used.get(id), trip: 1 }),
      ...(problem.depots && { depot: depotIds(problem)[home] }),
      stops,
    });
  }
  return { routes };
}
