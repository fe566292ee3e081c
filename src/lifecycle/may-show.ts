// The rule that an unfiltered picture never shows while an effect is asked for. People blur spoilers.

import { isAskedFor } from './effect-request.js';
import { jobOf, type Shown, type State, statusOf, stopJob } from './state.js';

/** Whether a result may be on the canvas now. */
export function mayShow({ request, isFiltered }: Pick<Shown, 'request' | 'isFiltered'>, state: State): boolean {
  const status = statusOf(state);
  if (status === 'empty' || status === 'error') return false;
  // Where the wanted regions miss the picture, the unfiltered picture is the result.
  if (!isFiltered) return !isAskedFor(state.wanted.effect) || request === state.wanted;
  // Rendered before there was a box, so radius and region counted file pixels and may expose what should be hidden.
  const isWrongGuess = state.sizing.is === 'guessed-wrong' && request.resolution.from === 'file';
  return !isWrongGuess;
}

/** Runs after every event. It clears a result that may not show, and stops a job that would bring one. */
export function hideForbidden(state: State): State {
  const { shown } = state;
  const job = jobOf(state);
  const mustClear = shown !== undefined && !mayShow(shown, state);
  // A job that paints in place would lose its canvas.
  const mustStop = job !== undefined && (!mayShow(job, state) || (mustClear && job.mayPaintInPlace));
  const cleared = mustClear ? { ...state, shown: undefined } : state;
  return mustStop ? stopJob(cleared) : cleared;
}
