import { WORD_BREAK, outerLevel, splitOuter } from './css-text.js';
import { checkNoCellIsEmpty } from './empty-cells.js';
import { checkLength, throwInvalid } from './errors.js';
import { readNumber } from './read-number.js';

const LONGEST_SIDE = 101;
const MOST_ITEMS = 10_000;
const CELL_BREAK = new RegExp(`\\s*,\\s*|${WORD_BREAK.source}`, 'g');

/** Numbers in `height` rows of `width`. */
export interface Grid {
  width: number;
  height: number;
  numbers: number[];
}

/** Whether a value is an array, plain or typed. */
export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || ArrayBuffer.isView(value);
}

/** The start of a list, as a message shows it. */
export function showList(list: ArrayLike<unknown>): string {
  return Array.prototype.slice.call(list, 0, LONGEST_SIDE).join(' ');
}

/**
 * An array from script as the text that would stand in parentheses: its items split by `separator`, and numbers by
 * spaces. An item may also be a point with `x` and `y`. Where there is no value, the text is empty.
 */
export function listAsText(subject: string, separator: string, value: unknown = ''): string {
  if (typeof value !== 'string' && !isList(value)) throwInvalid(subject, value, 'text, or an array');
  if (typeof value === 'string') return checkedText(subject, value);
  if (value.length > MOST_ITEMS) throwInvalid(subject, `${value.length} items`, `at most ${MOST_ITEMS}`, 'too-large');
  const partsOf = (item: unknown): ArrayLike<unknown> =>
    isList(item) ? item : item && typeof item === 'object' && 'x' in item && 'y' in item ? [item.x, item.y] : [item];
  const items = Array.from(value, (item) => Array.prototype.slice.call(partsOf(item), 0, 4).map(String).join(' '));
  return checkedText(subject, items.join(typeof value[0] === 'number' ? ' ' : separator));
}

function checkedText(subject: string, text: string): string {
  checkLength(subject, text);
  return text;
}

/** Splits at commas and spaces outside parentheses. Two commas in a row leave an empty cell, which callers report. */
export function splitCells(subject: string, text: string): string[] {
  const trimmed = text.trim().replace(/^,|,$/g, '').trim();
  const outer = outerLevel(subject, trimmed);
  const words = outer.split(/\s+/);
  // "0,5 1 0,5" is ambiguous: three numbers with decimal commas, or five numbers.
  if (words.length > 1 && outer.includes(',') && words.every((word) => /^[^,]+(,\d[^,]*)?$/.test(word))) {
    throwInvalid(subject, trimmed, 'commas or spaces, with a point for decimals');
  }
  return trimmed ? splitOuter(subject, trimmed, CELL_BREAK) : [];
}

/** Many spreadsheets write ";" between cells. Read as ends of rows, those would make one long column. */
function hasSemicolonCells(text: string): boolean {
  const isCell = (cell: string): boolean => /^[^\s,]*(,\d+)?$/.test(cell.trim());
  const lines = text.split(/[\n\r]/).filter((line) => /[^\s;]/.test(line));
  return lines.length > 1 && lines.every((line) => /;\s*[^\s;]/.test(line) && line.split(';').every(isCell));
}

function splitAtRowEnds(text: string): string[] {
  // Nested brackets mark the rows themselves, and JSON and NumPy break lines inside a row.
  return text.split(/^\s*\[\s*\[/.test(text) ? /\]\s*,?|;+/ : /\]\s*,?|[;\n\r]+/);
}

/** The rows of a table given as text. Blank rows are skipped, and a cell may be in quotes, as in CSV and JSON. */
export function splitRows(subject: string, text: string): string[][] {
  checkLength(subject, text);
  if (hasSemicolonCells(text)) throwInvalid(subject, text, 'spaces between numbers, since ";" ends a row');
  return splitAtRowEnds(text)
    .map((row) => splitCells(subject, row.replaceAll('[', ' ')).map((cell) => cell.replace(/^"(.+)"$/, '$1')))
    .filter((cells) => cells.some(Boolean));
}

/** Reads a kernel or a colour matrix: text, a flat list, or a list of rows. */
export function readGrid(subject: string, value: unknown): Grid {
  const isText = typeof value === 'string';
  const isFlat = isList(value) && !isList(value[0]);
  const rows = isText ? splitRows(subject, value) : isFlat ? [value] : value;
  if (!isList(rows) || !isList(rows[0]) || !rows[0].length) {
    throwInvalid(subject, value, 'rows of numbers, such as "1 2; 3 4"');
  }

  const rowLength = rows[0].length;
  const side = Math.sqrt(rowLength);
  // A single row of 9, 25, 49… numbers is a square, unless it is marked as a row by a closing ";" or by nesting.
  const isSquare = rows.length === 1 && side % 2 === 1 && (isText ? !/;[\s\]]*$/.test(value) : isFlat);
  const [width, height] = isSquare ? [side, side] : [rowLength, rows.length];
  if (Math.max(width, height) > LONGEST_SIDE) {
    throwInvalid(subject, `${width}×${height}`, `at most ${LONGEST_SIDE} a side`, 'too-large');
  }

  // A colour matrix needs no such check: it has a fixed count of numbers, so a missing one is noticed.
  if (isText && subject === 'kernel') checkNoCellIsEmpty(value, splitAtRowEnds(value), { width, height });

  const numbers = Array.from(rows).flatMap((row, index) => {
    const place = `row ${index + 1} of ${subject}`;
    if (!isList(row) || row.length !== rowLength) {
      const found = isList(row) ? showList(row) : row;
      throwInvalid(place, found, `${rowLength} number${rowLength > 1 ? 's' : ''}, as in row 1`);
    }
    return Array.from(row, (cell) => readNumber(`a number of ${place}`, cell));
  });
  return { width, height, numbers };
}
