// .cube files, as Adobe's Cube LUT Specification and DaVinci Resolve write them.

import type { ColourTable } from '../../engine/input.js';
import { throwInvalid } from './errors.js';

const LARGEST_SIZES = { 1: 65536, 3: 129 };
/** With these bounds, no look-up overflows in float32. */
const LARGEST_VALUE = 1e15;
const NARROWEST_DOMAIN = 1e-6;

const TAB = 9;
const SPACE = 32;
const PLUS = 43;
const POINT = 46;
const ZERO = 48;
const NINE = 57;

/** A number with any sign and exponent, or NaN. Alone, `Number` would also take hex and a blank, and `parseFloat` "1x". */
function readDecimal(word: string): number {
  const number = parseFloat(word);
  return number === Number(word) ? number : NaN;
}

/** Reads a text line by line. It makes no string for a plain decimal, as a table may have six million of them. */
class LineReader {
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

/**
 * Reads the text of a .cube file, in time that is linear in its length.
 *
 * @throws {PictureError} `invalid-effect` or `too-large`, which names the line.
 */
export function readCube(text: string): ColourTable {
  const reader: LineReader = new LineReader(text);
  let dimensions: 1 | 3 = 3;
  let size = 0;
  let domainMin = [0, 0, 0];
  let domainMax = [1, 1, 1];
  let domainLineStart = 0;
  let values = new Float32Array();
  let filled = 0;

  function checkValue(value: number, count: number): number {
    if (Number.isNaN(value)) throwInvalidNumbers(count);
    if (Math.abs(value) > LARGEST_VALUE) reader.throwInvalidLine(`numbers up to ${LARGEST_VALUE}`, 'too-large');
    return value;
  }

  function throwInvalidNumbers(count: number): never {
    reader.throwInvalidLine(count === 1 ? 'one number' : `${count} numbers split by spaces, with a point for decimals`);
  }

  function readRow(): void {
    if (!size) reader.throwInvalidLine('LUT_3D_SIZE or LUT_1D_SIZE before the first row');
    if (filled === values.length) reader.throwInvalidLine(`only the ${values.length / 4} rows that size ${size} has`);
    for (let channel = 0; channel < 3; channel++) values[filled + channel] = checkValue(reader.readNumber(), 3);
    if (!reader.endLine()) throwInvalidNumbers(3);
    filled += 4;
  }

  function readKeywordLine(): void {
    const words = reader
      .readLine()
      .split(/(?<!\S)#/, 1)[0]
      .trim()
      .split(/\s+/, 5);
    const keyword = words.shift()!.toUpperCase();
    const readNumbers = (count: number): number[] =>
      words.length === count ? words.map((word) => checkValue(readDecimal(word), count)) : throwInvalidNumbers(count);
    if (/^($|TITLE\b)/.test(keyword)) return;
    if (/^LUT_[13]D_SIZE$/.test(keyword)) {
      if (size) reader.throwInvalidLine('one table to a file');
      dimensions = keyword === 'LUT_1D_SIZE' ? 1 : 3;
      size = readNumbers(1)[0];
      const largest = LARGEST_SIZES[dimensions];
      if (size > largest) reader.throwInvalidLine(`a size of at most ${largest}`, 'too-large');
      if (size < 2 || size % 1) reader.throwInvalidLine('a whole size of 2 or more');
      values = new Float32Array(4 * (dimensions === 1 ? size : size * size * size));
      return;
    }
    domainLineStart = reader.lineStart;
    if (keyword === 'DOMAIN_MIN') domainMin = readNumbers(3);
    else if (keyword === 'DOMAIN_MAX') domainMax = readNumbers(3);
    else if (/^LUT_[13]D_INPUT_RANGE$/.test(keyword)) {
      [domainMin, domainMax] = readNumbers(2).map((end) => [end, end, end]);
    } else {
      reader.throwInvalidLine('the text of a .cube file: TITLE, LUT_3D_SIZE, LUT_1D_SIZE, a domain, or three numbers');
    }
  }

  while (reader.startLine()) {
    if (reader.startsWithNumber) readRow();
    else readKeywordLine();
  }

  if (!size) throwInvalid('the table', text, 'the text of a .cube file, with LUT_3D_SIZE or LUT_1D_SIZE');
  if (filled < values.length) {
    throwInvalid('the table', `${filled / 4} rows`, `the ${values.length / 4} rows that size ${size} has`);
  }
  if (domainMin.some((min, channel) => domainMax[channel] - min < NARROWEST_DOMAIN)) {
    reader.lineStart = domainLineStart;
    reader.throwInvalidLine('a maximum above its minimum');
  }
  return { dimensions, size, domainMin, domainMax, values };
}
