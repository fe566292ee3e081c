// The arithmetic of changes of geometry: sizes, areas and mappings.

import { type Area, sameSize, scaleSize, type Size } from '../../base/pixels.js';
import { clamp } from '../numbers.js';
import type { Fit, Geometry, OperationOf, Sides } from '../step.js';

const WHOLE: Area = { x: 0, y: 0, width: 1, height: 1 };

export function sidesOf({ width, height }: Size): Sides {
  return { left: 0, top: 0, right: width, bottom: height };
}

export function sizeOf({ left, top, right, bottom }: Sides): Size {
  return { width: right - left, height: bottom - top };
}

/** The part that two rectangles share, if any. */
export function intersect(a: Sides, b: Sides): Sides | undefined {
  const [left, top] = [Math.max(a.left, b.left), Math.max(a.top, b.top)];
  const [right, bottom] = [Math.min(a.right, b.right), Math.min(a.bottom, b.bottom)];
  return left < right && top < bottom ? { left, top, right, bottom } : undefined;
}

export function cropTo({ left, top, right, bottom }: Sides, { width, height }: Size): OperationOf<'crop'> {
  return {
    kind: 'crop',
    area: { x: left / width, y: top / height, width: (right - left) / width, height: (bottom - top) / height },
  };
}

/** The whole pixels within a span, and at least one. Rounding inwards keeps what was cut off out of a smaller copy too. */
function pixelsWithin(start: number, length: number, side: number): [from: number, to: number] {
  const tolerance = 1e-6;
  const from = clamp(Math.ceil(start * side - tolerance), 0, side - 1);
  return [from, Math.max(Math.floor((start + length) * side + tolerance), from + 1)];
}

/** What a crop keeps of a source of that size. */
export function croppedSides({ area }: OperationOf<'crop'>, { width, height }: Size): Sides {
  const [left, right] = pixelsWithin(area.x, area.width, width);
  const [top, bottom] = pixelsWithin(area.y, area.height, height);
  return { left, top, right, bottom };
}

/** Clockwise by a whole number of quarters from 0 to 3, and then perhaps mirrored left to right. */
export function quarterTurn(quarters: number, isMirrored = false): OperationOf<'turn'> {
  const flipsX = (quarters === 1 || quarters === 2) !== isMirrored;
  return { kind: 'turn', transposes: quarters % 2 === 1, flipsX, flipsY: quarters > 1 };
}

/** The size that a picture takes in a box, and the area of it that is kept. */
export function fitInto(source: Size, box: Size, fit: Fit): { size: Size; area: Area } {
  const [across, down] = [box.width / source.width, box.height / source.height];
  if (fit === 'fill') return { size: box, area: WHOLE };
  if (fit !== 'cover') {
    return { size: scaleSize(source, Math.min(across, down, fit === 'contain' ? Infinity : 1)), area: WHOLE };
  }
  const [width, height] = [Math.min(across / down, 1), Math.min(down / across, 1)];
  return { size: box, area: { x: (1 - width) / 2, y: (1 - height) / 2, width, height } };
}

/** Scales an area of a source of that size. Where that changes nothing, it gives a crop of all, which only copies. */
export function resizeTo(source: Size, size: Size, area = WHOLE): Geometry {
  const isSame = sameSize(source, size) && sameSize(area, WHOLE);
  return isSame ? { kind: 'crop', area } : { kind: 'resize', size, area };
}

/** The kernel with its rows and columns swapped. */
export function transposedKernel(kernel: OperationOf<'kernel'>): OperationOf<'kernel'> {
  const { width, height, weights } = kernel;
  const swapped = weights.map((_, i) => weights[(i % height) * width + Math.floor(i / height)]);
  return { ...kernel, width: height, height: width, weights: swapped };
}
