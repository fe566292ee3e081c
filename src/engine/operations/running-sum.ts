// A running sum along a row. It must be exact, since an error would stay in it for the rest of the row.

import type { Pass } from '../rows/pass.js';
import { BYTE_SUMS, BYTES, DOUBLES, FLOATS, type RowFormat, SPLIT, SPLIT_SUMS } from '../rows/row-formats.js';

export interface RunningSum {
  /** The format to read the source in. */
  readonly format: typeof BYTES | typeof SPLIT | typeof DOUBLES;
  /** The format of a weighted sum of such rows, which is what `slide` takes. */
  readonly sumFormat: RowFormat;
  /** Runs the sum along a row, as ../scalar/slide.ts describes, and gives the address of the result's bytes. */
  readonly slide: (
    gained: number,
    lost: number,
    lead: number,
    innerWeight: number,
    outerWeight: number,
    divisor: number,
  ) => number;
}

/** Picks the fastest format that will do. `canSplit` says that split rows are accurate enough for the operation. */
export function runningSum(pass: Pass, onBytes: boolean, canSplit = true): RunningSum {
  const { kernels, width, result, step } = pass;
  // Sized for doubles, so that it can also hold floats.
  const wideRow = pass.allocateRow(DOUBLES);
  if (onBytes) {
    return {
      format: BYTES,
      sumFormat: BYTE_SUMS,
      slide(gained, lost, lead, innerWeight, outerWeight, divisor) {
        kernels.slideSums(result, gained, lost, lead, width, innerWeight, outerWeight, divisor);
        return result;
      },
    };
  }
  if (canSplit && step.light === 'srgb') {
    return {
      format: SPLIT,
      sumFormat: SPLIT_SUMS,
      slide(gained, lost, lead, innerWeight, outerWeight, divisor) {
        kernels.slideSplit(wideRow, gained, lost, lead, width, innerWeight, outerWeight);
        return pass.narrow(FLOATS, wideRow, divisor);
      },
    };
  }
  return {
    format: DOUBLES,
    sumFormat: DOUBLES,
    slide(gained, lost, lead, innerWeight, outerWeight, divisor) {
      kernels.slideDoubles(wideRow, gained, lost, lead, width, innerWeight, outerWeight);
      return pass.narrow(DOUBLES, wideRow, divisor);
    },
  };
}
