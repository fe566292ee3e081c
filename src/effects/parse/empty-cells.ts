// A spreadsheet writes a blank cell as two separators in a row, or as one at either end of a row. Taken
// for spacing, it would silently give a smaller kernel. Typed text has the same marks as indentation,
// closing commas and blank lines, so this file tells the two apart.

import { PictureError } from '../../base/picture-error.js';
import type { Size } from '../../base/pixels.js';

function throwEmptyCell(row: number, column: number): never {
  throw new PictureError(
    'invalid-effect',
    `Cell ${column + 1} in row ${row + 1} of kernel is empty. Write 0 there, or remove the extra separator.`,
  );
}

/** Kernels are mostly squares, and else have odd sides. */
function likelihood({ width, height }: Size): number {
  return width === height && width > 2 ? 2 : (width * height) % 2;
}

/** Which cells of a row hold a number, up to the last that does. */
function patternOf(cells: string[]): string {
  return cells
    .map((cell) => (cell ? '#' : ' '))
    .join('')
    .trimEnd();
}

/** Whether the empty cells of a table are only margins and blank rows around a kernel of this size. */
function isSpacing(table: string[][], kernel: Size, isTyped: boolean): boolean {
  const filled = table.filter((cells) => cells.some(Boolean));
  const patterns = filled.map(patternOf);
  if (patterns.some((pattern) => pattern.includes('# '))) return false;
  // A spreadsheet's rows have one length. The first row of typed text may follow its quote, without indentation.
  const isEven = filled.every(({ length }) => length === filled[0].length);
  const compared = isEven ? patterns : patterns.slice(1).map((pattern) => pattern.indexOf('#'));
  if (new Set<unknown>(compared).size > 1) return false;
  const hasMargins = isEven && !isTyped && filled[0].includes('');
  if (!hasMargins && filled.length === table.length) return true;
  return likelihood(kernel) > likelihood({ width: hasMargins ? filled[0].length : kernel.width, height: table.length });
}

/** Throws where a kernel's text has an empty cell. `rows` are its rows as text, and `kernel` is its size without such cells. */
export function checkNoCellIsEmpty(text: string, rows: string[], kernel: Size): void {
  const separator = text.includes(',') ? ',' : '\t';
  const lines = rows.map((row) =>
    row
      .replace(/^[\s[]*\[/, '')
      .split(separator)
      .map((cell) => cell.trim()),
  );
  // Where spaces part the numbers, tabs only indent or align them.
  if (lines.flat().some((cell) => /\s/.test(cell))) return;

  const width = lines.find((cells) => cells.some(Boolean))!.length;
  const table = lines.filter((cells) => cells.some(Boolean) || (width > 1 && cells.length >= width));
  // No spreadsheet starts with a line break or a bracket, and nobody types a comma at the start of a row.
  const isTyped = /^[\n\r[]/.test(text) && (separator === '\t' || table.every(([first]) => first));
  if (!isSpacing(table, kernel, isTyped)) {
    // The indentation of typed text is not counted.
    const starts = table.map((cells) => cells.findIndex(Boolean)).filter((start) => start >= 0);
    const indent = isTyped ? Math.min(...starts) : 0;
    const row = table.findIndex((cells) => cells.includes('', indent));
    throwEmptyCell(row, table[row].indexOf('', indent) - indent);
  }

  // In a single column, a blank row is a blank cell.
  if (kernel.width > 1) return;
  const row = text
    .trim()
    .replace(/;$/, '')
    .split(/;\s*|\r\n?|\n/)
    .findIndex((cell) => !cell.trim());
  if (row >= 0) throwEmptyCell(row, 0);
}
