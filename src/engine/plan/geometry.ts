import { PictureError } from '../../base/picture-error.js';
import type { Size } from '../../base/pixels.js';
import type { Length } from '../length.js';
import type { Edge, Rectangle, Sides, Step } from '../step.js';
import { kindOf } from './kinds.js';
import type { RowsRead } from './reach.js';
import { intersect } from './shapes.js';

/** How far a step's formula reads on each side of a pixel. */
export function reach(step: Step): Sides {
  return kindOf(step).reach(step);
}

/** The rows that a step reads for each row of its result, on a source of that height. */
export function rowsRead(step: Step, height: number): RowsRead {
  return kindOf(step).rowsRead(step, { reach: reach(step), height, light: step.light });
}

/** 1 where a result is smaller than its source by the reach, −1 where it is larger by that, and else 0. */
function insetSign(edge: Edge): number {
  if (edge === 'crop') return 1;
  return edge === 'grow' ? -1 : 0;
}

/** The part of the source's plane that the result covers. Right and bottom lie just outside it. */
export function outputArea(step: Step, size: Size): Sides {
  const { geometry } = kindOf(step);
  if (geometry) return geometry(step, size);
  const { width, height } = size;
  const { left, top, right, bottom } = reach(step);
  const inwards = insetSign(step.edge);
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

/** A rectangle's start and end along one axis, rounded outwards to whole pixels. The tolerance keeps 10% of 30 from counting as more than 3. */
function coveringPixels(start: Length, extent: Length, sourceSide: number): [from: number, to: number] {
  const tolerance = 1e-9;
  const from = start.pixels + start.fraction * sourceSide;
  const to = from + extent.pixels + extent.fraction * sourceSide;
  return [Math.floor(from + tolerance), Math.ceil(to - tolerance)];
}

/** The whole pixels that a rectangle covers in the plane of a picture of that size. */
export function coveredSides({ x, y, width, height }: Rectangle, size: Size): Sides {
  const [left, right] = coveringPixels(x, width, size.width);
  const [top, bottom] = coveringPixels(y, height, size.height);
  return { left, top, right, bottom };
}

/** The rectangles of the source's plane that a step computes. They may overlap, and none is empty. */
export function computedAreas(step: Step, size: Size): Sides[] {
  // `keep` computes the same pixels as `crop`.
  const bounds = outputArea(step.edge === 'keep' ? { ...step, edge: 'crop' } : step, size);
  const areas = step.region?.map((rectangle) => coveredSides(rectangle, size)) ?? [bounds];
  return areas.flatMap((area) => intersect(area, bounds) ?? []);
}
