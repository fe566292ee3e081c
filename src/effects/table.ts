import type { Operation, OperationOf, StepOptions } from '../engine/step.js';
import { GRAY, SEPIA, UNSATURATED, interpolateTo, linearTransfer, matrixOperation, rotateHue } from './colour.js';
import { kernelOperation } from './kernel.js';
import { readGradient } from './read-gradient.js';
import { ANGLE_UNITS, LENGTH_UNITS, RADIUS_RULE, type NumberRule } from './read-number.js';
import type { Lookup } from './read-options.js';
import { readGrid, type Grid } from './read-rows.js';
import { readTableInput } from './read-table-input.js';
import { readShadow, readUnderlay, shadowCss } from './shadow.js';
import { curvesTone, gammaTone, gradientMapTone, thresholdTone } from './tone.js';
import type { EffectDefinition } from './types.js';

/** What an effect is given besides its parameters. */
export interface Given {
  /** The text that its entry's `text` asks for, or `''`. */
  text: string;
  options: StepOptions;
  lookup: Lookup;
  /** What lengths are multiplied by. */
  scale: number;
}

/** An effect's parameters, and how they become an operation. */
export interface TableEntry {
  /** The option that holds its grid of numbers, if it takes one. Its parentheses then hold only that grid. */
  grid?: 'kernel' | 'matrix';
  /** What it reads itself: all that its parentheses hold, or a colour or address among its numbers. */
  text?: 'all' | 'colour' | 'url()';
  /** The default of each number that it takes, in the order of the arguments. */
  parameters?: Readonly<Record<string, number>> | undefined;
  /** Where its parameters' ranges differ from `PARAMETER_RULES`. */
  rules?: Record<string, NumberRule>;
  operation(values: Record<string, number>, given: Given, grid: Grid): Operation & Partial<StepOptions>;
  /** The CSS filter function that looks the same, where there is one. `name` is the effect's. */
  css?(values: Record<string, number>, name: string, operation: Operation): string;
}

/** How a parameter of each name is read. A parameter not listed here takes any number or percentage. */
export const PARAMETER_RULES = new Map<string, NumberRule>([
  ['radius', RADIUS_RULE],
  ['size', { units: LENGTH_UNITS, min: 0, max: 2 ** 30 }],
  ['angle', { units: ANGLE_UNITS }],
  ['center', {}],
  ['divisor', {}],
  ['bias', {}],
  ['threshold', { min: 0 }],
]);

const NOT_NEGATIVE = { amount: { min: 0 } };

/** The entry for a convolution, built in or from `defineEffect`. */
export function convolution({ parameters, kernel }: EffectDefinition): TableEntry {
  return {
    parameters,
    operation: (values) =>
      kernelOperation(
        readGrid('kernel', typeof kernel === 'function' ? kernel(values) : kernel),
        values.divisor,
        values.bias,
      ),
  };
}

/** A CSS colour function. CSS defines them on sRGB, and counts an amount above `maxAmount` as that. */
function cssColour(operation: (amount: number) => Operation, maxAmount = Infinity): TableEntry {
  return {
    parameters: { amount: 1 },
    rules: NOT_NEGATIVE,
    operation: ({ amount }) => ({ ...operation(Math.min(amount, maxAmount)), light: 'srgb' }),
    css: ({ amount }, name) => `${name}(${amount})`,
  };
}

/** The σ of the Gaussian that has a box's variance. The outermost taps of a fractional radius weigh that fraction. */
function sigmaOfBox(radius: number): number {
  const whole = Math.floor(radius);
  const squares = (whole * (whole + 1) * (2 * whole + 1)) / 3 + 2 * (radius - whole) * (whole + 1) ** 2;
  return Math.sqrt(squares / (2 * radius + 1));
}

/** An effect that picks one value of its box by rank. */
function rankFilter(kind: 'median' | 'max' | 'min'): TableEntry {
  return { parameters: { radius: 1 }, operation: ({ radius }) => ({ kind, radius: Math.round(radius) }) };
}

const BUILT_IN: Record<string, TableEntry | null> = {
  none: null,
  blur: {
    parameters: { radius: 1 },
    operation: ({ radius }) => ({ kind: 'box', radius }),
    css: ({ radius }) => `blur(${sigmaOfBox(radius)}px)`,
  },
  'gaussian-blur': {
    parameters: { radius: 1 },
    operation: ({ radius }) => ({ kind: 'gaussian', sigma: radius }),
    css: ({ radius }) => `blur(${radius}px)`,
  },
  'motion-blur': {
    parameters: { radius: 5, angle: 0 },
    operation: ({ radius, angle }) => ({ kind: 'line', radius, degrees: angle % 360 }),
  },
  'lens-blur': { parameters: { radius: 5 }, operation: ({ radius }) => ({ kind: 'disc', radius }) },
  sharpen: {
    parameters: { radius: 1, amount: 1, threshold: 0 },
    rules: NOT_NEGATIVE,
    operation: ({ radius, amount, threshold }) => ({ kind: 'sharpen', sigma: radius, amount, threshold }),
  },
  'unsharp-mask': {
    ...convolution({ parameters: { center: 10 }, kernel: ({ center }) => `-1 -1 -1; -1 ${center} -1; -1 -1 -1` }),
    rules: { center: { min: 8 } },
  },
  emboss: convolution({ kernel: '-2 -1 0; -1 1 1; 0 1 2' }),
  'edge-detect': convolution({ kernel: '-1 -1 -1; -1 8 -1; -1 -1 -1' }),
  sobel: { operation: () => ({ kind: 'sobel' }) },
  convolve: {
    grid: 'kernel',
    parameters: { divisor: 0, bias: 0 },
    operation: ({ divisor, bias }, _, grid) => kernelOperation(grid, divisor, bias),
  },
  median: { ...rankFilter('median'), rules: { radius: { max: 100 } } },
  dilate: rankFilter('max'),
  erode: rankFilter('min'),
  pixelate: {
    parameters: { size: 8 },
    rules: { size: { min: 0.5 } },
    operation: ({ size }) => ({ kind: 'blocks', size: Math.round(size) || 1 }),
  },
  'color-matrix': { grid: 'matrix', operation: (_values, _given, grid) => matrixOperation(grid) },
  grayscale: cssColour((amount) => interpolateTo(GRAY, amount), 1),
  sepia: cssColour((amount) => interpolateTo(SEPIA, amount), 1),
  invert: cssColour((amount) => linearTransfer(1 - 2 * amount, amount), 1),
  saturate: cssColour((amount) => interpolateTo(UNSATURATED, 1 - amount)),
  brightness: cssColour(linearTransfer),
  contrast: cssColour((amount) => linearTransfer(amount, (1 - amount) / 2)),
  opacity: cssColour((amount) => linearTransfer(1, 0, amount), 1),
  'hue-rotate': {
    parameters: { angle: 0 },
    operation: ({ angle }) => ({ ...rotateHue(angle), light: 'srgb' }),
    css: ({ angle }) => `hue-rotate(${angle}deg)`,
  },
};

/** The built-in effects whose names `defineEffect` may take. */
const REPLACEABLE: Record<string, TableEntry> = {
  'progressive-blur': {
    parameters: { radius: 16 },
    operation: ({ radius }, { options }) => ({
      kind: 'progressive',
      sigma: radius,
      mask: options.mask ?? readGradient('linear', 'transparent, black', 'alpha', 1),
    }),
  },
  smooth: {
    parameters: { radius: 4, threshold: 20 },
    operation: ({ radius, threshold }) => ({ kind: 'guided', radius, threshold }),
  },
  'drop-shadow': {
    text: 'all',
    operation: (_, { text, options, scale }) => readShadow(text, options.edge, scale),
    css: (_values, _name, operation) => shadowCss(operation as OperationOf<'shadow'>),
  },
  outline: {
    text: 'colour',
    parameters: { radius: 4 },
    operation: ({ radius }, { text, options }) => ({
      kind: 'outline',
      radius,
      ...readUnderlay('outline', text, options.edge),
    }),
  },
  threshold: { parameters: { threshold: 128 }, operation: ({ threshold }) => thresholdTone(threshold) },
  'adaptive-threshold': {
    parameters: { radius: 15, threshold: 10 },
    rules: { threshold: { min: -255 } },
    operation: ({ radius, threshold }) => ({ kind: 'local-threshold', radius, threshold, light: 'srgb' }),
  },
  gamma: { parameters: { amount: 1 }, rules: { amount: { min: 0.001 } }, operation: ({ amount }) => gammaTone(amount) },
  curves: { text: 'all', operation: (_, { text }) => curvesTone(text) },
  'gradient-map': { text: 'all', operation: (_, { text }) => gradientMapTone(text) },
  lut: {
    text: 'url()',
    parameters: { amount: 1 },
    rules: NOT_NEGATIVE,
    operation: ({ amount }, { text, lookup }) => ({
      kind: 'lut',
      input: readTableInput(text, lookup('table')),
      amount: Math.min(amount, 1),
      light: 'srgb',
    }),
  },
};

/** Every effect by its name in lower case. The entry of `none` is null, since it makes no step. */
export const EFFECTS = new Map(Object.entries({ ...BUILT_IN, ...REPLACEABLE }));

/** Whether `defineEffect` must refuse this name. */
export function isTaken(name: string): boolean {
  return EFFECTS.has(name) && EFFECTS.get(name) !== REPLACEABLE[name];
}
