// Undo and redo. Every change of the settings that a visitor makes goes through `edit`.
import { withSuggestions } from '../settings/defaults.js';
import type { Settings } from '../settings/types.js';
import type { Source } from './source.js';
import { type HistoryEntry, NO_MESSAGES, scaleOf, type Snapshot, type State } from './state.js';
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

/** Shows a file, or without one the sample. It can be undone if it takes the place of a file of the visitor's. */
export function showFile(file: Source | undefined): Change {
  return (state) => {
    const shown = { file, opening: undefined, camera: { is: 'off' } as const };
    if (!state.file) return shown;
    const entry = { ...snapshotOf(state), shown: { file: state.file } };
    return { ...shown, past: [...state.past, entry], future: [], isMidGesture: false };
  };
}

function restore(state: State, { settings, selected, shown }: HistoryEntry): Partial<State> {
  return {
    settings: withSuggestions(settings, scaleOf(state)),
    selected,
    ...(shown && { file: shown.file, camera: { is: 'off' } }),
    isMidGesture: false,
    ...NO_MESSAGES,
  };
}

/** The entry that leads back to this state, once `entry` has been restored. */
function reverseOf(entry: HistoryEntry, state: State): HistoryEntry {
  return { ...snapshotOf(state), ...(entry.shown && { shown: { file: state.file } }) };
}

export const undo: Change = (state) => {
  const { past, future } = state;
  const entry = past.at(-1);
  if (!entry) return {};
  return { ...restore(state, entry), past: past.slice(0, -1), future: [reverseOf(entry, state), ...future] };
};

export const redo: Change = (state) => {
  const { past, future } = state;
  const entry = future.at(0);
  if (!entry) return {};
  return { ...restore(state, entry), past: [...past, reverseOf(entry, state)], future: future.slice(1) };
};
