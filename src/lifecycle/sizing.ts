// How the wanted resolution and the look follow the element's box.

import type { Size } from '../base/pixels.js';
import { changeRequest } from './change.js';
import { type Look, sameLook } from './look.js';
import { fileResolution, followsBox, sameResolution } from './request.js';
import type { Resolution } from './resolution.js';
import { FOLLOWING, isJobDue, newestOf, resultOf, type Sizing, type State } from './state.js';

/** Whether the next update needs a measurement. Taking one can force a layout. */
export function mustMeasure(state: State): boolean {
  if (state.load.is !== 'open' || state.wanted.effect.error) return false;
  return !!state.unread.box || isJobDue(state) || (followsBox(state.wanted) && !resultOf(state));
}

/** Takes a measurement for an open source. Afterwards the wanted request has a resolution. */
export function followMeasurement(state: State, measured: Resolution | undefined, fileSize: Size): State {
  const ofFile = fileResolution(fileSize);
  const current = state.wanted.resolution;
  if (!measured) {
    // Without a box, a resolution that was measured earlier stays.
    const wasMeasured = current?.from === 'box' || !!current?.shown || state.sizing.is === 'guessed-right';
    if (current && wasMeasured) return state;
    const guessing = withSizing(state, { is: 'guessing' });
    return current ? guessing : withFirstResolution(guessing, ofFile);
  }

  const ignored = state.sizing.is === 'following' ? state.sizing.ignored : undefined;
  if (current && ignored && sameResolution(measured, ignored)) return state;

  const following = withSizing(state, sizingAfter(state.sizing, measured, ofFile));
  if (!current) return withFirstResolution(following, measured);
  if (sameResolution(measured, current)) return following;
  return changeRequest(following, { ...state.wanted, resolution: measured });
}

function sizingAfter({ is }: Sizing, measured: Resolution, ofFile: Resolution): Sizing {
  if (!sameResolution(measured, ofFile)) return is === 'guessing' ? { is: 'guessed-wrong' } : FOLLOWING;
  return measured.from === 'box' ? { is: 'guessed-right' } : FOLLOWING;
}

/** Counts another look for the same request as a revision. Without a box, the look stays as it is. */
export function followLook(state: State, look: Look | undefined): State {
  const newest = newestOf(state);
  const isOutdated = look && newest && !isJobDue(state) && !sameLook(look, newest.look);
  return isOutdated ? { ...state, revision: state.revision + 1 } : state;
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

/** Takes the answer to `measure-again`. It also ends `guessed-wrong`. */
export function rememberSizeToIgnore(state: State, measured: Resolution | undefined): State {
  return measured ? { ...state, sizing: { is: 'following', ignored: measured } } : state;
}

/** Keeps the same state, which calls for no update, unless the case changes or an ignored size has to go. */
function withSizing(state: State, sizing: Sizing): State {
  const isSame = state.sizing.is === sizing.is && !('ignored' in state.sizing);
  return isSame ? state : { ...state, sizing };
}

/** The first resolution only completes the request, and so does not count as a change that could begin a drag. */
function withFirstResolution(state: State, resolution: Resolution): State {
  const wanted = { ...state.wanted, resolution };
  return { ...state, wanted, lastSeen: { ...state.lastSeen, request: wanted } };
}
