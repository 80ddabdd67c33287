// A matrix as a long table, with a row for each leg: from, to, distance, time.

import { MAX_MATRIX_PLACES } from "../../model/limits.js";
import { describeValue, formatCount } from "../../model/wording.js";
import { parseError } from "../errors.js";
import { checkCount } from "../limits.js";
import type { ReadProblemOptions } from "../options.js";
import { Body } from "../table/body.js";
import { type Column, hasFigures } from "../table/column.js";
import type { Header, Term, Vocabulary } from "../table/header.js";
import { isNumeric } from "../table/numbers.js";
import { foldName } from "../table/table.js";
import { anyOf } from "../table/title.js";
import { type Dimension, parseAmount, sizeOf } from "../units/amounts.js";
import { ENTRY, NO_ROAD } from "./grid.js";
import { matchLabels, matchOrder } from "./match.js";
import type { Layer, Roads, Selection, Sites } from "./roads.js";

type LegField = "from" | "to" | "distance" | "duration";

const PLACE = "(?:id|name|index|no|nr|node|location|stop|customer|ort)?";

export const DISTANCE_TITLE = anyOf(
  "(?:total|road|driving|travel|network)?(?:distances?|dist|length)\\w{0,10}|costs?|totalcost|km|kilomet\\w+|met(?:er|re)s|miles",
  "(?:entfernung|strecke|distanz|distancia|distanz[ae]|afstand)\\w{0,10}",
);
export const DURATION_TITLE = anyOf(
  "(?:total|travel|driving|drive)?(?:durations?|times?)\\w{0,7}|seconds|secs?|minut(?:es|en|os|i)|mins?|hours",
  "(?:(?:fahrt?|reise)?(?:zeit|dauer)|duree|temps|duracion|tiempo|durata|temp[oi]|duracao|(?:reis|rij)?tijd|duur)\\w{0,11}",
);

const TERMS: readonly Term<LegField>[] = [
  [
    "from",
    anyOf(
      `(?:from|origin|source|src|start|input|von|de|depart|origine|origen|desde|da|partenza|origem|van|herkomst)${PLACE}`,
    ),
  ],
  [
    "to",
    anyOf(
      `(?:to|destination|dest|dst|target|end|nach|ziel|a|vers|arrivee|destino|hasta|destinazione|arrivo|para|naar|bestemming)${PLACE}`,
    ),
  ],
  ["distance", DISTANCE_TITLE, hasFigures],
  ["duration", DURATION_TITLE, hasFigures],
];

export function legVocabulary({ ignoreColumns = [] }: ReadProblemOptions): Vocabulary<LegField> {
  return {
    terms: TERMS,
    keys: ["from", "to"],
    vital: [],
    chosen: {},
    ignored: ignoreColumns,
    describeChoice: (field) => `the title "${field}"`,
  };
}

export function isLong(header: Header<LegField> | undefined): header is Header<LegField> {
  if (!header?.fields.has("from") || !header.fields.has("to")) return false;
  // A square matrix may have "From" in its corner, and a place called A.
  return header.fields.size > 2 || (header.titles.length === 3 && `${header.titles[1]}`.length > 1);
}

export function readLongRoads(header: Header<LegField>, options: ReadProblemOptions): Roads {
  const body = new Body(header, options.decimal);
  const [from, to, named, duration] = TERMS.map(([field]) => body.take(field));
  const other = (named ?? duration) ? undefined : body.unknown().find(hasFigures);
  const distance = named ?? (other && body.use(other, "distance"));
  if (!from || !to || !(distance ?? duration))
    throw parseError(`${body.where}: no legs follow the header`);
  const legs = new Legs(body, from, to);
  const layerOf = (column: Column | undefined, dimension: Dimension): Layer | undefined => {
    if (!column) return undefined;
    const { unit, words } = column.title;
    const titled = [unit, ...words].map((word) => sizeOf(word, dimension)).find(Boolean);
    const hasUnits = column.samples.some((cell) => parseAmount(`${cell}`, dimension) >= 0);
    const size =
      titled ?? (hasUnits ? { time: 60, distance: 1000 }[dimension as string] : undefined);
    const read = (row: number): number | null => {
      const cell = column.cell(row);
      if (NO_ROAD.test(`${cell}`)) return null;
      const amount = isNumeric(cell) ? Number.NaN : parseAmount(`${cell}`, dimension);
      return amount >= 0 && size ? amount / size : column.number(row, ENTRY);
    };
    return { size, select: (sites) => legs.select(sites, read) };
  };
  body.report("matrix ", options.onWarning);
  return { distances: layerOf(distance, "distance"), durations: layerOf(duration, "time") };
}

/** The rows of a long table, by the places that they join. */
class Legs {
  private readonly name: string;
  private readonly labels: string[] = [];
  private readonly rows = new Map<number, number>();
  private readonly repeats: [number, number][] = [];
  private readonly where: (row: number) => string;
  /** Whether no leg is listed both ways, so that each stands for its way back too. */
  private isOneWay = true;

  constructor(body: Body<LegField>, from: Column, to: Column) {
    this.name = body.header.table.name ?? "the matrix";
    this.where = (row) => from.where(row);
    const indexes = new Map<string, number>();
    const indexOf = (label: string): number => {
      const key = foldName(label);
      if (!indexes.has(key)) indexes.set(key, this.labels.push(label) - 1);
      checkCount("the matrix is for", this.labels.length, "places", MAX_MATRIX_PLACES);
      return indexes.get(key) as number;
    };
    for (const row of body.rows) {
      const [start, end] = [indexOf(from.text(row)), indexOf(to.text(row))];
      const earlier = this.rows.get(keyOf(start, end));
      if (earlier !== undefined) this.repeats.push([earlier, row]);
      if (start !== end && this.rows.has(keyOf(end, start))) this.isOneWay = false;
      this.rows.set(keyOf(start, end), row);
    }
  }

  select(sites: Sites, read: (row: number) => number | null): Selection {
    const clash = this.repeats.find(([earlier, row]) => read(earlier) !== read(row));
    if (clash)
      throw parseError(
        `${this.where(clash[1])}: this leg is also in row ${clash[0] + 1}, with another value`,
      );
    const places = this.match(sites);
    let isNoted = false;
    const entry = (from: number, to: number): number | null => {
      const [start, end] = [places[from], places[to]];
      const row =
        this.rows.get(keyOf(start, end)) ??
        (this.isOneWay ? this.rows.get(keyOf(end, start)) : undefined);
      if (row !== undefined) return read(row);
      const [first, second] = [start, end].map((index) => describeValue(this.labels[index]));
      const stray = isNoted ? undefined : this.labels.find((_, index) => !places.includes(index));
      if (stray !== undefined) {
        throw parseError(
          `${this.name} has no leg from ${first} to ${second}, but it has ${describeValue(stray)}, which is no order; is that misspelled?`,
        );
      }
      if (!isNoted)
        sites.onWarning(
          `${this.name} has no leg from ${first} to ${second}; this and any other that it lacks count as no road`,
        );
      isNoted = true;
      return null;
    };
    if (this.isOneWay)
      sites.onWarning(
        `${this.name} lists its ${formatCount(this.rows.size, "leg")} one way, so each was taken for the way back too`,
      );
    return { rows: places, entry };
  }

  /** Labels that only count from 0 or 1, and are no ids, give the order of the places. */
  private match(sites: Sites): readonly number[] {
    const found = matchLabels(this.labels, sites, "place");
    if (typeof found !== "string") return found;
    const order = [...this.labels.keys()].sort(
      (a, b) => Number(this.labels[a]) - Number(this.labels[b]),
    );
    const first = Number(this.labels[order[0]]);
    const counts =
      first <= 1 && order.every((index, at) => foldName(this.labels[index]) === String(first + at));
    if (!counts) throw parseError(`${this.name}: ${found}`);
    return matchOrder(order.length, sites, this.name, "place").map((row) => order[row]);
  }
}

function keyOf(from: number, to: number): number {
  return from * MAX_MATRIX_PLACES + to;
}
