// Undo and redo. Every change of the settings that a visitor makes goes through `edit`.
import { withSuggestions } from '../settings/defaults.js';
import type { Settings } from '../settings/types.js';
import { NO_MESSAGES, scaleOf, type Snapshot, type State } from './state.js';
import type { Change } from './store.js';

const snapshotOf = ({ settings, selected }: Snapshot): Snapshot => ({ settings, selected });

const areSame = (a: Settings, b: Settings): boolean => JSON.stringify(a) === JSON.stringify(b);

/** Changes some of the settings. All changes within one gesture are undone together. */
export function edit(state: State, changed: Partial<Settings>, selected = state.selected): Partial<State> {
  const settings = withSuggestions({ ...state.settings, ...changed }, scaleOf(state));
  if (areSame(settings, state.settings)) return { selected };
  const past = state.isMidGesture ? state.past : [...state.past, snapshotOf(state)];
  // A gesture that has come back to where it began leaves nothing to undo.
  const isBack = areSame(settings, past.at(-1)!.settings);
  return {
    settings,
    selected,
    past: isBack ? past.slice(0, -1) : past,
    future: [],
    isMidGesture: !isBack,
    ...NO_MESSAGES,
  };
}

function restore(state: State, { settings, selected }: Snapshot): Partial<State> {
  return { settings: withSuggestions(settings, scaleOf(state)), selected, isMidGesture: false, ...NO_MESSAGES };
}

export const undo: Change = (state) => {
  const { past, future } = state;
  if (!past.length) return {};
  return { ...restore(state, past.at(-1)!), past: past.slice(0, -1), future: [snapshotOf(state), ...future] };
};

export const redo: Change = (state) => {
  const { past, future } = state;
  if (!future.length) return {};
  return { ...restore(state, future[0]), past: [...past, snapshotOf(state)], future: future.slice(1) };
};
