// Who puts a result on the canvas: the page, from a buffer, or the worker that made it.

import type { Size } from '../../base/pixels.js';
import type { RenderTask } from '../../lifecycle/tasks.js';
import { isFirefox, isWebKit } from '../../workers/browser.js';

/** Above this, putting the pixels on a canvas would hold up the page. */
const MOST_PIXELS_ON_PAGE = 2048 ** 2;
/** Above this, doing so for each frame of a video would keep it busy. */
const MOST_VIDEO_PIXELS_ON_PAGE = 500_000;
/** A change of painter replaces the canvas, so a video goes to the worker only after this many frames. */
const STEADY_FRAMES = 30;

/** `worker-frame` is a worker that need not wait until its painting is on the page, since no event tells of it. */
type PainterChoice = 'page' | 'worker' | 'worker-frame';

/**
 * WebKit up to 2.48, and so probably Safari before 26, loses what a worker paints before the canvas is in a document
 * (WebKit bug 290042). Nothing that a script can read tells whether it does.
 */
export function isPaintedOnPage({ width, height }: Size): boolean {
  return isWebKit() || width * height <= MOST_PIXELS_ON_PAGE;
}

/** A capture copies the canvas after each frame, and so must find that frame there. */
export function choosePainter(
  { source, shownCount, isRepaint }: RenderTask,
  size: Size,
  isCopied: boolean,
): PainterChoice {
  const isSteadyVideo = source.motion === 'video' && shownCount >= STEADY_FRAMES && !isCopied;
  // Firefox and WebKit spend the page's time on taking frames. In Firefox, reading a busy worker's canvas can also block for 10 s.
  const gains = !isFirefox() && !isWebKit() && size.width * size.height > MOST_VIDEO_PIXELS_ON_PAGE;
  if (isSteadyVideo && gains) return isRepaint ? 'worker-frame' : 'worker';
  return isPaintedOnPage(size) ? 'page' : 'worker';
}
