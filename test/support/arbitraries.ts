// fast-check arbitraries over every feature of a problem with one depot and one kind of vehicle.
import fc from "fast-check";

const whole = (min, max) => fc.integer({ min, max });
const exactly = (length, item) => fc.array(item, { minLength: length, maxLength: length });
const oneIn = (times, value, otherwise = undefined) =>
  fc.oneof(
    { weight: 1, arbitrary: value },
    { weight: times - 1, arbitrary: fc.constant(otherwise) },
  );

/** The places of `size` locations, and the fields of the problem that go with them. */
function geography(size) {
  const planar = fc.record({ x: whole(-15, 15), y: whole(-15, 15) });
  const onEarth = fc.record({
    lat: whole(-100, 100).map((step) => 60 + step / 1000),
    lon: whole(-200, 200).map((step) => (step > 0 ? 180 : -180) - step / 1000),
  });
  const square = (entry) => exactly(size, exactly(size, entry));
  const mirror = (rows) =>
    rows.map((row, i) => row.map((entry, j) => (i < j ? entry : rows[j][i])));
  const road = whole(0, 30);
  const mayBeMissing = fc.oneof(road, road, road, fc.constant(null));
  const matrix = fc.oneof(
    square(road),
    square(road).map(mirror),
    square(road).map((rows) => Float64Array.from(rows.flat())),
    square(mayBeMissing),
    square(mayBeMissing).map(mirror),
  );
  return fc.oneof(
    fc.record({ places: exactly(size, planar), distance: oneIn(2, fc.constant("rounded")) }),
    fc.record({ places: exactly(size, onEarth) }),
    { weight: 3, arbitrary: fc.record({ matrix }) },
  );
}

/** Any mix of features. Quantities are multiples of `1 / scale`. Some have no plan. */
export function anyProblem({ mostCustomers, mostDemand, mostCapacity, scale = 1 }) {
  const quantity = (min, max) => whole(min, max).map((units) => units / scale);
  const splitLimits = (rarity) => ({
    maxVisits: oneIn(rarity, whole(1, 3)),
    minDelivery: oneIn(rarity, quantity(1, Math.ceil(mostCapacity / 2))),
  });
  const order = fc.record({
    demand: fc.oneof({ weight: 9, arbitrary: quantity(1, mostDemand) }, fc.constant(0)),
    serviceTime: oneIn(4, whole(1, 8)),
    ...splitLimits(10),
  });
  const limits = fc.record({
    capacity: quantity(Math.ceil(mostCapacity / 2), mostCapacity),
    maxRouteLength: oneIn(3, whole(35, 90)),
    vehicleCost: oneIn(4, whole(1, 40)),
    stopCost: oneIn(4, whole(1, 10)),
    ...splitLimits(4),
  });
  return whole(1, mostCustomers)
    .chain((count) =>
      fc.tuple(
        exactly(count, order),
        geography(count + 1),
        limits,
        oneIn(3, whole(0, 1)),
        fc.boolean(),
      ),
    )
    .map(([orders, { places, ...network }, fields, spareVehicles, isNamed]) => {
      const units = orders.reduce((sum, { demand }) => sum + Math.round(demand * scale), 0);
      const truckloads = Math.max(1, Math.ceil(units / Math.round(fields.capacity * scale)));
      return {
        depot: places?.[0],
        customers: orders.map((order, index) => ({
          id: isNamed ? `c${index}` : undefined,
          ...places?.[index + 1],
          ...order,
        })),
        ...network,
        ...fields,
        maxVehicles: spareVehicles === undefined ? undefined : truckloads + spareVehicles,
      };
    });
}
