// The element's one job, from its start until its result is on the canvas.

import type { PictureError } from '../base/picture-error.js';
import type { Source } from '../sources/source.js';
import type { Measurement } from './events.js';
import { fullSizeOf, makesOnlyCopy } from './full-size.js';
import { mustAnswerEarly } from './promises.js';
import type { CompleteRequest } from './request.js';
import { IDLE, type State } from './state.js';
import { filtersAt } from './resolution.js';
import type { RenderResult, RenderTask, TimerTask } from './tasks.js';

/** A job that is stale from its start has a `deadline`. */
export function startJob(
  state: State,
  source: Source,
  request: CompleteRequest,
  measured?: Measurement,
  deadline?: TimerTask,
): State {
  const { shown, revision } = state;
  const isFiltered = filtersAt(request.effect, request.resolution);
  const task: RenderTask = {
    kind: 'render',
    source,
    request,
    look: measured?.look ?? {},
    revision,
    shownCount: shown && shown.request.source === request.source ? shown.shownCount + 1 : 0,
    isRepaint: shown?.request === request,
    isFiltered,
    isGuess: state.sizing.is === 'guessing',
    isShrunk: false,
    isHidden: !!measured?.isHidden,
    isOnlyCopy: makesOnlyCopy(state, request, measured),
    mayPaintInPlace: shown !== undefined && shown.request.source === request.source && shown.isFiltered === isFiltered,
  };
  return { ...state, render: { is: 'running', task, deadline, followsPromises: true } };
}

export function holdResult(state: State, result: RenderResult): State {
  return state.render.is === 'running' ? { ...state, render: { ...state.render, result } } : state;
}

/** A stale job's result shows too, but only the wanted request makes the status `ready`. */
export function notePainted(state: State, task: RenderTask, { size, rendered, copy }: RenderResult): State {
  const { request, look, revision, shownCount, isFiltered } = task;
  const { width, height, duration } = rendered;
  const fullSize = fullSizeOf(task, !!copy, width * height);
  return {
    ...state,
    render: IDLE,
    shown: { request, look, revision, shownCount, isFiltered, size, fullSize, detail: { width, height, duration } },
    hasBeenShown: state.hasBeenShown || request.source === state.wanted.source,
    standIn: undefined,
    isAwaited: state.isAwaited && !mustAnswerEarly(state),
  };
}

/** The failure of a stale job is not the element's error. */
export function failJob(state: State, task: RenderTask, error: PictureError, mayWorkShrunk: boolean): State {
  if (mayWorkShrunk && !task.isShrunk && state.render.is === 'running') {
    return { ...state, render: { ...state.render, task: { ...task, isShrunk: true }, result: undefined } };
  }
  return { ...state, render: task.request === state.wanted ? { is: 'failed', error } : IDLE };
}
