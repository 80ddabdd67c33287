import { type Cell, foldName } from "./table.js";

/** A column's title, without case, accents or punctuation. */
export interface Title {
  /** All of them: "Heure de début (h)" has heure, de, debut and h. */
  words: string[];
  /** Joined, but for the small words between: "heuredebuth". */
  full: string;
  /** The same without the unit, or whatever else is in brackets: "heuredebut". */
  plain: string;
  /** What the brackets hold, or a unit at the end. */
  unit: string | undefined;
}

const MAX_TITLE_LENGTH = 100;

const SMALL_WORD = /^(?:d|d[aeiou]|d[aeo]s|del|della|der|l|l[ae]|el|of|the|in|en|em)$/;

const UNIT =
  /(?<=[^ _/-][ _/-]{1,3})(?:(?:in|en|em) )?(kgs?|g|t|lbs?|l|m3|cbm|km\/h|kmh|kph|mph|km|m|mi|miles|met(?:er|re)s|deg|mins?|minut(?:es|en|os|i)|h|hrs|std|s|secs?|seconds|units|pcs|pallets|crates|boxes)\.?$/;

export function parseTitle(cell: Cell): Title {
  const text = foldName(
    String(cell)
      .slice(0, MAX_TITLE_LENGTH)
      .replace(/(?<=\p{Ll}\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}\p{Ll})/gu, " "),
  )
    .replace(/\s+/g, " ")
    .replace(/\bn[°º]|#/g, " no ")
    .replace(/^[$€£] ?(?=\/|p[aeor]{2} )/, "cost ")
    .trim();
  const bracketed = /(?<=.)[([]([^)\]]*).*/.exec(text);
  const found = bracketed ?? UNIT.exec(text);
  const words = wordsOf(text);
  return {
    words,
    full: join(words),
    plain: join(found ? wordsOf(text.slice(0, found.index)) : words),
    unit: found?.[1].replace(/^(?:in|en|em) /, "").trim(),
  };
}

/** Whether a title is the one that an option names. */
export function isCalled(title: Cell, name: string | undefined): boolean {
  const squeeze = (text: Cell): string => foldName(text).replace(/\s+/g, " ");
  return name !== undefined && squeeze(title) === squeeze(name);
}

/** Matches a whole title that is any of these, each a list of patterns with bars between. */
export function anyOf(...lists: string[]): RegExp {
  return new RegExp(`^(?:${lists.join("|")})$`);
}

/** Either may come first, as languages differ in that. */
export function both(a: string, b: string): string {
  return `${a}${b}|${b}${a}`;
}

function wordsOf(text: string): string[] {
  return text.match(/[\p{L}\p{N}]+/gu) ?? [];
}

function join(words: readonly string[]): string {
  return words
    .filter((word, at) => at === 0 || at === words.length - 1 || !SMALL_WORD.test(word))
    .join("");
}
