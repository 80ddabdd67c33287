// The tables of the CSV and xlsx outputs. A column is there only if the problem has use for it.
import { CONTACT_FIELDS } from "../details.js";
import {
  type CustomerView,
  type DayView,
  extraLoadOf,
  isShared,
  type StopView,
  stopsOf,
  sumOf,
  type View,
} from "../view.js";

/** A number is a point in time or a length of time if its column says so. */
export type Cell = string | number | undefined;

export interface Column<Row> {
  title: string;
  kind?: "time" | "duration" | "figure";
  cell(row: Row): Cell;
}

/** A stop, or without one what is left of an order. */
export interface Delivery {
  customer: CustomerView;
  stop?: StopView;
}

export function listStops({ routes }: View): Delivery[] {
  return routes.flatMap(({ stops }) => stops.map((stop) => ({ customer: stop.customer, stop })));
}

export function listUndelivered({ customers }: View): Delivery[] {
  return customers.filter(({ undelivered }) => undelivered).map((customer) => ({ customer }));
}

const ORDER_COLUMNS: Column<Delivery>[] = [
  { title: "customer", cell: ({ customer }) => customer.id },
  { title: "quantity", cell: ({ customer, stop }) => (stop ?? customer.undelivered)?.quantity },
  { title: "demand", cell: ({ customer }) => customer.demand },
];

const FLEET_COLUMNS: Column<Delivery>[] = [
  { title: "vehicle", cell: ({ stop }) => stop?.route.day.vehicle },
  { title: "vehicle_number", cell: ({ stop }) => stop?.route.day.vehicleNumber },
  { title: "trip", cell: ({ stop }) => stop?.route.trip },
];

const DEPOT_COLUMN: Column<Delivery> = { title: "depot", cell: ({ stop }) => stop?.route.from.id };

const TIME_COLUMNS = (["arrival", "start", "end"] as const).map(
  (title): Column<Delivery> => ({ title, kind: "time", cell: ({ stop }) => stop?.times?.[title] }),
);

export const REASON_COLUMN: Column<Delivery> = {
  title: "reason",
  cell: ({ customer, stop }) => (stop ? undefined : customer.undelivered?.reason),
};

export function stopColumns(view: View): Column<Delivery>[] {
  return [
    { title: "route", cell: ({ stop }) => stop?.route.number },
    { title: "stop", cell: ({ stop }) => stop?.number },
    ...(view.hasFleet ? FLEET_COLUMNS : []),
    ...(view.hasDepotIds ? [DEPOT_COLUMN] : []),
    ...ORDER_COLUMNS,
    { title: "shared", cell: ({ customer }) => (isShared(customer) ? "yes" : "no") },
    ...(view.clock ? TIME_COLUMNS : []),
    ...placeColumns(view),
  ];
}

export function undeliveredColumns(view: View): Column<Delivery>[] {
  return [...ORDER_COLUMNS, REASON_COLUMN, ...placeColumns(view)];
}

function placeColumns({ customers }: View): Column<Delivery>[] {
  const columns = [
    ...(["x", "y", "lat", "lon"] as const).map(
      (title): Column<Delivery> => ({ title, cell: ({ customer }) => customer.place[title] }),
    ),
    ...CONTACT_FIELDS.map(
      (title): Column<Delivery> => ({ title, cell: ({ customer }) => customer.contact[title] }),
    ),
  ];
  return columns.filter(({ cell }) =>
    customers.some((customer) => cell({ customer }) !== undefined),
  );
}

const VEHICLE_COLUMNS: Column<DayView>[] = [
  { title: "vehicle", cell: ({ vehicle }) => vehicle },
  { title: "vehicle_number", cell: ({ vehicleNumber }) => vehicleNumber },
  { title: "trips", cell: ({ routes }) => routes.length },
];

const ENDS_COLUMNS: Column<DayView>[] = [
  { title: "depot", cell: ({ routes }) => routes[0].from.id },
  { title: "end_depot", cell: ({ routes }) => routes.at(-1)?.to?.id },
];

const DAY_TIME_COLUMNS: Column<DayView>[] = [
  { title: "start", kind: "time", cell: ({ times }) => times?.start },
  { title: "end", kind: "time", cell: ({ times }) => times?.end },
  { title: "duration", kind: "duration", cell: ({ times }) => times && times.end - times.start },
  {
    title: "waiting",
    kind: "duration",
    cell: (day) => sumOf(stopsOf(day), ({ times }) => (times ? times.start - times.parked : 0)),
  },
];

export function dayColumns(view: View): Column<DayView>[] {
  const route: Column<DayView> = { title: "route", cell: ({ routes }) => routes[0].number };
  const unit = view.distanceUnit ? ` (${view.distanceUnit})` : "";
  return [
    ...(view.hasFleet ? VEHICLE_COLUMNS : [route]),
    ...(view.hasDepotIds ? ENDS_COLUMNS : []),
    { title: "stops", cell: (day) => stopsOf(day).length },
    { title: "load", cell: ({ routes }) => sumOf(routes, ({ load }) => load) },
    { title: "capacity", cell: ({ capacity }) => capacity },
    ...view.measures.map((title) => ({
      title,
      cell: (day: DayView) => extraLoadOf(stopsOf(day), title),
    })),
    { title: `distance${unit}`, kind: "figure", cell: ({ distance }) => distance },
    ...(view.clock ? DAY_TIME_COLUMNS : []),
    { title: "cost", kind: "figure", cell: ({ cost }) => cost },
  ];
}
