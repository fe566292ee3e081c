// An update takes the picture one stage on. Where that fires an event, it stops there: a listener may
// change anything, so the next stage is left to the next update.

import { PictureError } from '../base/picture-error.js';
import type { Source } from '../sources/source.js';
import { changeRequest, reviewStaleJob } from './change.js';
import type { Observation } from './events.js';
import { restSoon } from './presence.js';
import { type CompleteRequest, isComplete } from './request.js';
import { followMeasurement } from './sizing.js';
import { errorOf, isJobDue, openSourceOf, type State } from './state.js';

export function update(before: State, page: Observation): State {
  if (before.presence.is === 'resting') return before;
  const state = updatePlayback(reviewStaleJob(before, page.now), page.mayMove);
  const { load, render, shown, wanted } = state;
  const isFirstResult = shown !== undefined && shown.request.source === wanted.source && state.loaded !== wanted.source;
  if (isFirstResult) return { ...state, loaded: wanted.source };
  if (load.is === 'none' || load.is === 'failed') return finishWork(state);

  // An invalid effect is the element's error, and holds up everything else.
  if (page.refusal) {
    return render.is === 'refused' ? finishWork(state) : { ...state, render: { is: 'refused', error: page.refusal } };
  }
  // `defineEffect` has made it valid. A new request ends the error.
  if (render.is === 'refused') return changeRequest(state, { ...state.wanted });

  switch (load.is) {
    case 'waiting':
      return startLoad(state, page.mayLoad);
    case 'loading':
      return state;
    case 'ended':
      return announce(state, load.outcome);
    case 'open':
      return updateResult(state, load.source, page);
  }
}

function startLoad(state: State, mayLoad: boolean): State {
  if (!mayLoad && !state.isAwaited) return state;
  return { ...state, load: { is: 'loading', task: { kind: 'load', request: state.wanted.source! } } };
}

function announce(state: State, outcome: Source | PictureError): State {
  if (outcome instanceof PictureError) return { ...state, load: { is: 'failed', error: outcome } };
  // An <img> that was still loading may have chosen another file since the load started.
  return { ...state, load: { is: 'open', source: outcome }, address: outcome.address };
}

/** Brings the canvas in line with the wanted request. */
function updateResult(before: State, source: Source, { measured }: Observation): State {
  const state = followMeasurement(before, measured, source.size);
  const { wanted, render } = state;
  // A new size is a change like any other, which the next update reviews.
  const isResized = wanted !== state.lastSeen.request;
  if (isResized || render.is === 'running' || !isComplete(wanted)) return state;
  return isJobDue(state) ? startJob(state, source, wanted) : finishWork(state);
}

function startJob(state: State, source: Source, request: CompleteRequest): State {
  const { shown, revision } = state;
  const isFiltered = request.effect.filtersAt(request.resolution);
  const isGuess = state.sizing.is === 'guessing';
  const mayPaintInPlace =
    shown !== undefined && shown.request.source === request.source && shown.isFiltered === isFiltered;
  const task = { kind: 'render', source, request, revision, isFiltered, isGuess, mayPaintInPlace } as const;
  return { ...state, render: { is: 'running', task, followsPromises: true } };
}

/** There is nothing more to do: promises get their answer, and an element that is out of the document may rest. */
function finishWork(state: State): State {
  return restSoon(state.isAwaited ? { ...state, isAwaited: false } : state);
}

function updatePlayback(state: State, mayMove: boolean): State {
  const source = openSourceOf(state);
  const plays = source?.motion && mayMove && state.presence.is === 'connected' && !errorOf(state);
  if (plays) return state.playback ? state : { ...state, playback: { kind: 'play', source } };
  return state.playback ? { ...state, playback: undefined } : state;
}
