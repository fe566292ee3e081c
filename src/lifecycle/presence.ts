// An element that is out of the document rests, so that it costs nothing and can be garbage-collected.

import { type State, stopJob } from './state.js';

const REST_AFTER_MS = 100;

export function connect(state: State): State {
  return { ...state, presence: { is: 'connected' }, unread: { css: true, box: true } };
}

export function disconnect(state: State): State {
  return restSoon({ ...state, presence: { is: 'detached' }, playback: undefined });
}

/** Starts the timer after which an element that is out of the document stops work and frees the workers' memory. */
export function restSoon(state: State): State {
  if (state.presence.is !== 'detached') return state;
  return { ...state, presence: { is: 'leaving', timer: { kind: 'timer', ms: REST_AFTER_MS } } };
}

/** An element that is given something to do goes on until it has done it, also out of the document. */
export function wake(state: State): State {
  return state.presence.is === 'connected' ? state : { ...state, presence: { is: 'detached' } };
}

/** Stops the load and the job, unless a promise waits for them. They start again when the element wakes. */
export function rest(state: State): State {
  if (state.isAwaited) return wake(state);
  return {
    ...stopJob(state),
    load: state.load.is === 'loading' ? { is: 'waiting' } : state.load,
    overtaken: undefined,
    presence: { is: 'resting' },
  };
}
