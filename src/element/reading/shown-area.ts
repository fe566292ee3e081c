// The part of a result that its box shows, under `object-fit` and `object-position`.

import { attempt } from '../../base/failure.js';
import { PictureError } from '../../base/picture-error.js';
import type { Area, Size } from '../../base/pixels.js';
import { splitOuter } from '../../effects/parse/css-text.js';
import { readNumber } from '../../effects/parse/read-number.js';
import { clamp } from '../../engine/numbers.js';
import type { Box } from '../../lifecycle/look.js';
import { fittedSize } from './display-size.js';

const SUBJECT = 'object-position';

/** Where the picture starts in the box, along one axis. A computed `object-position` is two lengths, whose `%` count the room that is left. */
function offsetOf(objectPosition: string, axis: number, room: number): number {
  const units = { px: 1, '%': room / 100 };
  const offset = attempt(() => readNumber(SUBJECT, splitOuter(SUBJECT, objectPosition, /\s+/g)[axis], { units }));
  // Maths other than calc(), min(), max() and clamp() counts as the middle.
  return offset instanceof PictureError ? room / 2 : offset;
}

/** Along one axis, where the part that is seen starts and how long it is, in fractions of the picture. */
function shownSpan(
  picture: number,
  box: number,
  objectPosition: string,
  axis: number,
): [start: number, length: number] {
  const offset = offsetOf(objectPosition, axis, box - picture);
  // Layout has no finer steps, so a picture that fits does not seem to stand out.
  const [start, end] = [-offset, box - offset].map((side) =>
    clamp(Math.round(64 * side) / Math.round(64 * picture), 0, 1),
  );
  return [start, end - start];
}

/** In fractions of a picture that has the size `natural` in CSS pixels. Undefined where the box shows all of it, or nothing. */
export function shownArea(natural: Size, box: Box, objectPosition: string): Area | undefined {
  const fitted = fittedSize(natural, box) ?? natural;
  const [x, width] = shownSpan(fitted.width, box.size.width, objectPosition, 0);
  const [y, height] = shownSpan(fitted.height, box.size.height, objectPosition, 1);
  const share = width * height;
  return share > 0 && share < 1 ? { x, y, width, height } : undefined;
}
