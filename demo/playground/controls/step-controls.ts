// The controls for one effect of the list.
import { html, type TemplateResult } from 'lit';
import { type Choice, effectOf } from '../settings/catalogue.js';
import { clamp, rounded } from '../settings/numbers.js';
import { KERNEL_OPTIONS } from '../settings/options.js';
import { fitParameter, type Parameter } from '../settings/parameters.js';
import type { AreaShape, Settings, Step } from '../settings/types.js';
import { areaControls } from './area-controls.js';
import { assetField } from './asset-field.js';
import { type Entry, field, menu, type Setter, textField } from './basics.js';
import { colourEditor } from './colour-editor.js';
import { curveEditor } from './curve-editor.js';
import { gridEditor } from './grid-editor.js';
import { placeFields, slider } from './slider.js';
import { stopsEditor } from './stops-editor.js';

export interface StepContext {
  readonly step: Step;
  readonly change: Setter<Partial<Step>>;
  readonly options: Settings['options'];
  readonly setOption: (name: string, value: string) => void;
  readonly hasListMask: boolean;
  readonly lengthScale: number;
  /** The longer side that a length in % counts. */
  readonly longerSide: number;
}

const AREA_SHAPES: Entry<AreaShape>[] = [
  ['region', 'In a region'],
  ['linear', 'Under a linear mask'],
  ['radial', 'Under a radial mask'],
  ['picture', 'Under a picture as mask'],
];

/** Switches a length between pixels and %, and keeps its look as far as its slider reaches. */
function unitButton(
  { step, change, lengthScale, longerSide }: StepContext,
  parameter: Parameter,
  index: number,
): TemplateResult {
  const unit = step.unit === 'px' ? '%' : 'px';
  const { min, max } = fitParameter(parameter, unit, lengthScale);
  const value = Number(step.values[index]) * (unit === '%' ? 100 / longerSide : longerSide / 100);
  const convert = (): void => change({ unit, values: step.values.with(index, rounded(clamp(value, min, max))) });
  const other = unit === '%' ? '% of the longer side, which looks the same on a file of any size' : 'pixels';
  const label = `${step.unit}: give ${parameter.name} in ${other}`;
  return html`<button type="button" name="unit" title=${label} aria-label=${label} @click=${convert}>
    ${step.unit}
  </button>`;
}

function numberControls(context: StepContext): TemplateResult | TemplateResult[] {
  const { step, change, lengthScale } = context;
  const { parameters } = effectOf(step);
  if (step.name === 'crop' || step.name === 'perspective') {
    const names = parameters.map(({ name }) => name);
    return placeFields(names, step.values, (values) => change({ values }));
  }
  return parameters.map((parameter, index) => {
    const fitted = fitParameter(parameter, step.unit, lengthScale);
    const unit = parameter.relative ? unitButton(context, parameter, index) : fitted.unit;
    return slider({ ...fitted, unit }, step.values[index], (value) =>
      change({ values: step.values.with(index, value) }),
    );
  });
}

function kernelOptions({ options, setOption }: StepContext): TemplateResult {
  const option = (name: string): TemplateResult =>
    field(
      name,
      textField(name, options[name] ?? '', name === 'divisor' ? 'the sum' : '0', (value) => setOption(name, value)),
    );
  return html`<div class="pair">${KERNEL_OPTIONS.map(option)}</div>`;
}

function extraControls(context: StepContext): TemplateResult | TemplateResult[] {
  const { step, change } = context;
  if (step.rows) {
    const isKernel = step.name === 'convolve';
    const grid = gridEditor(isKernel ? 'kernel' : 'matrix', step.rows, (rows) => change({ rows }));
    return isKernel ? [grid, kernelOptions(context)] : grid;
  }
  if (step.points) return curveEditor(step.points, (points) => change({ points }));
  if (step.stops) return stopsEditor(step.stops, (stops) => change({ stops }));
  if (step.colour) return colourEditor(step.colour, (colour) => change({ colour }));
  if (!step.asset) return [];
  const [label, accept] = step.name === 'lut' ? ['Open a .cube file', '.cube'] : ['Open a picture', 'image/*'];
  return assetField(label, accept, step.asset, (asset) => change({ asset }));
}

function choiceMenu({ step, change }: StepContext, { name, words, labels }: Choice): TemplateResult {
  const entries = words.map((word): Entry => [word, labels?.[word] ?? word.replace('/', ':')]);
  return field(
    name,
    menu(name, entries, step.words[name], (word) => change({ words: { ...step.words, [name]: word } })),
  );
}

function whereControls({ step, change, hasListMask }: StepContext): TemplateResult {
  const entries: Entry<AreaShape>[] = [['none', hasListMask ? 'Under the list’s mask' : 'Everywhere'], ...AREA_SHAPES];
  const shapes = menu('where', entries, step.area.shape, (shape) => change({ area: { ...step.area, shape } }));
  return html`<label class="where"><span>where</span>${shapes}</label>
    <div class="area">${areaControls(step.area, (area) => change({ area }))}</div>`;
}

export function stepControls(context: StepContext): TemplateResult {
  const { choices, isGeometry } = effectOf(context.step);
  return html`${numberControls(context)} ${extraControls(context)}
  ${choices.length ? html`<div class="pair">${choices.map((choice) => choiceMenu(context, choice))}</div>` : ''}
  ${isGeometry || context.step.name === 'none' ? '' : whereControls(context)}`;
}
