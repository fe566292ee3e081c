// Changes of geometry that only move pixels.

import { clamp } from '../numbers.js';
import type { Pass } from '../rows/pass.js';
import { BYTES } from '../rows/row-formats.js';
import { PAUSE, type Rows } from '../rows/row-stream.js';
import type { OperationOf } from '../step.js';

/** A transposition copies this many columns of the source at a time, as each copy of a row's part is a slow call. */
const STRIP_COLUMNS = 256;
const MOST_STRIP_PIXELS = 2 ** 20;
/** Rows that lie a power of two apart would share a few places of the cache. */
const SPARE_COLUMNS = 16;

export function* crop({ source, result, left, width }: Pass, _operation: unknown, y: number): Rows {
  for (; ; y++) {
    source.copy(y, result, left, width);
    yield result;
  }
}

function* flip(pass: Pass, { flipsX, flipsY }: OperationOf<'turn'>, y: number): Rows {
  const { source, kernels, result, width } = pass;
  const row = pass.allocateRow(BYTES);
  for (; ; y++) {
    source.copy(flipsY ? source.height - 1 - y : y, flipsX ? row : result);
    if (flipsX) kernels.reverse(result, row, width);
    yield result;
  }
}

function* transpose(pass: Pass, { flipsX, flipsY }: OperationOf<'turn'>, y: number): Rows {
  const { source, kernels, result, width } = pass;
  const columns = clamp(Math.floor(MOST_STRIP_PIXELS / width), 1, Math.min(STRIP_COLUMNS, source.width));
  const stride = columns > SPARE_COLUMNS ? columns + SPARE_COLUMNS : columns;
  // The kernel reads up to three rows past the last.
  const strip = pass.allocateRow(BYTES, stride * (width + 3));
  for (;;) {
    const count = Math.min(columns, source.width - y);
    const left = flipsY ? source.width - y - count : y;
    for (let x = 0; x < width; x++) {
      source.copy(flipsX ? width - 1 - x : x, strip + BYTES.size * stride * x, left, count);
    }
    yield PAUSE;
    for (let i = 0; i < count; i++, y++) {
      kernels.gather(result, strip + BYTES.size * (flipsY ? count - 1 - i : i), stride, width);
      yield result;
    }
  }
}

export function turn(pass: Pass, operation: OperationOf<'turn'>, y: number): Rows {
  return (operation.transposes ? transpose : flip)(pass, operation, y);
}
