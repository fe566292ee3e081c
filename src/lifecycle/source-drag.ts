// A page may give a new source for every frame, such as a fresh canvas. If each stopped the work on the one before, no
// result would ever show. So in such a drag one earlier source goes on to the screen, and fires no event.

import { PictureError } from '../base/picture-error.js';
import type { Source } from '../sources/source.js';
import type { Measurement } from './events.js';
import { startJob } from './job.js';
import { DRAG_GAP_MS, isLocal, type SourceRequest } from './request.js';
import { IDLE, type State } from './state.js';

/** With fewer sources in a row, the page has only changed its mind, and the earlier ones must not show. */
const LEAST_SOURCES = 3;

/** What goes on when this source takes the place of the wanted one. Nobody waits for a download that is not wanted. */
export function workToKeep(state: State, source: SourceRequest | undefined): Pick<State, 'render' | 'overtaken'> {
  const { wanted, load, render, overtaken, lastSeen } = state;
  const isDrag = lastSeen.sources >= LEAST_SOURCES && [wanted.source, source].every((each) => each && isLocal(each));
  if (!isDrag) return { render: IDLE, overtaken: undefined };
  if (render.is === 'running') return { render, overtaken: undefined };
  return { render: IDLE, overtaken: overtaken ?? (load.is === 'loading' ? { task: load.task } : undefined) };
}

export function endOvertakenLoad(state: State, outcome: Source | PictureError): State {
  return {
    ...state,
    overtaken: outcome instanceof PictureError ? undefined : { ...state.overtaken!, source: outcome },
  };
}

/** Starts the job for an earlier source that has loaded, unless the wanted one has caught up. */
export function reviewOvertaken(state: State, measured: Measurement | undefined): State {
  const { overtaken, load, wanted } = state;
  if (!overtaken) return state;
  const without = { ...state, overtaken: undefined };
  if (wanted.effect.error || (load.is !== 'waiting' && load.is !== 'loading')) return without;
  if (!overtaken.source) return state;
  if (!measured?.resolution) return without;
  const request = { source: overtaken.task.request, effect: wanted.effect, resolution: measured.resolution };
  return startJob(without, overtaken.source, request, measured, { kind: 'timer', ms: DRAG_GAP_MS });
}
