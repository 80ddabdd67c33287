// No column that looks like a constraint goes unread in silence.

import { parseAmount, sizeOf } from "../units/amounts.js";
import type { Body } from "./body.js";
import { type Column, constrains, hasBooleans, hasFigures, isMostly } from "./column.js";
import { fitsTitle } from "./header.js";

/** Matched anywhere in a title. */
const UNSUPPORTED_TITLES: readonly [RegExp, string, string?][] = [
  [
    /pickup|backhaul|abhol|ramass|enlevement|recogida|ritiro|recolha|coleta|ophal|afhal|leergut|empties|tocollect|^(?:returns?|collect(?:ion|ed)?|empties|retour(?:s|en)?|reprises?|collecte|devoluci?(?:on|ao)|resi)(?:$|qty|quantit|menge|pallets|weight)/,
    "pickups",
  ],
  [
    /^(?:driver|lunch|rest)?breaks?(?:$|time|dur|start|end|from|to|win|min)|pau[sz][ea]|descanso|^lunch/,
    "breaks",
  ],
  [
    /^soft|(?:late|lateness|tardiness|delay)(?:cost|penalty)|preferred(?:time|window|hours|slot)/,
    "soft time windows",
  ],
  [
    /^(?:prio|priorit(?:y|ae?t|e|a|eit)|prioridade?|optional)$/,
    "priorities",
    "give the orders that may wait a dropCost",
  ],
];

const LIMIT_WORD =
  /^(?:max|min$|minim|mindest|hoe?chst|massim|limit|grenze|restri|beschrae?nk|beperk|vincol)|(?:limit|limite|limiet|beschrae?nkung|beperking)$/;

const DEMAND_WORD =
  /^(?:requir|needs?$|must$|only$|erforder|benoe?tigt|nur$|requis|oblig|obblig|requier|necesit|richie|exige|vereist|verplicht)/;

const DURATION_WORD = /duration|dauer|duree|duraci|durata|duracao|duur|^t(?:emps|i?empo)$/;

/** Throws for a column of what we cannot plan. */
export function refuseUnsupported<Field extends string>(body: Body<Field>): void {
  for (const column of body.unknown().filter(constrains)) {
    const found = UNSUPPORTED_TITLES.find(([pattern]) => fitsTitle(pattern, column.title));
    if (found) throw body.refuse(column, `but ${found[1]} are not supported`, found[2]);
  }
}

/** Throws for a column that nothing took, if it looks like a limit or a length of time. */
export function refuseLimits<Field extends string>(body: Body<Field>, durationField: string): void {
  const { describeChoice } = body.header.vocabulary;
  for (const column of body.unknown().filter(constrains)) {
    if (looksLikeDuration(column)) {
      const advice = `name its field with ${describeChoice(durationField)}`;
      throw body.refuse(column, "which looks like a duration that we do not know", advice);
    }
    if (looksLikeLimit(column)) {
      const advice = `name its field with ${describeChoice("FIELD")}`;
      throw body.refuse(column, "which looks like a limit that we do not know", advice);
    }
  }
}

function looksLikeDuration(column: Column): boolean {
  const { unit, words } = column.title;
  // "m" is more often metres.
  const isTimeUnit = (word: string | undefined): boolean =>
    word !== "m" && word !== "u" && sizeOf(word, "time") !== undefined;
  if (isTimeUnit(unit) || words.some((word) => DURATION_WORD.test(word))) return hasFigures(column);
  return isMostly(
    column,
    (cell) => /\d ?min/i.test(`${cell}`) && parseAmount(`${cell}`, "time") > 0,
  );
}

export function looksLikeLimit(column: Column): boolean {
  const has = (pattern: RegExp): boolean => column.title.words.some((word) => pattern.test(word));
  if (has(/credit|kredit|price|preis/)) return false;
  return has(LIMIT_WORD) || (has(DEMAND_WORD) && hasBooleans(column));
}
