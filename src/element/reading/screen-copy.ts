// At `natural`, a result has the file's pixels, whatever size it is shown at. A browser scales a canvas by mixing
// only the nearest pixels, which makes a photograph grainy, and enlarging blurs an SVG. So where that
// would show, a second canvas holds a copy that suits the screen, and is seen in place of the first.

import { longerSide, sameSize, type Size } from '../../base/pixels.js';
import { isGeometry, kindOf } from '../../engine/plan/kinds.js';
import type { Step } from '../../engine/step.js';
import type { Box, ScreenCopy } from '../../lifecycle/look.js';
import { fileResolution } from '../../lifecycle/request.js';
import type { Plan } from '../../lifecycle/resolution.js';
import type { Source } from '../../sources/source.js';
import { SAFE_SIDE } from '../../workers/surface.js';
import { fittedSize, scaleResolution } from './display-size.js';

/** The device pixels that a result covers, and how many of them make a CSS pixel. */
interface Coverage extends Size {
  density: number;
}

/** Halves a side until it is at most twice the one shown. Few sizes result, so resizing seldom calls for another. */
function reducedSide(side: number, shown: number): number {
  // The slack keeps rounding from giving the two sides different counts at a power of two.
  const halvings = Math.max(0, Math.ceil(Math.log2(side / shown) - 0.01) - 1);
  return Math.ceil(side / 2 ** halvings);
}

function redrawnCopy(file: Size, steps: Step[], resultSize: Size, shown: Coverage): ScreenCopy & { is: 'redrawn' } {
  const [across, down] = [shown.width / resultSize.width, shown.height / resultSize.height];
  // In a box of another shape, the drawing moves within the picture, and a region, a mask or a crop would no longer cover the same part.
  const keepsShape = steps.some((step) => step.region ?? step.mask ?? isGeometry(step));
  const factor = keepsShape ? Math.max(across, down) : Math.min(across, down);
  const { width, height } = file;
  const size = keepsShape ? file : { width: (width * across) / factor, height: (height * down) / factor };
  const scales = steps.every((step) => kindOf(step).scales);
  const scale = Math.min(scales ? factor : 1, SAFE_SIDE / longerSide(steps.some(isGeometry) ? resultSize : size));
  const pixelRatio = keepsShape ? scale : (shown.density * scale) / factor;
  return {
    is: 'redrawn',
    resolution: { ...scaleResolution(fileResolution(size), scale), decoding: 'vector' },
    pixelRatio,
  };
}

/** The copy that a result at the file's resolution needs in a box, if any. `magnification` counts transforms and zoom. */
export function screenCopyFor(
  { size: file, isVector }: Pick<Source, 'size' | 'isVector'>,
  { filtering: { steps }, result }: Plan,
  box: Box,
  magnification = 1,
): ScreenCopy | undefined {
  const fitted = fittedSize(result, box);
  if (!fitted || (!isVector && box.isPixelated)) return undefined;
  // Under `scale-down`, a copy with fewer pixels than the box would not fill it.
  const density = Math.max(box.pixelRatio, box.objectFit === 'scale-down' ? 1 : 0) * magnification;
  const shown = { width: fitted.width * density, height: fitted.height * density, density };
  if (isVector) {
    const copy = redrawnCopy(file, steps, result, shown);
    // A `resize` enlarges pixels, where a new drawing is sharp.
    if (!sameSize(copy.resolution.size, file) || (longerSide(result) > longerSide(file) && steps.some(isGeometry))) {
      return copy;
    }
  }
  const size = { width: reducedSide(result.width, shown.width), height: reducedSide(result.height, shown.height) };
  return sameSize(size, result) ? undefined : { is: 'reduced', size };
}
