import { SdvrpError } from "../../model/error.js";
import { describeValue } from "../../model/wording.js";
import { describeOption, parseError, unexpected } from "../errors.js";
import { sizeOf } from "../units/amounts.js";
import type { Units } from "../units/units.js";
import { asHours, type BareReading, findClockReading } from "./bare.js";
import type { Calendar } from "./dates.js";
import { DAY, HOUR, isDateAlone, type Span, timesOf, type WrittenTime } from "./spans.js";

/** In the problem's unit. `Infinity` where it never closes. */
export type Window = [number, number];

/** A window that opens this late, and closes before noon, runs through the night. */
const EVENING = 16 * HOUR;
const NOON = 12 * HOUR;

/** In "9-5", a closing hour up to this one is in the afternoon. */
const LAST_UNMARKED_HOUR = 8;

/** Turns the spans of one table, or of one option, into a problem's times. */
export class Timetable {
  private readonly calendar: Calendar;
  private readonly units: Units;
  private readonly bares = new Set<string>();
  private unit: number | undefined;
  private hasClocks = false;
  private reading: BareReading | "plain" | undefined;

  constructor(calendar: Calendar, units: Units) {
    this.calendar = calendar;
    this.units = units;
  }

  /** Every span is shown before any is read, since all together tell what they mean. */
  show(spans: readonly Span[], titleUnit?: string): void {
    const times = timesOf(spans);
    const hasClock = times.some(({ seconds }) => seconds !== undefined);
    this.hasClocks ||= hasClock;
    for (const { date, bare, zone } of times) {
      if (date) this.calendar.add(date);
      this.calendar.zone ??= zone;
      if (bare === undefined || hasClock) continue;
      this.bares.add(bare);
      this.unit ??= sizeOf(titleUnit, "time");
    }
  }

  /** `day` is for times with no date of their own. */
  read(spans: readonly Span[], day: number, where: () => string, written: string): Window[] {
    const isMixed = timesOf(spans).some(({ seconds }) => seconds !== undefined);
    const hasBare = timesOf(spans).some(({ bare }) => bare !== undefined);
    const reading = isMixed || !hasBare ? asHours : this.findReading(where, written);
    let previous = 0;
    return spans.map((span) => {
      const [open, close] =
        reading === "plain"
          ? [Number(span.open?.bare ?? 0), Number(span.close?.bare ?? Infinity)]
          : this.place(span, reading, day, previous);
      previous = close;
      if (close < open) {
        const message = `${where()}: the hours ${describeValue(written)} end before they begin`;
        throw new SdvrpError("INVALID_PROBLEM", message);
      }
      if (reading === "plain") return [open, close];
      return [this.units.convert(open, "time"), this.units.convert(close, "time")];
    });
  }

  private findReading(where: () => string, written: string): BareReading | "plain" {
    if (this.reading) return this.reading;
    const { unit, units } = this;
    const { statedTime, isTable } = units.facts;
    const clock = findClockReading([...this.bares]);
    if (unit !== undefined && !(unit === HOUR && clock))
      this.reading = (bare) => Number(bare) * unit;
    else if (!units.hasClock && !this.hasClocks) this.reading = "plain";
    else if (clock && !(statedTime && clock === asHours && !this.looksMilitary()))
      this.reading = clock;
    else if (statedTime || !isTable) this.reading = "plain";
    else {
      throw parseError(
        `${where()}: cannot tell what time ${describeValue(written)} is; write the hours as in 8:30, or give the unit of plain numbers with ${describeOption("timeUnit")}`,
      );
    }
    return this.reading;
  }

  private looksMilitary(): boolean {
    return [...this.bares].some((bare) => /^0\d{3}$/.test(bare));
  }

  /** In seconds from the first midnight. `previous` is when the cell's span before this one closed. */
  private place(
    { open, close }: Span,
    reading: BareReading,
    day: number,
    previous: number,
  ): Window {
    const clockOf = ({ seconds, bare }: WrittenTime): number =>
      seconds ?? (bare === undefined ? 0 : reading(bare));
    const midnightOf = (time: WrittenTime | undefined): number =>
      DAY * (time?.date ? this.calendar.dayOf(time.date) : day) +
      (time?.zone === undefined ? 0 : (this.calendar.zone as number) - time.zone);
    const isLoose = (time: WrittenTime, clock: number): boolean =>
      !time.half && !time.isPadded && clock >= HOUR && clock < NOON && this.unit === undefined;

    let from = open ? clockOf(open) : 0;
    const start = midnightOf(open ?? close);
    if (!close) return [start + from, Infinity];
    let to = isDateAlone(close) ? DAY : clockOf(close);
    if (open && isLoose(open, from)) {
      const sharesHalf = close.half === "p" && from + NOON <= to;
      const follows = start + from < previous && start + from + NOON >= previous;
      if (sharesHalf || (follows && isLoose(close, to) && to <= LAST_UNMARKED_HOUR * HOUR))
        from += NOON;
    }
    const end = close.date || close.zone !== undefined ? midnightOf(close) : start;
    if (end === start && to < from) {
      const isAfternoon = isLoose(close, to) && to <= LAST_UNMARKED_HOUR * HOUR && to + NOON > from;
      if (
        isAfternoon &&
        !(from >= EVENING && open?.half === undefined && clockOf(open ?? {}) === from)
      )
        to += NOON;
      else if (to === 0 || (from >= EVENING && to <= NOON)) to += DAY;
    } else if (to === 0 && from === 0 && end === start) to = DAY;
    return [start + from, end + to];
  }
}

export function explainHours(where: string, written: string, isOneEnd: boolean): Error {
  const expected = isOneEnd
    ? "one time, such as 8:30"
    : "hours, such as 8:00-12:00 or before 10:00";
  return unexpected(where, expected, written);
}
