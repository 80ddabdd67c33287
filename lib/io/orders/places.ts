import { PLACE_FIELDS } from "../../model/declared/place.js";
import type { Place } from "../../model/problem.js";
import { describeOption, parseError, unexpected } from "../errors.js";
import type { Body } from "../table/body.js";
import type { Column } from "../table/column.js";
import { isNumeric } from "../table/numbers.js";
import { type Axis, parseDegrees, parsePair, parsePoint } from "../table/points.js";
import { describeColumnChoice, type OrderField } from "./titles.js";

const GEOCODE = "addresses must be geocoded first, which sdvrp does not do";

/** Two numbers with decimals can hardly be anything but a point. */
const SURE_POINT = /\d[.,]\d{2}.*\d[.,]\d{2}|°/;

const AXES = { lat: ["lat", "lon"], x: ["x", "y"] } as const;
const POINTS = ["latLon", "lonLat", "xy", "point"] as const;

/** The columns that say where a row is. */
export class Places {
  /** One with points, two with an axis each, or none beside a matrix. */
  readonly columns: readonly Column[];
  readonly axes: readonly [] | (typeof AXES)[keyof typeof AXES];
  private readonly form: (typeof POINTS)[number] | undefined;
  private readonly hasRoads: boolean;
  private readonly hasAddresses: boolean;

  constructor(body: Body<OrderField>, hasRoads: boolean) {
    this.hasRoads = hasRoads;
    this.hasAddresses = body.candidates("address").length + body.candidates("site").length > 0;
    const isChosen = (field: OrderField): boolean =>
      body.candidates(field).some((column) => body.isChosen(column));
    const axes = POINTS.some(isChosen) ? undefined : chooseAxes(body, isChosen);
    if (axes) {
      this.axes = axes;
      this.columns = axes.map((axis) => body.take(axis) ?? fail(body.explainMissing(axis)));
      return;
    }
    this.form = POINTS.find(isChosen) ?? POINTS.find((form) => body.candidates(form).length > 0);
    const use = { lonLat: "lon and lat", xy: "x and y" }[this.form as string] ?? "lat and lon";
    const column = this.form ? body.take(this.form, use) : body.unknown().find(hasSurePoints);
    if (!column && !hasRoads) throw this.explainNoColumns(body);
    this.columns = column ? [body.use(column, use)] : [];
    this.axes = column ? AXES[this.form === "xy" ? "x" : "lat"] : [];
  }

  isFilled(row: number): boolean {
    return this.columns.some((column) => column.isFilled(row));
  }

  read(row: number): Place {
    const [first, second] = this.columns;
    if (!this.isFilled(row)) {
      if (this.hasRoads) return {};
      const expected = this.hasAddresses ? `a place (${GEOCODE})` : "a place";
      throw unexpected(first.where(row), expected, "");
    }
    if (!second) return this.readPoint(first, row);
    if (this.axes[0] === "lat") {
      return { lat: readDegrees(first, row, "lat"), lon: readDegrees(second, row, "lon") };
    }
    return { x: first.number(row, PLACE_FIELDS.x), y: second.number(row, PLACE_FIELDS.y) };
  }

  private readPoint(column: Column, row: number): Place {
    const text = column.text(row);
    if (this.form === "xy") {
      const [x, y] = parsePair(text) ?? fail(unexpected(column.where(row), "x and y", text));
      return { x, y };
    }
    const [lat, lon] = parsePoint(text, this.form === "lonLat" ? "lon" : "lat") ?? [];
    // GeoJSON writes [lon, lat], and most other programs the reverse.
    const isUnclear = text.startsWith("[") && this.form !== "latLon" && this.form !== "lonLat";
    if (PLACE_FIELDS.lat.accepts(lat) && PLACE_FIELDS.lon.accepts(lon) && !isUnclear) {
      return { lat, lon } as Place;
    }
    const advice = `${describeColumnChoice("latLon")}, lonLat=TITLE or xy=TITLE says what the column holds`;
    throw unexpected(column.where(row), `a point such as 52.52, 13.40 (${advice})`, text);
  }

  private explainNoColumns(body: Body<OrderField>): Error {
    const fault = this.hasAddresses
      ? `the table has addresses but no coordinates; ${GEOCODE}: add columns for lat and lon`
      : `found no columns for x and y, or lat and lon; name them with ${describeColumnChoice("lat")}`;
    return parseError(`${body.where}: ${fault}, or give ${describeOption("matrix")}`);
  }
}

function fail(error: Error): never {
  throw error;
}

function hasSurePoints({ samples }: Column): boolean {
  return samples.every((cell) => SURE_POINT.test(`${cell}`) && parsePoint(cell, "lat"));
}

function chooseAxes(
  body: Body<OrderField>,
  isChosen: (field: OrderField) => boolean,
): (typeof AXES)[keyof typeof AXES] | undefined {
  const has = (axis: OrderField): boolean => body.candidates(axis).length > 0;
  const pairs = Object.values(AXES);
  const chosen = pairs.find((pair) => pair.some(isChosen));
  const [whole, rival] = pairs.filter((pair) => pair.every(has));
  if (rival && !chosen) {
    throw parseError(
      `${body.where}: the table has both x, y and lat, lon; choose with ${describeColumnChoice("lat")} or x=TITLE`,
    );
  }
  if (chosen ?? whole) return chosen ?? whole;
  return POINTS.some(has) ? undefined : pairs.find((pair) => pair.some(has));
}

function readDegrees(column: Column, row: number, axis: Axis): number {
  const cell = column.cell(row);
  const rule = PLACE_FIELDS[axis];
  const isPlain = isNumeric(cell);
  const value =
    typeof cell === "number"
      ? cell + 0
      : isPlain
        ? column.numbers.parse(cell, () => column.where(row))
        : parseDegrees(cell, axis);
  if (rule.accepts(value)) return value;
  const maySwap = axis === "lat" && (isPlain || !Number.isNaN(parseDegrees(cell, "lon")));
  const hint = maySwap
    ? " (are lat and lon swapped?)"
    : /\d.*o$|^o/i.test(`${cell}`)
      ? " (write E or W: O is east in German, and west in French)"
      : "";
  throw unexpected(column.where(row), rule.expected + hint, String(cell));
}
