import { edgeIndex, modulo, outputArea, reach } from './geometry.js';
import { coarseGrid } from './operations/coarse.js';
import type { Band, Pixels } from '../base/pixels.js';
import type { Step } from './step.js';

/** Gives the first and last row that the engine reads for row `y` of the source's plane. They may lie past its edges. */
export function rowWindow(step: Step, height: number): (y: number) => [number, number] {
  if (step.kind === 'blocks') {
    return (y) => [y - (y % step.size), Math.min(y - (y % step.size) + step.size, height) - 1];
  }
  const { top, bottom } = reach(step);
  const margin = 'sigma' in step ? coarseGrid(step.sigma)?.margin : undefined;
  return (y) => [y - (margin ?? top), y + (margin ?? bottom)];
}

/** Copies out the rows of `source` that `step` needs for the rows from `top` up to `bottom` of its result. */
export function cutBand(
  step: Step,
  source: Pixels,
  top: number,
  bottom: number,
  allocate: (bytes: number) => Uint8ClampedArray,
): Band {
  const { width, height } = source;
  const windowOf = rowWindow(step, height);
  const origin = outputArea(step, source).top;
  const [from] = windowOf(origin + top);
  const [, to] = windowOf(origin + bottom - 1);
  let [first, last] = [from, to];
  if (step.edge !== 'wrap') {
    [first, last] = [height, 0];
    for (let y = from; y <= to; y++) {
      const row = edgeIndex(y, height, step.edge === 'mirror' ? 'mirror' : 'clamp');
      first = Math.min(first, row);
      last = Math.max(last, row);
    }
  }

  const bytes = 4 * width * Math.min(last - first + 1, height);
  const data = allocate(bytes).subarray(0, bytes);
  first = modulo(first, height);
  const head = source.data.subarray(4 * width * first, 4 * width * height).subarray(0, bytes);
  data.set(head);
  data.set(source.data.subarray(0, bytes - head.length), head.length);
  return { data, width, height, top: first };
}
