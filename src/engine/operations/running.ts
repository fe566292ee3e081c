import { BYTES, DOUBLES, FLOATS, type Pass, SPLIT, SUMS } from '../pass.js';

/** The rows for a running sum, which must be exact, or an error would stay in it. */
export interface Running {
  /** The kind of row to read the source as. */
  readonly size: number;
  /** The size of a pixel in a sum of such rows. */
  readonly sumSize: number;
  /** Runs the sum along a row, as the kernels in `slide` do, and gives the result's bytes. */
  readonly slide: (gained: number, lost: number, lead: number, whole: number, part: number, divisor: number) => number;
}

/** `canSplit` says that 32-bit sums hold the weights finely enough for translucent pixels. */
export function running(pass: Pass, onBytes: boolean, canSplit = true): Running {
  const { heap, kernels, width, result, step } = pass;
  const size = onBytes ? BYTES : canSplit && step.light === 'srgb' ? SPLIT : DOUBLES;
  const row = heap.allocate(DOUBLES * width);
  return {
    size,
    sumSize: onBytes ? SUMS : DOUBLES,
    slide(gained, lost, lead, whole, part, divisor) {
      if (onBytes) {
        kernels.slideSums(result, gained, lost, lead, width, whole, part, divisor);
        return result;
      }
      (size === SPLIT ? kernels.slideSplit : kernels.slideDoubles)(row, gained, lost, lead, width, whole, part);
      return pass.narrow(size === SPLIT ? FLOATS : DOUBLES, row, divisor);
    },
  };
}
