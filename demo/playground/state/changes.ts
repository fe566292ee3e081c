// What a visitor can do to the settings, as changes of the state.
import { effectOf } from '../settings/catalogue.js';
import { newStep, suggestedStep, withSuggestions } from '../settings/defaults.js';
import { MOST_EFFECTS } from '../settings/options.js';
import { lengthScaleOf } from '../settings/parameters.js';
import type { Area, Asset, Settings, Size, Step } from '../settings/types.js';
import { edit } from './history.js';
import { sourceOf, type State } from './state.js';
import type { Change } from './store.js';

const STEP_HANDLES = { handlesOf: 'step', isAdjusting: true } as const;
const LIST_IS_FULL = { notice: `A list holds ${MOST_EFFECTS} effects. Remove one to make room.` };

/** Gives the list other steps, and selects one of them. */
function withSteps(state: State, steps: readonly Step[], selected: number): Partial<State> {
  if (steps.length > MOST_EFFECTS) return LIST_IS_FULL;
  return { ...edit(state, { steps }, selected), ...STEP_HANDLES };
}

export function select(selected: number): Partial<State> {
  return { selected, ...STEP_HANDLES };
}

export function changeSettings(changed: Partial<Settings>): Change {
  return (state) => edit(state, changed);
}

export function changeOption(name: string, value: string): Change {
  return (state) => edit(state, { options: { ...state.settings.options, [name]: value } });
}

export function changeMask(mask: Area): Change {
  return (state) => ({ ...edit(state, { mask }), handlesOf: 'list', isAdjusting: true });
}

export function changeStep(index: number, changed: Partial<Step>): Change {
  return (state) => {
    const { steps } = state.settings;
    return withSteps(state, steps.with(index, { ...steps[index], ...changed, isSuggested: false }), index);
  };
}

/** A place that is still empty serves as the new one. */
export const addPlace: Change = (state) => {
  const { steps } = state.settings;
  const empty = steps.findIndex(({ name }) => name === 'none');
  return empty < 0 ? withSteps(state, [...steps, newStep('none')], steps.length) : select(empty);
};

/** The Crop, Straighten and Corners buttons select their step, but the next thumbnail is not meant to replace it. */
export function keepsSelectedStep({ settings, selected }: State): boolean {
  const step = settings.steps[selected];
  return !!effectOf(step).isGeometry && !step.isSuggested;
}

/**
 * Replaces the selected effect. Its mask or region stays, so that effects can be compared in it. If the selected step
 * is to be kept, the effect takes a new place.
 */
export function pickEffect(name: string): Change {
  return (state) => {
    const { settings, selected } = state;
    const { area } = settings.steps[selected];
    const step = suggestedStep(name);
    if (name !== 'none' && keepsSelectedStep(state)) {
      const others = settings.steps.filter((other) => other.name !== 'none');
      return withSteps(state, [...others, step], others.length);
    }
    const keepsArea = area.shape !== 'none' && name !== 'none' && !effectOf(step).isGeometry;
    return withSteps(state, settings.steps.with(selected, keepsArea ? { ...step, area } : step), selected);
  };
}

export function moveStep(from: number, to: number): Change {
  return (state) => {
    const { steps } = state.settings;
    return withSteps(state, steps.toSpliced(from, 1).toSpliced(to, 0, steps[from]), to);
  };
}

export function removeStep(index: number): Change {
  return (state) => {
    const rest = state.settings.steps.toSpliced(index, 1);
    const steps = rest.length ? rest : [newStep('none')];
    return { ...edit(state, { steps }, Math.min(index, steps.length - 1)), isAdjusting: false };
  };
}

/** Whether a region or a picture as mask, its own or the list's, ties a step to a part of the picture. */
function isTiedToSubject(step: Step, { options, mask }: Settings): boolean {
  if (effectOf(step).isGeometry) return false;
  const { shape } = step.area;
  const hasPictureMask = shape === 'picture' || (mask.shape === 'picture' && shape === 'none');
  return hasPictureMask || shape === 'region' || !!options.region?.trim();
}

/**
 * Selects the list's step with that name, or else adds this one. It comes after every step that has to stay on its
 * subject, and after other geometry, except that a crop stays last.
 */
export function useGeometry(step: Step): Change {
  return (state) => {
    const { steps } = state.settings;
    const found = steps.findLastIndex(({ name }) => name === step.name);
    if (found >= 0) return select(found);
    const others = steps.filter(({ name }) => name !== 'none');
    const comesBefore = (other: Step): boolean =>
      isTiedToSubject(other, state.settings) || (!!effectOf(other).isGeometry && other.name !== 'crop');
    const index = others.findLastIndex(comesBefore) + 1;
    return withSteps(state, others.toSpliced(index, 0, step), index);
  };
}

/** Gives a colour table to a `lut` of the list, or else to a new one. */
export function useTable(asset: Asset): Change {
  return (state) => {
    const { settings, selected, past } = state;
    const { steps } = settings;
    const index = steps[selected].name === 'lut' ? selected : steps.findIndex(({ name }) => name === 'lut');
    if (index >= 0) return changeStep(index, { asset })(state);
    const step = { ...newStep('lut'), asset };
    // The blur with which the page opens is nobody's choice.
    const isUnedited = past.every(({ shown }) => shown);
    const isFree = steps[selected].name === 'none' || (isUnedited && steps[selected].isSuggested);
    if (isFree) return withSteps(state, steps.with(selected, step), selected);
    return withSteps(state, [...steps, step], steps.length);
  };
}

/** Replaces all settings, as a link or a starting point does. `adjusted` is a step whose handles show at once. */
export function replaceSettings(settings: Settings, adjusted?: number): Change {
  return (state) => ({
    ...edit(state, settings, adjusted ?? settings.steps.length - 1),
    handlesOf: 'step',
    isAdjusting: adjusted !== undefined,
  });
}

/** The source on show has loaded, or has changed its size, as a phone's camera does when it is turned. */
export function sourceLoaded(size: Size): Change {
  return (state) => {
    const { loaded, settings } = state;
    const source = sourceOf(state);
    if (loaded?.source === source && loaded.size.width === size.width && loaded.size.height === size.height) return {};
    return { loaded: { source, size }, settings: withSuggestions(settings, lengthScaleOf(size)) };
  };
}
