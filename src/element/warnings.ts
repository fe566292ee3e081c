// Mistakes that would otherwise leave a blank, or a bare picture, and no word of why.

import { isDecodeMistake } from '../base/mistake.js';
import type { PictureError, PictureErrorCode } from '../base/picture-error.js';
import type { Size } from '../base/pixels.js';
import { warnOnce } from '../base/warn.js';
import type { Length } from '../engine/length.js';
import { coversNothing, sizesBefore } from '../engine/plan/coverage.js';
import { countMaking } from '../engine/plan/kinds.js';
import type { Rectangle } from '../engine/step.js';
import type { Filtering, Resolution } from '../lifecycle/resolution.js';

/** The page's author can mend these. The browser itself logs a failed download. */
const MISTAKES: PictureErrorCode[] = ['invalid-effect', 'too-large', 'cors'];

export function warnOfError(error: PictureError): void {
  if (MISTAKES.includes(error.code) || isDecodeMistake(error)) warnOnce(error.message);
}

function isUnderAPixel({ width, height }: Rectangle, size: Size, scale: number): boolean {
  const isShort = ({ pixels, fraction }: Length, side: number): boolean => pixels + fraction * side < scale;
  return isShort(width, size.width) && isShort(height, size.height);
}

/** Warns of rectangles that change nothing that can be seen. The messages hold no numbers, as a drag would vary them. */
export function warnOfRegions({ steps, size: start, pixelRatio }: Filtering, resolution: Resolution): void {
  if (!steps.some(({ region }) => region)) return;
  for (const [index, [step, size]] of sizesBefore(steps, start).entries()) {
    if (!step.region) continue;
    const isMaking = index < countMaking(steps);
    const unit = resolution.from === 'box' && !isMaking ? 'CSS pixels' : "the file's pixels";
    const scale = isMaking ? pixelRatio! : resolution.scale;
    for (const rectangle of step.region) {
      if (isUnderAPixel(rectangle, size, scale)) {
        warnOnce('A region is under a pixel each way. Write a fraction of the picture with %, as 25% for 0.25.');
      } else if (coversNothing({ ...step, region: [rectangle] }, size)) {
        warnOnce(`A region misses the picture, and so changes nothing. Its x, y, width and height count ${unit}.`);
      }
    }
  }
}
