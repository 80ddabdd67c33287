/** Orders of 1 at 10, 20, 30 … along a line from the depot, and one van of 10. */
export function lineDay(customers: object[], van = {}, more = {}) {
  return {
    depot: { x: 0, y: 0 },
    customers: customers.map((fields, index) => ({
      x: 10 * (index + 1),
      y: 0,
      demand: 1,
      ...fields,
    })),
    vehicles: [{ id: "van", capacity: 10, ...van }],
    ...more,
  };
}

/** A stop is a customer's position, for its whole order, or that and a quantity. */
export function routeOf(problem, stops, fields = {}) {
  const toStop = ([position, quantity = problem.customers[position - 1].demand]) => ({
    customer: problem.customers[position - 1]?.id ?? position,
    quantity,
  });
  return { ...fields, stops: stops.map((stop) => toStop([stop].flat())) };
}

/** The plan in which one vehicle makes these trips. */
export function tripsOf(problem, ...trips) {
  return { routes: trips.map((stops, index) => routeOf(problem, stops, { trip: index + 1 })) };
}

/** Each route's customers, in order. */
export function visitsOf({ routes }) {
  return routes.map(({ stops }) => stops.map(({ customer }) => customer));
}
