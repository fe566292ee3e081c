// The element's one job, from its start until its result is on the canvas.

import type { PictureError } from '../base/picture-error.js';
import type { Source } from '../sources/source.js';
import { filtersAt } from './effect-request.js';
import type { Look } from './look.js';
import { mustAnswerEarly } from './promises.js';
import type { CompleteRequest } from './request.js';
import { IDLE, type State } from './state.js';
import type { RenderResult, RenderTask } from './tasks.js';

export function startJob(state: State, source: Source, request: CompleteRequest, look: Look): State {
  const { shown, revision } = state;
  const isFiltered = filtersAt(request.effect, request.resolution);
  const task: RenderTask = {
    kind: 'render',
    source,
    request,
    look,
    revision,
    repeats: shown?.request === request ? shown.repeats + 1 : 0,
    isFiltered,
    isGuess: state.sizing.is === 'guessing',
    isShrunk: false,
    mayPaintInPlace: shown !== undefined && shown.request.source === request.source && shown.isFiltered === isFiltered,
  };
  return { ...state, render: { is: 'running', task, followsPromises: true } };
}

export function holdResult(state: State, result: RenderResult): State {
  return state.render.is === 'running' ? { ...state, render: { ...state.render, result } } : state;
}

/** A stale job's result shows too, but only the wanted request makes the status `ready`. */
export function notePainted(state: State, task: RenderTask, { size, rendered }: RenderResult): State {
  const { request, look, revision, repeats, isFiltered } = task;
  const { width, height, duration } = rendered;
  return {
    ...state,
    render: IDLE,
    shown: { request, look, revision, repeats, isFiltered, size, detail: { width, height, duration } },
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
