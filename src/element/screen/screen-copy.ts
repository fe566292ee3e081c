// At `natural`, a result has the file's pixels, whatever size it is shown at. A browser scales a canvas by mixing
// only the nearest pixels, which makes a photograph grainy, and enlarging blurs an SVG. So where that
// would show, a second canvas holds a copy that suits the screen, and is seen in place of the first.

import { sameSize, type Size } from '../../base/pixels.js';
import { kindOf } from '../../engine/plan/kinds.js';
import type { Step } from '../../engine/step.js';
import type { Resolution } from '../../lifecycle/request.js';
import { SAFE_SIDE } from '../../workers/surface.js';
import { scaleResolution } from './display-size.js';

export type ScreenCopy =
  /** The result, with each block of pixels made one. */
  | { is: 'reduced'; size: Size }
  /** A vector picture, drawn and filtered once more. */
  | { is: 'redrawn'; resolution: Resolution; pixelRatio: number };

/** What a copy depends on, besides the screen. */
export interface Subject {
  isVector: boolean;
  isVideo: boolean;
  resolution: Resolution;
  steps: Step[];
  /** The size after the steps. */
  resultSize: Size;
}

/** The device pixels that a result covers, and how many of them make a CSS pixel. */
export interface Coverage extends Size {
  density: number;
}

/** Halves a side until it is at most twice the one shown. Few sizes result, so resizing seldom calls for another. */
function reducedSide(side: number, shown: number): number {
  // The slack keeps rounding from giving the two sides different counts at a power of two.
  const halvings = Math.max(0, Math.ceil(Math.log2(side / shown) - 0.01) - 1);
  return Math.ceil(side / 2 ** halvings);
}

function redrawnCopy({ resolution, steps, resultSize }: Subject, shown: Coverage): ScreenCopy & { is: 'redrawn' } {
  const [across, down] = [shown.width / resultSize.width, shown.height / resultSize.height];
  // In a box of another shape, the drawing moves within the picture, and a region or a mask would no longer cover the same part.
  const keepsShape = steps.some(({ region, mask }) => region ?? mask);
  const factor = keepsShape ? Math.max(across, down) : Math.min(across, down);
  const { width, height } = resolution.size;
  const size = keepsShape ? resolution.size : { width: (width * across) / factor, height: (height * down) / factor };
  const scales = steps.every((step) => kindOf(step).scales);
  const scale = Math.min(scales ? factor : 1, SAFE_SIDE / Math.max(size.width, size.height));
  const pixelRatio = keepsShape ? scale : (shown.density * scale) / factor;
  return { is: 'redrawn', resolution: scaleResolution({ ...resolution, size }, scale), pixelRatio };
}

/** The copy for a result, if it needs one. */
export function screenCopyFor(subject: Subject, shown: Coverage): ScreenCopy | undefined {
  if (subject.isVector) {
    const copy = redrawnCopy(subject, shown);
    if (!sameSize(copy.resolution.size, subject.resolution.size)) return copy;
  }
  const { width, height } = subject.resultSize;
  const size = { width: reducedSide(width, shown.width), height: reducedSide(height, shown.height) };
  return sameSize(size, subject.resultSize) ? undefined : { is: 'reduced', size };
}
