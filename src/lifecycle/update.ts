// An update takes the picture one stage on. Where that fires an event, it stops there: a listener may
// change anything, so the next stage is left to the next update. If the job's result is waiting in the state,
// and the update leaves it there, `commands.ts` has it painted.

import { PictureError } from '../base/picture-error.js';
import type { Source } from '../sources/source.js';
import { reviewStaleJob } from './change.js';
import type { Audience, Measurement, Observation } from './events.js';
import { reveal } from './full-size.js';
import { freeUnusedInputs } from './inputs.js';
import { startJob } from './job.js';
import { restSoon } from './presence.js';
import { isComplete } from './request.js';
import { followLook, followMeasurement } from './sizing.js';
import { reviewOvertaken } from './source-drag.js';
import { reviewStandIn } from './stand-in.js';
import { errorOf, isJobDue, openSourceOf, type State } from './state.js';

export function update(before: State, page: Observation): State {
  let state = freeUnusedInputs({ ...before, unread: {} });
  if (state.presence.is === 'resting') return state;
  state = reviewStaleJob(state, page.now);
  state = reviewOvertaken(state, page.overtaken);
  state = reviewPlayback(state, page.audience);
  state = advance(state, page);
  return reviewStandIn(state, page.standIn);
}

/** Whether the next update starts to load. `isFar` is set for a lazy element that is far from the viewport. */
export function mustStartLoad(state: State, isFar: boolean, isCaptured: boolean): boolean {
  return state.load.is === 'waiting' && (!isFar || isCaptured || state.isAwaited);
}

function advance(state: State, { placement, measurement }: Observation): State {
  const { load, render, shown, wanted } = state;
  const isFirstResult = shown !== undefined && shown.request.source === wanted.source && !state.hasFiredLoad;
  if (isFirstResult) return { ...state, hasFiredLoad: true };
  if (load.is === 'none' || load.is === 'failed' || render.is === 'invalid') return finishWork(state);
  // An invalid effect is the element's error, and holds up everything else.
  if (wanted.effect.error) return { ...state, render: { is: 'invalid', error: wanted.effect.error } };

  switch (load.is) {
    case 'waiting':
      if (!placement) return state;
      return { ...state, load: { is: 'loading', task: { kind: 'load', request: wanted.source!, placement } } };
    case 'loading':
      return state;
    case 'ended':
      return announce(state, load.outcome);
    case 'open':
      return updateResult(state, load.source, measurement);
  }
}

function announce(state: State, outcome: Source | PictureError): State {
  if (outcome instanceof PictureError) return { ...state, load: { is: 'failed', error: outcome } };
  // An <img> that was still loading may have chosen another file since the load started.
  return { ...state, load: { is: 'open', source: outcome }, address: outcome.address };
}

/** Brings the canvas in line with the wanted request. */
function updateResult(before: State, source: Source, measurement: Measurement | undefined): State {
  const state = measurement
    ? followLook(followMeasurement(reveal(before, measurement), measurement.resolution, source.size), measurement.look)
    : before;
  const { wanted, render } = state;
  // A new size is a change like any other, which the next update reviews.
  const isResized = wanted !== state.lastSeen.request;
  if (isResized || render.is === 'running' || !isComplete(wanted)) return state;
  return isJobDue(state) ? startJob(state, source, wanted, measurement) : finishWork(state);
}

/** There is nothing more to do: promises get their answer, and an element that is out of the document may rest. */
function finishWork(state: State): State {
  const fullSizeFor = state.fullSizeFor === 'decode' ? 'nobody' : state.fullSizeFor;
  return restSoon({ ...state, isAwaited: false, fullSizeFor, isPrinting: false });
}

/** A wish for less motion holds an animation. What it means for a video is up to the page, which drives it. */
function mayMove({ motion }: Source, { isPaused, isSeen, isCaptured, prefersLessMotion }: Audience): boolean {
  return !isPaused && !(motion === 'animation' && prefersLessMotion) && (isSeen || isCaptured);
}

function reviewPlayback(state: State, audience: Audience | undefined): State {
  const source = openSourceOf(state);
  const plays = source && audience && mayMove(source, audience) && state.presence.is === 'connected' && !errorOf(state);
  if (plays) return state.playback ? state : { ...state, playback: { kind: 'play', source } };
  return state.playback ? { ...state, playback: undefined } : state;
}
