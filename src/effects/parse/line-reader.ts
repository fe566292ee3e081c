// The lines and numbers of a .cube file.

import { throwInvalid } from './errors.js';

const TAB = 9;
const SPACE = 32;
const PLUS = 43;
const POINT = 46;
const ZERO = 48;
const NINE = 57;

/** A number with any sign and exponent, or NaN. Alone, `Number` would also take hex and a blank, and `parseFloat` "1x". */
export function readDecimal(word: string): number {
  const number = parseFloat(word);
  return number === Number(word) ? number : NaN;
}

/** Reads a text line by line. It makes no string for a plain decimal, as a table may have six million of them. */
export class LineReader {
  readonly #text: string;
  // To JavaScript, a byte order mark is a space.
  readonly #visible = /\S/g;
  readonly #restOfLine = /.*/y;
  readonly #lineEnd = /[ \t]*(?:#.*)?$/my;
  #index = 0;
  /** The index of the present line's first visible character. */
  lineStart = 0;

  constructor(text: string) {
    this.#text = text;
  }

  /** Goes to the next visible character. Returns false at the end of the text. */
  startLine(): boolean {
    const isFound = this.#skip(this.#visible);
    this.lineStart = --this.#index;
    return isFound;
  }

  get startsWithNumber(): boolean {
    const code = this.#text.charCodeAt(this.lineStart);
    return code >= PLUS && code <= NINE;
  }

  /** Skips what the pattern matches, and says whether it did. */
  #skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.#index;
    const isFound = pattern.test(this.#text);
    if (isFound) this.#index = pattern.lastIndex;
    return isFound;
  }

  /** Skips a comment, and says whether the line then ends. */
  endLine(): boolean {
    return this.#skip(this.#lineEnd);
  }

  /** The whole of the present line. */
  readLine(): string {
    this.#index = this.lineStart;
    this.#skip(this.#restOfLine);
    return this.#text.slice(this.lineStart, this.#index);
  }

  /** The line's next word as a number, or NaN. Only a space ends a word, since some programs write infinity as "1.#INF". */
  readNumber(): number {
    const text = this.#text;
    let index = this.#index;
    let code = text.charCodeAt(index);
    while (code === SPACE || code === TAB) code = text.charCodeAt(++index);
    const start = index;
    let digits = 0;
    let divisor = 0;
    for (; code > SPACE; code = text.charCodeAt(++index)) {
      if (code === POINT && !divisor && index > start) divisor = 1;
      else if (code < ZERO || code > NINE) digits = NaN;
      else {
        digits = 10 * digits + code - ZERO;
        divisor *= 10;
      }
    }
    this.#index = index;
    if (index === start) return NaN;
    return Number.isFinite(digits) ? digits / (divisor || 1) : readDecimal(text.slice(start, index));
  }

  throwInvalidLine(allowed: string, code?: 'too-large'): never {
    let number = 1;
    const lineBreak = /\r\n?|\n/g;
    while (lineBreak.test(this.#text) && lineBreak.lastIndex <= this.lineStart) number++;
    throwInvalid(`line ${number} of the table`, this.readLine(), allowed, code);
  }
}
