// Where the copies of an overlay's picture lie.

import type { Area, Size } from '../../base/pixels.js';
import { total } from '../numbers.js';
import type { OperationOf, Sides, Step } from '../step.js';
import { coveredSides } from './geometry.js';
import { checkPixels } from './limits.js';
import { cropTo, fitInto, intersect, sidesOf, sizeOf } from './shapes.js';

/** An area of the overlay's picture, scaled to `size`, with its top left corner at (x, y) of the source. */
interface Placement {
  readonly x: number;
  readonly y: number;
  readonly size: Size;
  readonly area: Area;
}

/** The rectangles that an overlay fills. They may reach past the source. */
export function overlayBoxes({ region }: Step, source: Size): Sides[] {
  const boxes = region?.map((rectangle) => coveredSides(rectangle, source)) ?? [sidesOf(source)];
  return boxes.filter((box) => intersect(box, sidesOf(source)));
}

/** One for each rectangle, cut to the source. It throws where together they have more pixels than a picture may. */
export function placeLayers(step: Step & OperationOf<'overlay'>, image: Size, source: Size): Placement[] {
  const placements = overlayBoxes(step, source).flatMap((box) => {
    const { size, area } = fitInto(image, sizeOf(box), step.fit);
    const x = Math.floor((box.left + box.right - size.width) / 2);
    const y = Math.floor((box.top + box.bottom - size.height) / 2);
    const seen = intersect(sidesOf(size), { left: -x, top: -y, right: source.width - x, bottom: source.height - y });
    if (!seen) return [];
    const part = cropTo(seen, size).area;
    return {
      x: x + seen.left,
      y: y + seen.top,
      size: sizeOf(seen),
      area: {
        x: area.x + part.x * area.width,
        y: area.y + part.y * area.height,
        width: part.width * area.width,
        height: part.height * area.height,
      },
    };
  });
  const pixels = total(placements.map(({ size }) => size.width * size.height));
  checkPixels({ width: source.width, height: Math.ceil(pixels / source.width) }, 'All that overlay draws');
  return placements;
}
