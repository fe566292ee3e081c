// Which masks and colour tables an element keeps, and when it reads one again. A job waits for those that its
// steps read, and fails with them.

import { classNameOf } from '../base/class-name.js';
import type { InputKey } from '../engine/step-inputs.js';
import type { InputSetting } from './events.js';
import type { Inputs, InputStage, State } from './state.js';
import type { InputTask } from './tasks.js';

type InputState = Inputs['loads'][number];

export function hasFailed({ stage }: InputState): boolean {
  return stage === 'failed';
}

function isAmong(keys: readonly InputKey[], { role, isAddress, value }: InputKey): boolean {
  return keys.some((key) => key.value === value && key.role === role && key.isAddress === isAddress);
}

function newLoad(key: InputKey, bypassesCache = false): InputState {
  return { task: { kind: 'input', key, bypassesCache }, stage: 'waiting' };
}

/** Keeps the same state, which calls for no update, where the loads are the same. */
function withLoads(state: State, loads: readonly InputState[], named = state.inputs.named): State {
  const { inputs } = state;
  const isSame = loads.length === inputs.loads.length && loads.every((load, index) => load === inputs.loads[index]);
  return isSame && named === inputs.named ? state : { ...state, inputs: { ...inputs, loads, named } };
}

/** What a setting has read or tried again. An equal array retries only its own objects, and only during an error. */
export function outdatedInputs(
  { inputs }: State,
  { pictures }: InputSetting,
  isEqualArray: boolean,
  isDuringError: boolean,
): InputState[] {
  return inputs.loads.filter((load) => {
    const { value } = load.task.key;
    if (hasFailed(load)) return !isEqualArray || (isDuringError && pictures.includes(value));
    // A file or a bitmap keeps its pixels.
    return pictures.includes(value) && !['Blob', 'File', 'ImageBitmap'].includes(classNameOf(value));
  });
}

/** Drops the outdated loads, and adds one for each key that has none. */
export function nameInputs(state: State, named: readonly InputKey[], outdated: InputState[]): State {
  const loads = state.inputs.loads.filter((load) => !outdated.includes(load));
  for (const key of named) {
    if (!loads.some(({ task }) => isAmong([task.key], key))) loads.push(newLoad(key));
  }
  return withLoads(state, loads, named);
}

/** A new source is another try for what has failed. A reload also downloads every address again. */
export function retryInputs(state: State, bypassesCache: boolean): State {
  const retry = (load: InputState): InputState =>
    hasFailed(load) || (bypassesCache && load.task.key.isAddress) ? newLoad(load.task.key, bypassesCache) : load;
  return { ...state, inputs: { ...state.inputs, loads: state.inputs.loads.map(retry), mayEndError: false } };
}

/** Frees what is no longer named. While the effect is invalid, as when half typed, downloads stay. */
export function freeUnusedInputs(state: State): State {
  const isKept = ({ task: { key }, stage }: InputState): boolean =>
    isAmong(state.inputs.named, key) || (!!state.wanted.effect.error && key.isAddress && stage !== 'waiting');
  return withLoads(state, state.inputs.loads.filter(isKept));
}

export function noteInputStage(state: State, task: InputTask, stage: InputStage): State {
  return withLoads(
    state,
    state.inputs.loads.map((load) => (load.task === task ? { task, stage } : load)),
  );
}

/** Whether a mask that had failed has now been read, and the effect waits for no other. */
export function isErrorMended({ inputs, wanted }: State): boolean {
  const holdsUp = ({ task: { key }, stage }: InputState): boolean =>
    isAmong(wanted.effect.inputs, key) && stage !== 'open' && !(key.isAddress && stage === 'waiting');
  return inputs.mayEndError && !inputs.loads.some(holdsUp);
}
