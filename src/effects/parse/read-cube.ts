// .cube files, as Adobe's Cube LUT Specification and DaVinci Resolve write them.

import type { ColourTable } from '../../engine/input.js';
import { throwInvalid } from './errors.js';
import { LineReader, readDecimal } from './line-reader.js';

const LARGEST_SIZES = { 1: 65536, 3: 129 };
/** With these bounds, no look-up overflows in float32. */
const LARGEST_VALUE = 1e15;
const NARROWEST_DOMAIN = 1e-6;

/** Black and white in video range are codes 64 and 940 of 10 bits. This gives the full-range value of one in video range. */
const fromVideoRange = (value: number): number => (1023 * value - 64) / 876;

type Dimensions = ColourTable['dimensions'];

/** The inputs that a table's first and last entries stand for, and where the file last spoke of them. */
interface Domain {
  min: number[];
  max: number[];
  lineStart: number;
}

/** What the keywords of a file say. */
interface Header {
  sizes: Partial<Record<Dimensions, number>>;
  /** From `LUT_1D_INPUT_RANGE` and `LUT_3D_INPUT_RANGE`, each for its own table. */
  ranges: Partial<Record<Dimensions, Domain>>;
  /** From `DOMAIN_MIN` and `DOMAIN_MAX`, for the table that the picture meets first. */
  domain?: Domain;
  isInVideoRange?: boolean;
  isOutVideoRange?: boolean;
}

const UNIT_DOMAIN: Domain = { min: [0, 0, 0], max: [1, 1, 1], lineStart: 0 };

function throwInvalidNumbers(reader: LineReader, count: number): never {
  reader.throwInvalidLine(count === 1 ? 'one number' : `${count} numbers split by spaces, with a point for decimals`);
}

function checkValue(reader: LineReader, value: number, count: number): number {
  if (Number.isNaN(value)) throwInvalidNumbers(reader, count);
  if (Math.abs(value) > LARGEST_VALUE) reader.throwInvalidLine(`numbers up to ${LARGEST_VALUE}`, 'too-large');
  return value;
}

function readKeywordLine(reader: LineReader, header: Header, hasRows: boolean): void {
  const words = reader
    .readLine()
    .split(/(?<!\S)#/, 1)[0]
    .trim()
    .split(/\s+/, 5);
  const keyword = words.shift()!.toUpperCase();
  const { lineStart } = reader;
  const dimensions = keyword.startsWith('LUT_1D') ? 1 : 3;
  const readNumbers = (count: number): number[] =>
    words.length === count
      ? words.map((word) => checkValue(reader, readDecimal(word), count))
      : throwInvalidNumbers(reader, count);

  if (/^($|(BMD_)?TITLE\b)/.test(keyword)) return;
  if (/^LUT_[13]D_SIZE$/.test(keyword)) {
    if (hasRows || header.sizes[dimensions]) reader.throwInvalidLine('each size once, before the first row');
    const size = readNumbers(1)[0];
    const largest = LARGEST_SIZES[dimensions];
    if (size > largest) reader.throwInvalidLine(`a size of at most ${largest}`, 'too-large');
    if (size < 2 || size % 1) reader.throwInvalidLine('a whole size of 2 or more');
    header.sizes[dimensions] = size;
  } else if (/^LUT_[13]D_INPUT_RANGE$/.test(keyword)) {
    const [min, max] = readNumbers(2).map((end) => [end, end, end]);
    header.ranges[dimensions] = { min, max, lineStart };
  } else if (/^DOMAIN_M(IN|AX)$/.test(keyword)) {
    const end = keyword === 'DOMAIN_MIN' ? 'min' : 'max';
    header.domain = { ...(header.domain ?? UNIT_DOMAIN), [end]: readNumbers(3), lineStart };
  } else if (/^LUT_(IN|OUT)_VIDEO_RANGE$/.test(keyword)) {
    if (words.length) reader.throwInvalidLine(`${keyword} alone`);
    header[keyword.startsWith('LUT_IN') ? 'isInVideoRange' : 'isOutVideoRange'] = true;
  } else {
    reader.throwInvalidLine('the text of a .cube file: TITLE, LUT_3D_SIZE, LUT_1D_SIZE, a domain, or three numbers');
  }
}

function countRows({ sizes }: Header): number {
  return (sizes[1] ?? 0) + (sizes[3] ?? 0) ** 3;
}

function describeRows(header: Header): string {
  const sizes = Object.values(header.sizes);
  return `the ${countRows(header)} rows that ${sizes.length > 1 ? `sizes ${sizes.join(' and ')} have` : `size ${sizes[0]} has`}`;
}

/** One of the file's tables, for inputs and values in full range. `rows` has those of the 1D table first. */
function tableOf(reader: LineReader, header: Header, rows: Float32Array, dimensions: Dimensions): ColourTable {
  const { sizes, ranges } = header;
  const isFirst = dimensions === 1 || !sizes[1];
  const isLast = dimensions === 3 || !sizes[3];
  // Where a file gives both a range and a domain, the later counts.
  const given = [UNIT_DOMAIN, ranges[dimensions], isFirst ? header.domain : undefined];
  const { min, max, lineStart } = given.reduce((a, b) => (b && b.lineStart >= a!.lineStart ? b : a))!;
  if (min.some((least, channel) => max[channel] - least < NARROWEST_DOMAIN)) {
    reader.lineStart = lineStart;
    reader.throwInvalidLine('a maximum above its minimum');
  }
  const [domainMin, domainMax] = [min, max].map((end) =>
    isFirst && header.isInVideoRange ? end.map(fromVideoRange) : end,
  );
  const size = sizes[dimensions]!;
  const own = dimensions === 1 ? rows.subarray(0, 4 * size) : rows.subarray(4 * (sizes[1] ?? 0));
  const values =
    isLast && header.isOutVideoRange ? own.map((value, i) => (i % 4 < 3 ? fromVideoRange(value) : 0)) : own;
  return { dimensions, size, domainMin, domainMax, values };
}

/**
 * Reads the text of a .cube file, in time that is linear in its length.
 *
 * @throws {PictureError} `invalid-effect` or `too-large`, which names the line.
 */
export function readCube(text: string): ColourTable {
  const reader: LineReader = new LineReader(text);
  const header: Header = { sizes: {}, ranges: {} };
  let rows = new Float32Array();
  let filled = 0;

  while (reader.startLine()) {
    if (!reader.startsWithNumber) {
      readKeywordLine(reader, header, filled > 0);
      continue;
    }
    if (!filled) rows = new Float32Array(4 * countRows(header));
    if (!rows.length) reader.throwInvalidLine('LUT_3D_SIZE or LUT_1D_SIZE before the first row');
    if (filled === rows.length) reader.throwInvalidLine(`only ${describeRows(header)}`);
    for (let channel = 0; channel < 3; channel++) rows[filled + channel] = checkValue(reader, reader.readNumber(), 3);
    if (!reader.endLine()) throwInvalidNumbers(reader, 3);
    filled += 4;
  }

  if (!countRows(header)) throwInvalid('the table', text, 'the text of a .cube file, with LUT_3D_SIZE or LUT_1D_SIZE');
  if (filled < 4 * countRows(header)) throwInvalid('the table', `${filled / 4} rows`, describeRows(header));
  const [line, cube] = ([1, 3] as const).map((n) => (header.sizes[n] ? tableOf(reader, header, rows, n) : undefined));
  return line && cube ? { ...cube, shaper: line } : (cube ?? line!);
}
