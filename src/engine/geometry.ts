import { PictureError } from '../base/picture-error.js';
import type { Size } from '../base/pixels.js';
import type { Edge, Length, Step } from './step.js';

export interface Sides {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

/** How far a step's formula reads on each side of a pixel. */
export function reach(step: Step): Sides {
  if (step.kind === 'kernel') {
    const { width, height } = step;
    return { left: width >> 1, top: height >> 1, right: (width - 1) >> 1, bottom: (height - 1) >> 1 };
  }
  const all = Math.ceil(
    'sigma' in step ? 3 * step.sigma : 'radius' in step ? step.radius : Number(step.kind === 'sobel'),
  );
  return { left: all, top: all, right: all, bottom: all };
}

/** The part of the source's plane that the result covers. Right and bottom lie just outside it. */
export function outputArea(step: Step, { width, height }: Size): Sides {
  const { left, top, right, bottom } = reach(step);
  const inwards = step.edge === 'crop' ? 1 : step.edge === 'grow' ? -1 : 0;
  return {
    left: inwards * left,
    top: inwards * top,
    right: width - inwards * right,
    bottom: height - inwards * bottom,
  };
}

/** The size of a step's result. Throws `invalid-effect` for a crop that leaves nothing. */
export function outputSize(step: Step, size: Size): Size {
  const { left, top, right, bottom } = outputArea(step, size);
  if (step.edge === 'crop' && (right <= left || bottom <= top)) {
    throw new PictureError(
      'invalid-effect',
      `The edge "crop" leaves nothing of a picture of ${size.width}×${size.height}. Use a smaller radius or kernel, or another edge.`,
    );
  }
  return { width: right - left, height: bottom - top };
}

/** Whole pixels that cover a side of a region. The tolerance keeps 10% of 30 from counting as more than 3. */
function cover(start: Length, extent: Length, whole: number): [number, number] {
  const from = start.pixels + start.fraction * whole;
  return [Math.floor(from + 1e-9), Math.ceil(from + extent.pixels + extent.fraction * whole - 1e-9)];
}

/** The rectangles of the source's plane that a step computes. They may overlap, and none is empty. */
export function computedAreas(step: Step, size: Size): Sides[] {
  const bounds = outputArea(step.edge === 'keep' ? { ...step, edge: 'crop' } : step, size);
  const areas = step.region?.map(({ x, y, width, height }) => {
    const [left, right] = cover(x, width, size.width);
    const [top, bottom] = cover(y, height, size.height);
    return {
      left: Math.max(left, bounds.left),
      top: Math.max(top, bounds.top),
      right: Math.min(right, bounds.right),
      bottom: Math.min(bottom, bounds.bottom),
    };
  });
  return (areas ?? [bounds]).filter(({ left, top, right, bottom }) => left < right && top < bottom);
}

export function modulo(value: number, by: number): number {
  // A remainder of −0 would push engines from whole numbers to floats.
  const rest = (value % by) | 0;
  return rest < 0 ? rest + by : rest;
}

export function clamp(value: number, low: number, high: number): number {
  return Math.min(Math.max(value, low), high);
}

export function hasClearGround(edge: Edge): boolean {
  return edge === 'transparent' || edge === 'grow';
}

/** The pixel that stands for `index` on an axis of `length` pixels, or −1 for the transparent ground. */
export function edgeIndex(index: number, length: number, edge: Edge): number {
  if (index >= 0 && index < length) return index;
  if (edge === 'wrap') return modulo(index, length);
  if (edge === 'mirror') return Math.min(modulo(index, 2 * length), modulo(-1 - index, 2 * length));
  return hasClearGround(edge) ? -1 : clamp(index, 0, length - 1);
}
