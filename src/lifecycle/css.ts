// How the wanted effect follows the `--picture-*` properties.

import { setEffect } from './change.js';
import type { EffectReading } from './events.js';
import { type CssValues, hasLoadFailed, isJobDue, jobOf, resultOf, type State } from './state.js';

/**
 * Whether the next update has to read the CSS first. It does before it starts work, reports an error or paints
 * an unfiltered picture, and after any sign of a change. Reading can force the browser to compute styles.
 */
export function mustReadCss(state: State): boolean {
  const isUnfilteredDue = !!resultOf(state) && !jobOf(state)!.isFiltered;
  const mayStartWork = state.load.is === 'waiting' || !!state.overtaken?.source || isJobDue(state);
  return !!state.unread.css || mayStartWork || hasLoadFailed(state) || !!state.wanted.effect.error || isUnfilteredDue;
}

function sameValues(a: CssValues, b: CssValues | undefined): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

/** The values to make the effect with: those that were read, unless they are nothing new or are ignored. */
export function cssToFollow({ css }: State, read: CssValues): CssValues {
  return sameValues(read, css.values) || sameValues(read, css.ignored) ? css.values : read;
}

export function followCss(state: State, read: CssValues, reading: EffectReading): State {
  const { values, ignored } = state.css;
  // Values stay ignored only for as long as every read gives them.
  const isNothingNew = sameValues(read, ignored ?? values);
  return setEffect(isNothingNew ? state : { ...state, css: { values: read } }, reading);
}

/** Takes the answer to `read-css-again`. Only the new status can have changed the values in between. */
export function rememberCssToIgnore(state: State, read: CssValues): State {
  const { values } = state.css;
  return sameValues(read, values) ? state : { ...state, css: { values, ignored: read } };
}
