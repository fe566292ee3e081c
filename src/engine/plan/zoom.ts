// The steps that make a picture count the file's pixels. Where their result is needed at another size, they can run on a
// copy of the file that is just large enough. A zoom is how many pixels then stand for one.

import { longerSide, scaleSize, type Size } from '../../base/pixels.js';
import type { Step } from '../step.js';
import { sizesAlong } from './chains.js';
import { reach } from './geometry.js';
import { isGeometry, kindOf } from './kinds.js';

/** An SVG is not enlarged past this side, which every device's canvas allows. */
const LONGEST_DRAWING = 4096;

/** The sizes at which a file may be read: its own, also any halving of that, or any at all. */
export type Decoding = 'whole' | 'halved' | 'vector';

export interface Zoom {
  /** The size at which the file is read. */
  readonly source: Size;
  /** The changes of geometry, for that source. */
  readonly geometry: Step[];
  /** The zoom before each of those, and last that of the picture which they make. */
  readonly zooms: number[];
  /** The size that this picture is then given. */
  readonly size: Size;
}

/** The least zoom at which some steps look as they do at 1. */
function leastZoom(steps: readonly Step[]): number {
  const leastOf = (step: Step): number => (kindOf(step).scales ? kindOf(step).leastZoom(step, reach(step)) : 1);
  return Math.min(Math.max(0, ...steps.map(leastOf)), 1);
}

/** The least halving that is enough, and at which some steps keep their look. Few sizes result, so a drag reads its file once. */
export function halvingFor(needed: number, steps: readonly Step[]): number {
  const least = Math.max(needed, leastZoom(steps));
  let zoom = 1;
  while (zoom / 2 >= least) zoom /= 2;
  return zoom;
}

/** A size at a zoom, rounded down, so that a JPEG's decoder can halve it. */
export function zoomedSize({ width, height }: Size, zoom: number): Size {
  return { width: Math.floor(width * zoom) || 1, height: Math.floor(height * zoom) || 1 };
}

/** How to run `making`, which ends with a change of geometry, for a result of that size. */
export function planZoom(making: readonly Step[], file: Size, size: Size, decoding: Decoding): Zoom {
  const sizes = sizesAlong(making, file);
  const made = sizes.at(-1)!;
  // The size was rounded, which must not call for the next larger halving.
  const slack = decoding === 'vector' ? 0 : 0.5;
  const wanted = Math.max((size.width - slack) / made.width, (size.height - slack) / made.height);
  // The zoom that the source of each step needs. Only a `resize` changes it.
  const needs = [wanted];
  for (let index = making.length - 1; index >= 0; index--) {
    const step = making[index];
    const gain = (side: keyof Size): number =>
      step.kind === 'resize' ? step.size[side] / (step.area[side] * sizes[index][side]) : 1;
    needs.unshift(needs[0] * Math.max(gain('width'), gain('height')));
  }
  const zoomAt = (index: number): number => {
    if (decoding === 'whole') return 1;
    if (decoding === 'halved' || making.some((step) => !kindOf(step).scales)) return halvingFor(needs[index], making);
    const most = index ? wanted : LONGEST_DRAWING / longerSide(file);
    return Math.max(Math.min(needs[index], Math.max(most, 1)), leastZoom(making));
  };

  const zooms = [zoomAt(0)];
  const source = decoding === 'vector' ? scaleSize(file, zooms[0]) : zoomedSize(file, zooms[0]);
  const geometry: Step[] = [];
  making.forEach((step, index) => {
    if (!isGeometry(step)) return;
    const zoom = step.kind === 'resize' ? zoomAt(index + 1) : zooms.at(-1)!;
    // A last step that samples goes straight to the size that is wanted. A warp would skip pixels if it more than halved.
    const leastDirect = step.kind === 'warp' ? zoom / 2 : 0;
    const isLastReduction = index === making.length - 1 && wanted >= leastDirect && wanted <= 1;
    const hasSize = step.kind === 'resize' || step.kind === 'warp';
    geometry.push(hasSize ? { ...step, size: isLastReduction ? size : scaleSize(step.size, zoom) } : step);
    zooms.push(index === making.length - 1 ? size.width / made.width : zoom);
  });
  return { source, geometry, zooms, size };
}
