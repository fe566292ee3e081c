// Rings that hold rows of the source's plane, in the format that an operation works on.

import { edgeIndex } from '../plan/edges.js';
import type { Converter, Margins, Pass } from './pass.js';
import { type Ring, ring, rowsWithinBudget } from './ring.js';
import { BYTES, DOUBLES, FLOATS, type SourceFormat } from './row-formats.js';

export interface SourceRowOptions {
  /** How many rows to keep. */
  readonly capacity: number;
  /** With margins, a row spans them and the result's columns. Without, it spans the source's columns. */
  readonly margins?: Margins;
  /** How many pixels of zeros lie before each row's address. It needs margins. */
  readonly leadingZeros?: number;
  /** The bits after the point that linear light keeps in floats and doubles. */
  readonly linearBits?: number;
}

/** The source's rows as bytes. It keeps all that are asked for, whatever the budget. */
export function byteRows(pass: Pass, { capacity, margins, leadingZeros }: SourceRowOptions): Ring<typeof BYTES> {
  if (!margins) return pass.planeRows(capacity);
  const { length, start, fill } = pass.padding(BYTES, margins);
  return ring(pass, { format: BYTES, length, capacity, leadingZeros }, (y, to) => {
    pass.read(y, to + start);
    fill(to);
  });
}

function converterTo(pass: Pass, format: Exclude<SourceFormat, typeof BYTES>, linearBits?: number): Converter {
  switch (format.name) {
    case 'pairs':
      return pass.kernels.toPairs;
    case 'split':
      return pass.kernels.toSplit;
    case 'floats':
      return pass.widener(FLOATS, linearBits);
    case 'doubles':
      return pass.widener(DOUBLES, linearBits);
  }
}

/** The source's rows in any format. It keeps fewer than are asked for where they would pass the budget. */
export function sourceRows(pass: Pass, format: SourceFormat, options: SourceRowOptions): Ring<SourceFormat> {
  const { margins, leadingZeros = 0, linearBits } = options;
  const { weights, kernels, source, step } = pass;
  const { length, at: bytesAt } = byteRows(pass, { capacity: 1, margins });
  const capacity = rowsWithinBudget(options.capacity, format.size * (leadingZeros + length));
  const rowOf = (y: number): number => edgeIndex(y, source.height, step.edge);

  function keep(count: number): Ring<SourceFormat> {
    if (format.name === 'bytes') return byteRows(pass, { capacity: count, margins, leadingZeros });
    const convert = converterTo(pass, format, linearBits);
    return ring(pass, { format, length, capacity: count, leadingZeros }, (y, to) => {
      convert(to, bytesAt(y), length);
      // Outside a transparent edge the row is zeros, so any weights serve.
      if (weights) kernels.applyWeights(to, weights(Math.max(rowOf(y), 0)), length);
    });
  }

  if (capacity <= source.height) return keep(capacity);
  // The rows past the edges are the picture's own, or one of zeros, so each is kept only once.
  const rows = keep(source.height + 1);
  return { ...rows, capacity: options.capacity, at: (y) => rows.at(rowOf(y)) };
}
