import { expect, test } from "vitest";
import { listChanges } from "../../lib/index.js";

/** A route like "a2 b1": customers and their quantities. */
const route = (stops, labels = {}) => ({
  ...labels,
  stops: stops.split(" ").map((stop) => ({ customer: stop[0], quantity: Number(stop.slice(1)) })),
});
const van = (vehicleNumber, stops, trip = 1) =>
  route(stops, { vehicle: "van", vehicleNumber, trip });
const changes = (before, after) => listChanges({ routes: before }, { routes: after });

test("each kind of change is listed with its routes and quantities", () => {
  expect(changes([van(1, "a1 b2 c3"), van(2, "d4")], [van(2, "d5 b2"), van(1, "e6 a1")])).toEqual([
    {
      kind: "moved",
      customer: "b",
      before: { route: 0, quantity: 2 },
      after: { route: 0, quantity: 2 },
    },
    { kind: "removed", customer: "c", before: { route: 0, quantity: 3 } },
    {
      kind: "quantity",
      customer: "d",
      before: { route: 1, quantity: 4 },
      after: { route: 0, quantity: 5 },
    },
    { kind: "added", customer: "e", after: { route: 1, quantity: 6 } },
  ]);
});

test("another order of stops, or another trip of the same vehicle, is no change", () => {
  expect(changes([van(1, "a0.3 b1 c1")], [van(1, "b1 a0.1"), van(1, "a0.2 c1", 2)])).toEqual([]);
});

test("routes that name no vehicle are paired by the customers that they share", () => {
  const before = [route("a1 b1 c1"), route("d1 e1"), route("f1")];
  expect(changes(before, [route("f1"), route("d1 e1 c1"), route("b1 a1")])).toMatchObject([
    { kind: "moved", customer: "c", before: { route: 0 }, after: { route: 1 } },
  ]);
});

test("alike routes are paired by their places", () => {
  const routes = [route("a9"), route("a9"), route("a2")];
  expect(changes(routes, routes)).toEqual([]);
});
