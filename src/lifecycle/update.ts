// An update takes the picture one stage on. Where that fires an event, it stops there: a listener may
// change anything, so the next stage is left to the next update.

import { PictureError } from '../base/picture-error.js';
import type { Source } from '../sources/source.js';
import { changeRequest, reviewStaleJob } from './change.js';
import type { Observation } from './events.js';
import { restSoon } from './presence.js';
import { type CompleteRequest, isComplete } from './request.js';
import { followMeasurement } from './sizing.js';
import { errorOf, openSourceOf, type State } from './state.js';

export function update(before: State, page: Observation): State {
  if (before.presence.is === 'resting') return before;
  const state = updatePlayback(reviewStaleJob(before, page.now), page.mayMove);
  const { load } = state;
  switch (load.is) {
    case 'none':
    case 'failed':
      return settle(state);
    case 'waiting':
      return checkEffect(state, page) ?? startLoad(state, page.mayLoad);
    case 'loading':
      return checkEffect(state, page) ?? state;
    case 'ended':
      return checkEffect(state, page) ?? announce(state, load.outcome);
    case 'open':
      return checkEffect(state, page) ?? updateResult(state, load.source, page);
  }
}

/** An invalid effect is the element's error, and holds up everything else. Nothing is returned for one that is and was valid. */
function checkEffect(state: State, { refusal }: Observation): State | undefined {
  const wasRefused = state.render.is === 'refused';
  if (refusal) return wasRefused ? settle(state) : { ...state, render: { is: 'refused', error: refusal } };
  // It has been defined since, which is as good as a change.
  return wasRefused ? changeRequest(state, { ...state.wanted }) : undefined;
}

function startLoad(state: State, mayLoad: boolean): State {
  if (!mayLoad && !state.isAwaited) return state;
  return { ...state, load: { is: 'loading', task: { kind: 'load', request: state.wanted.source! } } };
}

function announce(state: State, outcome: Source | PictureError): State {
  if (outcome instanceof PictureError) return { ...state, load: { is: 'failed', error: outcome } };
  return { ...state, load: { is: 'open', source: outcome } };
}

/** Brings the canvas in line with the wanted request. */
function updateResult(before: State, source: Source, { measured }: Observation): State {
  const state = followMeasurement(before, measured, source.size);
  const { wanted, render, shown } = state;
  // A new size is a change like any other, which the next update reviews.
  const isResized = wanted !== state.lastSeen.request;
  if (isResized || render.is === 'running' || !isComplete(wanted)) return state;

  const isUpToDate = shown?.request === wanted && shown.revision === state.revision;
  return isUpToDate || render.is === 'failed' ? settle(state) : startJob(state, source, wanted);
}

function startJob(state: State, source: Source, request: CompleteRequest): State {
  const onShow = state.shown?.request;
  const mayPaintInPlace =
    onShow !== undefined && onShow.source === request.source && onShow.effect.isAskedFor === request.effect.isAskedFor;
  const task = { kind: 'render', source, request, revision: state.revision, mayPaintInPlace } as const;
  return { ...state, render: { is: 'running', task } };
}

/** There is nothing more to do: promises get their answer, and an element that is out of the document may rest. */
function settle(state: State): State {
  return restSoon(state.isAwaited ? { ...state, isAwaited: false } : state);
}

function updatePlayback(state: State, mayMove: boolean): State {
  const source = openSourceOf(state);
  const plays = source?.moves && mayMove && state.presence.is === 'connected' && !errorOf(state);
  if (plays) return state.playback ? state : { ...state, playback: { kind: 'play', source } };
  return state.playback ? { ...state, playback: undefined } : state;
}
