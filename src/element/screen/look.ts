import type { Size } from '../../base/pixels.js';
import type { RenderRequest } from '../../sources/source.js';
import { fittedSize } from './display-size.js';
import { magnificationOf } from '../watching/magnification.js';
import { type Coverage, type ScreenCopy, screenCopyFor, type Subject } from './screen-copy.js';
import type { ShadowView } from '../shadow-view.js';
import { viewOf } from '../watching/shared-watches.js';

/** What a result takes from the place where it is shown, though the request stays the same. */
export interface Look {
  colorScheme: RenderRequest['colorScheme'];
  copy: ScreenCopy | undefined;
}

/** The device pixels that a result covers. Undefined where the page wants the canvas's own pixels to be seen. */
function coveredPixels({ canvas }: ShadowView, box: Size, { isVector, resultSize }: Subject): Coverage | undefined {
  const { objectFit, imageRendering } = getComputedStyle(canvas);
  const fitted = fittedSize(resultSize, box, objectFit);
  if (!fitted || (!isVector && /pixelated|crisp/.test(imageRendering))) return undefined;
  // Under `scale-down`, a copy with fewer pixels than the box would not fill it.
  const pixelRatio = Math.max(viewOf(canvas).devicePixelRatio, objectFit === 'scale-down' ? 1 : 0);
  const density = pixelRatio * magnificationOf(canvas, box);
  return { width: fitted.width * density, height: fitted.height * density, density };
}

/** Measures the look that a result should have. Undefined where that depends on a box, and there is none. */
export function measureLook(shadow: ShadowView, subject: Subject): Look | undefined {
  const colorScheme = subject.isVector ? shadow.probe.colorScheme : undefined;
  // Reducing a frame takes longer than blurring it, and a <video> too is scaled as a canvas is.
  if (subject.resolution.from === 'box' || subject.isVideo) return { colorScheme, copy: undefined };
  const { box } = shadow;
  if (!box.width || !box.height) return undefined;
  const covered = coveredPixels(shadow, box, subject);
  return { colorScheme, copy: covered && screenCopyFor(subject, covered) };
}
