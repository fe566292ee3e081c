// A full-size canvas under a screen copy, or in a hidden element, is not seen, and takes up to hundreds of times the copy's memory. So the page
// keeps only some of them, and `decode()` brings one back.

import type { Measurement } from './events.js';
import type { PictureRequest } from './request.js';
import type { Shown, State } from './state.js';
import type { RenderTask } from './tasks.js';

/** A hidden canvas of fewer pixels is not worth replacing. */
const LEAST_HIDDEN_PIXELS = 1024 ** 2;

export function fullSizeOf(task: RenderTask, hasCopy: boolean, pixels: number): Shown['fullSize'] {
  if (hasCopy) return task.isOnlyCopy ? 'gone' : 'covered';
  return task.isHidden && pixels >= LEAST_HIDDEN_PIXELS ? 'hidden' : 'seen';
}

/** Once an element that was hidden has a box, its canvas is seen, or has to be painted again if it was given up. */
export function reveal(state: State, { isHidden }: Measurement): State {
  const { shown } = state;
  if (isHidden || !shown || shown.look.copy) return state;
  if (shown.fullSize === 'hidden') return { ...state, shown: { ...shown, fullSize: 'seen' } };
  return shown.fullSize === 'gone' && shown.revision === state.revision
    ? { ...state, revision: state.revision + 1 }
    : state;
}

/** The bytes that the element could give up with no change on the screen. */
export function coveredBytesOf({ shown, fullSizeFor }: State): number {
  const isUnseen = shown?.fullSize === 'covered' || shown?.fullSize === 'hidden';
  return isUnseen && fullSizeFor !== 'stream' ? 4 * shown.detail.width * shown.detail.height : 0;
}

/** Gives the canvas up, unless a job may be painting it or a promise waits for it. */
export function giveUpFullSize(state: State): State {
  const isInUse = state.render.is === 'running' || state.fullSizeFor !== 'nobody';
  return isInUse || !coveredBytesOf(state) ? state : { ...state, shown: { ...state.shown!, fullSize: 'gone' } };
}

/** Whether a job should make only the screen copy. A new look or frame does not bring back a canvas that is gone. */
export function makesOnlyCopy({ shown, fullSizeFor }: State, request: PictureRequest, measured?: Measurement): boolean {
  const isGone = shown?.request === request && shown.fullSize === 'gone';
  return !!measured?.look?.copy && fullSizeFor === 'nobody' && (isGone || !!measured.isTooLargeToKeep);
}
