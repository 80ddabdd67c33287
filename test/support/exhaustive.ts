// The least cost of a tiny problem with whole quantities, by trying everything.
import { legDistance } from "./check.js";

function* orderings(items) {
  if (items.length === 0) yield [];
  for (const first of items) {
    for (const rest of orderings(items.filter((item) => item !== first))) yield [first, ...rest];
  }
}

/** The cost of the cheapest route through exactly these positions, or Infinity. */
function routeCost(problem, positions) {
  let shortest = Infinity;
  for (const order of orderings(positions)) {
    const legs = [...order, 0].map((to, index) => legDistance(problem, order[index - 1] ?? 0, to));
    shortest = Math.min(shortest, sum(legs));
  }
  const service = sum(positions.map((at) => problem.customers[at - 1].serviceTime ?? 0));
  if (shortest + service > (problem.maxRouteLength ?? Infinity) * (1 + 1e-9)) return Infinity;
  return shortest + (problem.vehicleCost ?? 0) + (problem.stopCost ?? 0) * positions.length;
}

const sum = (values) => values.reduce((total, value) => total + value, 0);

/** Every way to load a vehicle: a quantity for each order, 0 or from its least up to its rest. */
function* loadings(orders, room) {
  if (orders.length === 0) return yield [];
  const [{ rest, least, visits }, ...others] = orders;
  for (let quantity = 0; quantity <= Math.min(rest, room); quantity++) {
    if (quantity > 0 && (quantity < least || visits === 0)) continue;
    for (const tail of loadings(others, room - quantity)) yield [quantity, ...tail];
  }
}

function remember(memory, key, compute) {
  if (!memory.has(key)) memory.set(key, compute());
  return memory.get(key);
}

/** Infinity if the problem has no plan. */
export function optimalCost(problem) {
  const routeCosts = new Map();
  const planCosts = new Map();

  function finish(orders, vehicles) {
    const open = orders.findIndex(({ rest }) => rest > 0);
    if (open < 0) return 0;
    if (vehicles === 0) return Infinity;
    const key = `${vehicles} ${orders.map(({ rest, visits }) => (rest ? `${rest}/${visits}` : ""))}`;
    return remember(planCosts, key, () => {
      let best = Infinity;
      for (const loading of loadings(orders, problem.capacity)) {
        // Some route serves the first open order, so let it be this one.
        if (loading[open] === 0) continue;
        const positions = loading.flatMap((quantity, index) => (quantity ? [index + 1] : []));
        const cost = remember(routeCosts, `${positions}`, () => routeCost(problem, positions));
        if (cost >= best) continue;
        const left = orders.map(({ rest, least, visits }, index) => ({
          rest: rest - loading[index],
          least,
          visits: visits - Math.sign(loading[index]),
        }));
        best = Math.min(best, cost + finish(left, vehicles - 1));
      }
      return best;
    });
  }

  const orders = problem.customers.map(({ demand, minDelivery, maxVisits }) => ({
    rest: demand,
    least: Math.min(demand, minDelivery ?? problem.minDelivery ?? 0),
    visits: maxVisits ?? problem.maxVisits ?? Infinity,
  }));
  return finish(orders, problem.maxVehicles ?? Infinity);
}
