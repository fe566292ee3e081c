// Who puts a result on the canvas: the page, from a buffer, or the worker that made it.

import type { Size } from '../../base/pixels.js';
import type { RenderTask } from '../../lifecycle/tasks.js';
import { isFirefox, isWebKit } from '../../workers/browser.js';

/** Above this, putting the pixels on a canvas would hold up the page. */
const MOST_PIXELS_ON_PAGE = 2048 ** 2;
/** Above this, doing so for each frame of a video would keep it busy. */
const MOST_VIDEO_PIXELS_ON_PAGE = 500_000;
/** A change of painter replaces the canvas, so a video goes to the worker only after this many frames without a change. */
const STEADY_FRAMES = 30;

/** `worker-frame` is a worker that need not wait until its painting is on the page, since no event tells of it. */
export type Painter = 'page' | 'worker' | 'worker-frame';

export class PainterChoice {
  #steady: { request: RenderTask['request']; frames: number } | undefined;

  /** Call this once for each task. A capture reads the canvas after each frame, and so must find that frame there. */
  choose({ source, request }: RenderTask, { width, height }: Size, isCaptured: boolean): Painter {
    const frames = this.#steady?.request === request ? this.#steady.frames + 1 : 0;
    this.#steady = { request, frames };
    const isSteadyVideo = source.motion === 'video' && frames >= STEADY_FRAMES && !isCaptured;
    // The others spend the page's time on taking frames, and in Firefox, reading a busy worker's canvas can block for 10 s.
    const gains = !isFirefox() && !isWebKit();
    if (isSteadyVideo && gains && width * height > MOST_VIDEO_PIXELS_ON_PAGE) return 'worker-frame';
    return width * height > MOST_PIXELS_ON_PAGE ? 'worker' : 'page';
  }
}
