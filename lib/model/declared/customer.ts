import { type Declared, field } from "./field.js";
import { ID_FIELD, PLACE_FIELDS, type Place } from "./place.js";
import {
  AMOUNT,
  BOOLEAN,
  COUNT,
  LABELS,
  measuresOf,
  POSITIVE_QUANTITY,
  QUANTITY,
  TIME,
  WINDOWS,
} from "./values.js";

export type CustomerId = string | number;

/** `[open, close]`, ends included. `null` or an infinity leaves that end open. */
export type TimeWindow = readonly (number | null)[];

/** One order. */
export interface Customer extends Place {
  /** By default the customer's position in `customers`, from 1. */
  id?: CustomerId;
  /** May exceed capacity. Up to 6 decimals are handled exactly. A demand of 0 gets no stop. */
  demand: number;
  /** Spent at every stop here. It counts toward route length and the clock. */
  serviceTime?: number;
  /** Overrides the problem's `maxVisits`. */
  maxVisits?: number;
  /** Overrides the problem's `minDelivery`. */
  minDelivery?: number;
  /** Service at each stop starts inside one of them. */
  timeWindows?: readonly TimeWindow[];
  /** Added to a stop's `serviceTime` for each unit that it leaves. */
  serviceTimePerUnit?: number;
  /** Parking: spent on arrival, unless the stop before was at the same place. */
  setupTime?: number;
  /** No trip that carries any of this order leaves sooner. */
  releaseTime?: number;
  /** The vehicle must have them all. */
  skills?: readonly string[];
  /** Overrides the problem's `lot`. */
  lot?: number;
  /** Other measures of the whole order, like `{ kg: 900 }`. */
  extraLoad?: Readonly<Record<string, number | undefined>>;
  /** The order may stay undelivered at this cost. */
  dropCost?: number;
  /** With `dropCost`: any part may stay undelivered, at its share of that cost. */
  partial?: boolean;
}

/** The problem has these too, as its customers' defaults. */
export const SHARING_FIELDS = {
  maxVisits: field(COUNT, "The most stops at one customer."),
  minDelivery: field(QUANTITY, "The least quantity of a stop. A smaller demand goes whole.", {
    unit: "quantity",
  }),
  lot: field(
    POSITIVE_QUANTITY,
    "Stops leave whole lots, but for one that also takes the order's remainder.",
    { unit: "quantity", brings: "day" },
  ),
};

export const CUSTOMER_FIELDS = {
  id: ID_FIELD,
  ...PLACE_FIELDS,
  demand: field(QUANTITY, "May exceed capacity. A demand of 0 gets no stop.", {
    unit: "quantity",
    isRequired: true,
  }),
  serviceTime: field(AMOUNT, "Spent at every stop here.", { unit: "duration" }),
  ...SHARING_FIELDS,
  timeWindows: field(
    WINDOWS,
    "Service at each stop starts inside one, ends included. An early vehicle waits.",
    { unit: "time", brings: "clock" },
  ),
  serviceTimePerUnit: field(AMOUNT, "Added to a stop's serviceTime for each unit that it leaves.", {
    unit: "durationPerQuantity",
    brings: "clock",
  }),
  setupTime: field(
    AMOUNT,
    "Parking: spent on arrival, before any wait, unless the stop before was at the same place.",
    { unit: "duration", brings: "clock" },
  ),
  releaseTime: field(TIME, "No trip that carries any of this order leaves the depot sooner.", {
    unit: "time",
    brings: "clock",
  }),
  skills: field(LABELS, "The vehicle must have them all.", { brings: "day" }),
  extraLoad: field(
    measuresOf(AMOUNT),
    "Other measures of the whole order, shared in proportion to quantity.",
    { brings: "day" },
  ),
  dropCost: field(AMOUNT, "The order may stay undelivered at this cost.", {
    unit: "cost",
    brings: "day",
  }),
  partial: field(
    BOOLEAN,
    "With dropCost: any part may stay undelivered, at its share of that cost.",
    { brings: "day" },
  ),
} satisfies Declared<Customer>;
