// What a new request does to the work that is under way.

import type { EffectRequest } from './effect-request.js';
import type { EffectReading, InputSetting } from './events.js';
import { hasFailed, nameInputs, outdatedInputs, retryInputs } from './inputs.js';
import { wake } from './presence.js';
import { DRAG_GAP_MS, type PictureRequest, type SourceRequest } from './request.js';
import { workToKeep } from './source-drag.js';
import { errorOf, FOLLOWING, IDLE, jobOf, type State, stopJob } from './state.js';

/** In a drag, a stale job has at least this long to finish. */
const LEAST_DEADLINE_MS = 100;

/**
 * A new source stops the load, the job and the playback at once, except in a drag. It closes the old source, and ends
 * any error. The last result stays on the canvas until the new one comes, if `mayShow` allows it.
 */
export function changeSource(state: State, source: SourceRequest | undefined): State {
  return {
    ...retryInputs(wake(state), !!source?.bypassesCache),
    wanted: { source, effect: state.wanted.effect, resolution: undefined },
    load: source ? { is: 'waiting' } : { is: 'none' },
    ...workToKeep(state, source),
    playback: undefined,
    address: '',
    hasBeenShown: state.hasBeenShown && source?.picture === state.wanted.source?.picture,
    hasFiredLoad: false,
  };
}

/** The element was without a source for a moment, so nothing of an earlier one may show. */
export function forgetEarlierSources(state: State): State {
  const { shown, wanted } = state;
  return {
    ...(jobOf(state)?.request.source === wanted.source ? state : stopJob(state)),
    overtaken: undefined,
    shown: shown?.request.source === wanted.source ? shown : undefined,
  };
}

/**
 * Takes what the properties now say. Setting one to the value that it had is still a change where that has an input
 * read or tried again.
 */
export function setEffect(before: State, { effect, named }: EffectReading, setting?: InputSetting): State {
  const isNew = effect !== before.wanted.effect;
  // A framework sets an equal array on every render, also on the one that an error causes. A second error would
  // cause another render, so the error stands until its cause is gone.
  const isEqualArray = !isNew && !!setting?.isArray;
  const keepsError = isEqualArray && !!errorOf(before);
  const outdated = setting ? outdatedInputs(before, setting, isEqualArray, keepsError) : [];
  const state = nameInputs(before, named, outdated);
  if (keepsError) {
    return outdated.some(hasFailed) ? { ...state, inputs: { ...state.inputs, mayEndError: true } } : state;
  }
  return isNew || outdated.length ? changeEffect(state, effect) : state;
}

/** A new effect needs no new load, and so does not end the error of a failed one. */
export function changeEffect(state: State, effect: EffectRequest): State {
  // A size was ignored to end a loop that the element itself set off. This change comes from the page.
  const sizing = state.sizing.is === 'following' ? FOLLOWING : state.sizing;
  return changeRequest(
    { ...state, sizing, inputs: { ...state.inputs, mayEndError: false } },
    { ...state.wanted, effect },
  );
}

/**
 * Another effect or resolution for the same source. It ends the error that the last one had. A running
 * job becomes stale, and `reviewStaleJob` decides in the next update whether it goes on.
 */
export function changeRequest(state: State, wanted: PictureRequest): State {
  return { ...wake(state), wanted, render: state.render.is === 'running' ? state.render : IDLE };
}

/**
 * Runs once for all the changes before an update. A single change stops the stale job. In a drag the
 * job may go on for as long as changes keep coming, or no result would ever reach the canvas.
 */
export function reviewStaleJob(state: State, now: number): State {
  const { wanted, lastSeen } = state;
  if (wanted === lastSeen.request) return state;
  const gap = now - lastSeen.changedAt;
  const isDrag = gap <= DRAG_GAP_MS;
  const sources = (isDrag ? lastSeen.sources : 0) + Number(wanted.source !== lastSeen.request.source);
  const reviewed = { ...state, lastSeen: { request: wanted, changedAt: now, sources } };
  if (!isDrag) return stopJob({ ...reviewed, overtaken: undefined });
  if (state.render.is !== 'running') return reviewed;
  // A new timer replaces the last one, so each change puts the deadline off.
  const deadline = { kind: 'timer', ms: Math.max(LEAST_DEADLINE_MS, 2 * gap) } as const;
  return { ...reviewed, render: { ...state.render, deadline } };
}
