// When the browser shows and filters the picture itself.

import type { StandInOffer } from './events.js';
import { errorOf, type State } from './state.js';

/** Starts, keeps or drops the stand-in. Without an offer there is none, as the picture would be bare. */
export function reviewStandIn(state: State, offer: StandInOffer | undefined): State {
  const { source } = state.wanted;
  const error = errorOf(state);
  const isNeeded = error ? error.code === 'cors' && offer?.isFallback : state.isPrinting && !state.shown;
  if (!source || !offer || !isNeeded) return state.standIn ? { ...state, standIn: undefined } : state;
  const kept = state.standIn?.task.request === source ? state.standIn : undefined;
  return { ...state, standIn: { task: { kind: 'stand-in', request: source }, ...kept, filter: offer.filter } };
}
