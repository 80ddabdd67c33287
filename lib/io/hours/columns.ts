// Which columns hold hours. Their cells say whether they do, and their titles say which end.

import type { Body } from "../table/body.js";
import { type Column, constrains, isMostly } from "../table/column.js";
import { type Cell, foldName } from "../table/table.js";
import type { Title } from "../table/title.js";
import { isDateAlone, parseSpans, timesOf } from "./spans.js";

export interface HourColumns {
  /** Each cell has whole spans. */
  ranges: Column[];
  /** Paired in their order. */
  opens: Column[];
  closes: Column[];
  date: Column | undefined;
}

/** What the fields are called, which is not the same for orders and for vehicles. */
export interface HourFields<Field> {
  range: Field;
  open: Field;
  close: Field;
  date: Field;
}

type Look = "ranges" | "plainRanges" | "clocks" | "numbers" | "dates" | "words" | "other";
type Role = keyof HourFields<never>;

const ROLES: readonly Role[] = ["range", "open", "close", "date"];

/** Anywhere in a title, these leave no doubt that it is about hours. */
const SURELY_HOURS =
  /window|^tw(?![a-z])|^tw(?:[ab]$|early|late|start|end|from|to|open|close)|timeslot|deadline|^earliest|^latest|^(?:ready|due)(?:$|date|time|by|at)|^(?:open|clos)(?:e|s|es|ing)?(?:$|time|hours|at|from|until)|^(?:start|end|from|to|delivery|arrival)time$|^(?:not|deliver|arrive)(?:before|after|by|from|until)$|hours$|shift|zeitfenster|(?:liefer|oe?ffnungs|annahme|arbeits)zeit|schicht|creneau|horaire|horario|franja|ventana|orari|finestra|janela|turno|tijdvak|venster|(?:openings|lever|werk)tijd/;

/** These may be. */
const MAYBE_HOURS =
  /time|hour|slot|when|period|appointment|schedule|availab|^eta$|zeit|uhr|termin|heure|plage|hora|fascia|^or[ae]|tijd|uur|dienst|jornada/;

/** A record of when something happened, which binds no plan. */
const STAMP =
  /creat|updat|modif|stamp|placed|entered|imported|exported|printed|invoic|^last(?:order|visit|seen)|^order(?:ed)?(?:date|time|at|on)|^dateorder|erstell|geae?ndert|erfass|bestell(?:datum|zeit|t)|auftragsdatum|rechnung|^(?:date|heure)commande|^(?:fecha|data|hora|ora)(?:pedido|ordine|encomenda)|actualiz|criad|aangemaakt|besteld|orderdatum|factu/;

/** Numbers under these are no times, though the title may have "open" or "due" in it. */
const AMOUNT =
  /amount|price|cost|credit|balance|qty|quantity|value|betrag|montant|import[eo]|bedrag/;

/** When not to come. */
const SHUT =
  /^(?:closed|shut|blocked|blackout|unavailable|not?available|nodeliver|avoid|geschlossen|sperrzeit|keineliefer|mittagsruhe|ferme$|cerrado|chiuso|fechado|gesloten)/;

const OPENS =
  /^(?:from|start\w*|begin\w*|opens?|opening|earl(?:y|iest)|after|ready|von|ab|anfang|frue?h\w*|oe?ffn(?:et|ung)|debut|ouv\w+|apres|partir|desde|inici\w+|inizio|apertura|abre|abertura|dalle|vanaf|van|vroegst\w*|\w+(?:beginn?|start|anfang|von))$/;
const CLOSES =
  /^(?:to|until|till?|ends?|endtime|finish|clos\w+|late|latest|before|by|due\w*|deadline|cutoff|bis|spae?t\w*|schliess\w*|fine?|final|jusqu\w*|ferm\w+|avant|limite|hasta|cierr[ae]|antes|alle|chiusura|entro|scadenza|ate|fim|termino|fech(?:o|amento)|prazo|tot|eind\w*|sluit\w*|uiterlijk\w*|laatste?|\w*(?:ende|schluss|frist|bis|einde))$/;

const DELIVERY_DATE = /deliver|due|ship|liefer|livraison|entrega|consegna|lever|bezorg/;
const DATE = /^(?:date|day|datum|tag|jour|fecha|dia|data|giorno|dag)$/;

const PART_OF_DAY =
  /^(?:[ap]\.?m\.?|mornings?|afternoons?|evenings?|(?:vor|nach)mittags?|morgens|abends|matin|apres.midi|manana|tarde|mattin[ao]|pomeriggio|manha|ochtend|middag)$/;
const HAS_CLOCK = /\b\d\d?(?::[0-5]\d| ?[ap]m\b|h\d\d\b| ?uhr\b)/;

/** Takes them from the body, and refuses a column that looks like hours and is not clear. */
export function takeHourColumns<Field extends string>(
  body: Body<Field>,
  fields: HourFields<Field>,
): HourColumns {
  const [range, open, close, date] = ROLES.map((role) =>
    body.candidates(fields[role]).filter((column) => body.isChosen(column)),
  );
  const chosen = { range, open, close, date };
  const { unclear, ...found } = judgeColumns(body.unknown().filter(constrains), chosen);
  if (isPair(unclear)) {
    found.open.push(unclear[0]);
    found.close.push(unclear[1]);
  } else if (unclear.length > 0) throw explainUnclear(body, unclear[0], fields);
  // What the caller chose has no rivals.
  if (range.length > 0) [found.open, found.close] = [[], []];
  if (open.length + close.length > 0) found.range = [];
  for (const role of ROLES) if (chosen[role].length > 0) found[role] = chosen[role];
  found.date = [found.date.find(isDeliveryDate) ?? found.date.slice(0, 1)].flat();
  checkRivals(body, found, fields);
  for (const role of ROLES) for (const column of found[role]) body.use(column, fields[role]);
  return { ranges: found.range, opens: found.open, closes: found.close, date: found.date.at(0) };
}

function judgeColumns(
  columns: readonly Column[],
  chosen: Record<Role, Column[]>,
): Record<Role | "unclear", Column[]> {
  const looks = columns.map(lookOf);
  const has = (role: Role): boolean =>
    chosen[role].length > 0 ||
    columns.some(
      ({ title }, at) => /clocks|numbers|dates/.test(looks[at]) && roleOf(title) === role,
    );
  const hasBothEnds = has("open") && has("close");
  const found: Record<Role | "unclear", Column[]> = {
    range: [],
    open: [],
    close: [],
    date: [],
    unclear: [],
  };
  columns.forEach((column, at) => {
    const role = judge(column, looks[at], hasBothEnds);
    if (role) found[role].push(column);
  });
  return found;
}

/** Whether the column's cells are spans of the clock, whatever its title is. */
export function hasRanges(column: Column): boolean {
  return lookOf(column) === "ranges";
}

export function hasTimes(column: Column): boolean {
  return lookOf(column) !== "other";
}

export function mentionsClock(cell: Cell): boolean {
  return HAS_CLOCK.test(String(cell).slice(0, 1000).toLowerCase());
}

export function isDeliveryDate({ title }: Column): boolean {
  return DELIVERY_DATE.test(title.full);
}

function lookOf(column: Column): Look {
  const spans = column.samples.map(parseSpans).filter((cell) => cell?.length !== 0);
  const read = spans.filter((cell) => cell !== undefined).flat();
  if (spans.length === 0) return "ranges";
  if (2 * spans.filter(Boolean).length < spans.length) {
    const isWordy = isMostly(column, (cell) => PART_OF_DAY.test(foldName(cell)));
    const hasClocks = timesOf(read).some(({ seconds }) => seconds !== undefined);
    return isWordy || hasClocks || isMostly(column, mentionsClock) ? "words" : "other";
  }
  const times = timesOf(read);
  if (times.every((time) => isDateAlone(time) || (time.date && time.seconds === 0))) return "dates";
  const isClock = times.some(({ seconds }) => seconds !== undefined);
  if (read.every(({ isLone }) => isLone)) return isClock ? "clocks" : "numbers";
  return isClock ? "ranges" : "plainRanges";
}

function roleOf({ words, full }: Title): "open" | "close" | undefined {
  if (/notbefore|nichtvor|plustot|pasavant/.test(full)) return "open";
  if (/notafter|notlater|plustard/.test(full)) return "close";
  const parts = words.map((word) => word.replace(/\d+$|^tw/g, "")).filter(Boolean);
  // Elsewhere in a title, these are "of" and "at".
  if (
    /^(?:de|da|das|min)$/.test(parts.at(-1) ?? "") &&
    (parts.length === 1 || parts.at(-1) !== "min")
  )
    return "open";
  if (/^(?:as?|max)$/.test(parts.at(-1) ?? "") && !full.startsWith("tw")) return "close";
  const word = parts.findLast((part) => OPENS.test(part) || CLOSES.test(part));
  if (word === undefined || /^opening(?:hours|times)/.test(full)) return undefined;
  return OPENS.test(word) ? "open" : "close";
}

function judge(column: Column, look: Look, hasBothEnds: boolean): Role | "unclear" | undefined {
  const { title, samples } = column;
  const role = roleOf(title);
  const isSure = SURELY_HOURS.test(title.full) || SURELY_HOURS.test(title.plain);
  const isLikely = isSure || MAYBE_HOURS.test(title.full);
  if (SHUT.test(title.full) && look !== "other") return "unclear";
  if (STAMP.test(title.full) && !role && look !== "ranges") return undefined;
  if (AMOUNT.test(title.full) && look === "numbers") return undefined;
  switch (look) {
    case "ranges":
      return samples.some((cell) => parseSpans(cell)?.length !== 0) ? "range" : undefined;
    case "plainRanges":
      if (isLikely || role) return "range";
      return samples.every(isDaytime) ? "unclear" : undefined;
    case "clocks":
      return role ?? { min: "open" as const, max: "close" as const }[title.words[0]] ?? "unclear";
    case "numbers":
      if (role && (isLikely || hasBothEnds)) return role;
      return isLikely || (role && samples.every(isDaytime)) ? "unclear" : undefined;
    case "dates":
      if (role && hasBothEnds) return role;
      return isSure || isDeliveryDate(column) || DATE.test(title.plain) ? "date" : undefined;
    case "words":
      return isSure ? (role ?? "range") : "unclear";
    default:
      return isSure ? (role ?? "range") : undefined;
  }
}

/** Whether plain numbers could be hours of a day, as in 8-12 and 0800-1200. */
function isDaytime(cell: Cell): boolean {
  const spans = parseSpans(cell) ?? [];
  return timesOf(spans).every(({ bare = "" }) =>
    /^(?:[01]?\d|2[0-4])(?:\.?[0-5][05])?$/.test(bare),
  );
}

/** As "Time 1" and "Time 2", or a title that is merged over two columns. */
function isPair(columns: readonly Column[]): boolean {
  if (columns.length !== 2 || columns[1].index !== columns[0].index + 1) return false;
  const [first, second] = columns.map(({ title }) => title.plain.replace(/[\dab]$/, ""));
  const areLone = columns.every((column) => ["clocks", "numbers"].includes(lookOf(column)));
  return areLone && (second === first || second === "");
}

function explainUnclear<Field extends string>(
  body: Body<Field>,
  column: Column,
  { range, open, close }: HourFields<Field>,
): Error {
  const choice = body.header.vocabulary.describeChoice(range);
  const advice = `say what it is with ${choice} for spans such as 8:00-12:00, or ${open}=TITLE or ${close}=TITLE for one end`;
  return body.refuse(column, "which looks like hours, but not clearly", advice);
}

/** "Window 1" and "Window 2" are both open to us. "Opening hours" and "Slot" may not be. */
function checkRivals<Field extends string>(
  body: Body<Field>,
  { range, open, close }: Record<Role, Column[]>,
  fields: HourFields<Field>,
): void {
  const stemOf = ({ title }: Column): string =>
    title.words
      .filter((word) => !PART_OF_DAY.test(word) && !/^(?:first|second|third|[\d]\w*)$/.test(word))
      .join("")
      .replace(/\d/g, "");
  for (const [role, columns] of [
    ["range", range],
    ["open", open],
    ["close", close],
  ] as const) {
    if (new Set(columns.map(stemOf)).size > 1) throw body.explainRivals(fields[role], columns);
  }
  const ends = [...open, ...close];
  const areUneven = open.length !== close.length && Math.max(open.length, close.length) > 1;
  if (areUneven || (range.length > 0 && ends.length > 0)) {
    throw body.explainRivals(fields.range, [...range, ...ends]);
  }
}
