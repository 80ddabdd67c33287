import type { SdvrpError } from "../model/error.js";
import { unexpected } from "./errors.js";
import { lineAt } from "./text.js";

const DECIMAL = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;

/** NaN for anything but a finite number with a decimal point. Never gives -0. */
export function parseDecimal(text: string): number {
  const value = DECIMAL.test(text) ? Number(text) + 0 : Number.NaN;
  return Number.isFinite(value) ? value : Number.NaN;
}

/** Walks over words that any white space separates. `#` starts a comment, to the end of its line. */
export class Scanner {
  private readonly text: string;
  private readonly pattern = /#.*|\S+/g;
  /** The word at hand, or undefined at the end. */
  word: string | undefined;
  /** Where that word starts. */
  offset = 0;
  /** Where the word before it ended. */
  private gapStart = 0;

  constructor(text: string, offset = 0) {
    this.text = text;
    this.moveTo(offset);
  }

  get where(): string {
    return `line ${lineAt(this.text, Math.min(this.offset, this.text.trimEnd().length))}`;
  }

  /** Whether the word at hand is the first of its line. So is the end of the text. */
  get startsLine(): boolean {
    return this.word === undefined || /[\n\r]/.test(this.text.slice(this.gapStart, this.offset));
  }

  skip(): void {
    this.moveTo(this.offset + (this.word?.length ?? 0));
  }

  private moveTo(offset: number): void {
    this.gapStart = offset;
    this.pattern.lastIndex = offset;
    let match = this.pattern.exec(this.text);
    while (match?.[0].startsWith("#")) match = this.pattern.exec(this.text);
    this.word = match?.[0];
    this.offset = match?.index ?? this.text.length;
  }

  /** Takes a number. `describe` says what it stands for, and runs only for a message. */
  number(describe: () => string, accepts?: (value: number) => boolean): number {
    const value = parseDecimal(this.word ?? "");
    if (Number.isNaN(value) || accepts?.(value) === false) throw this.unexpected(describe());
    this.skip();
    return value;
  }

  unexpected(expected: string): SdvrpError {
    return unexpected(this.where, expected, this.word);
  }
}

export function isWhole(value: number): boolean {
  return Number.isInteger(value) && value >= 0;
}

export function isAmount(value: number): boolean {
  return value >= 0;
}
