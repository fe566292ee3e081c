// How the wanted resolution follows the element's box.

import type { Size } from '../base/pixels.js';
import { changeRequest } from './change.js';
import { fileResolution, type Resolution, sameResolution } from './request.js';
import type { Sizing, State } from './state.js';

/** Takes a measurement for an open source. Afterwards the wanted request has a resolution. */
export function followMeasurement(state: State, measured: Resolution | undefined, fileSize: Size): State {
  const ofFile = fileResolution(fileSize);
  const current = state.wanted.resolution;
  if (!measured) {
    // Without a box, a resolution that was measured earlier stays.
    if (current?.from === 'box') return state;
    const guessing = withSizing(state, { is: 'guessing' });
    return current ? guessing : withFirstResolution(guessing, ofFile);
  }

  const ignored = state.sizing.is === 'following' ? state.sizing.ignored : undefined;
  if (current && ignored && sameResolution(measured, ignored)) return state;

  const wasGuessWrong = state.sizing.is === 'guessing' && !sameResolution(measured, ofFile);
  const following = withSizing(state, { is: wasGuessWrong ? 'guessed-wrong' : 'following' });
  if (!current) return withFirstResolution(following, measured);
  if (sameResolution(measured, current)) return following;
  return changeRequest(following, { ...state.wanted, resolution: measured });
}

/**
 * A new resolution, or a failed job, changes the status, and a page's CSS on `:state()` may resize the
 * element in turn. Following that size could go on for ever, so it is measured at once and then ignored.
 */
export function mustMeasureAgain(before: State, after: State): boolean {
  const hasJobFailed = after.render.is === 'failed' && before.render.is !== 'failed';
  const [earlier, later] = [before.wanted.resolution, after.wanted.resolution];
  const isResized = earlier !== undefined && later !== undefined && earlier !== later;
  return hasJobFailed || isResized;
}

export function ignoreMeasurement(state: State, measured: Resolution | undefined): State {
  return measured ? { ...state, sizing: { is: 'following', ignored: measured } } : state;
}

function withSizing(state: State, sizing: Sizing): State {
  const isSame = state.sizing.is === sizing.is && !('ignored' in state.sizing);
  return isSame ? state : { ...state, sizing };
}

/** The first resolution only completes the request, and so does not count as a change that could begin a drag. */
function withFirstResolution(state: State, resolution: Resolution): State {
  const wanted = { ...state.wanted, resolution };
  return { ...state, wanted, lastSeen: { ...state.lastSeen, request: wanted } };
}
