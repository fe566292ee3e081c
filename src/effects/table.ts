import type { Operation, StepOptions } from '../engine/step.js';
import { GRAY, SEPIA, UNSATURATED, matrixOperation, ramp, rotateHue, towards } from './colour.js';
import { kernelOperation } from './kernel.js';
import type { NumberRule } from './read-number.js';
import { readGrid, type Grid } from './read-rows.js';
import type { EffectDefinition } from './types.js';

/** What an effect takes, and what it makes of that. */
export interface TableEntry {
  /** The name of the table of numbers that it takes, which then is all that its parentheses hold. */
  grid?: 'kernel' | 'matrix';
  /** The default of each number that it takes, in the order of the arguments. */
  parameters?: Readonly<Record<string, number>> | undefined;
  /** Where its parameters' ranges differ from `RULES`. */
  rules?: Record<string, NumberRule>;
  operation(values: Record<string, number>, grid: Grid): Operation & Partial<StepOptions>;
}

const PIXELS = { px: 1 };

/** How a parameter of each name is read. One with another name is any number or percentage. */
export const RULES = new Map<string, NumberRule>([
  ['radius', { units: PIXELS, min: 0, max: 1000 }],
  ['size', { units: PIXELS, min: 0, max: 2 ** 30 }],
  ['angle', { units: { deg: 1, '°': 1, grad: 0.9, rad: 180 / Math.PI, turn: 360 } }],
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

/** A CSS colour function. CSS defines them on sRGB, and counts an amount above `most` as that. */
function css(operation: (amount: number) => Operation, most = Infinity): TableEntry {
  return {
    parameters: { amount: 1 },
    rules: NOT_NEGATIVE,
    operation: ({ amount }) => ({ ...operation(Math.min(amount, most)), light: 'srgb' }),
  };
}

function rank(kind: 'median' | 'max' | 'min'): TableEntry {
  return { parameters: { radius: 1 }, operation: ({ radius }) => ({ kind, radius: Math.round(radius) }) };
}

const BUILT_IN: Record<string, TableEntry | null> = {
  none: null,
  blur: { parameters: { radius: 1 }, operation: ({ radius }) => ({ kind: 'box', radius }) },
  'gaussian-blur': { parameters: { radius: 1 }, operation: ({ radius }) => ({ kind: 'gaussian', sigma: radius }) },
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
    operation: ({ divisor, bias }, grid) => kernelOperation(grid, divisor, bias),
  },
  median: { ...rank('median'), rules: { radius: { max: 100 } } },
  dilate: rank('max'),
  erode: rank('min'),
  pixelate: {
    parameters: { size: 8 },
    rules: { size: { min: 0.5 } },
    operation: ({ size }) => ({ kind: 'blocks', size: Math.round(size) || 1 }),
  },
  'color-matrix': { grid: 'matrix', operation: (_, grid) => matrixOperation(grid) },
  grayscale: css((amount) => towards(GRAY, amount), 1),
  sepia: css((amount) => towards(SEPIA, amount), 1),
  invert: css((amount) => ramp(1 - 2 * amount, amount), 1),
  saturate: css((amount) => towards(UNSATURATED, 1 - amount)),
  brightness: css(ramp),
  contrast: css((amount) => ramp(amount, (1 - amount) / 2)),
  opacity: css((amount) => ramp(1, 0, amount), 1),
  'hue-rotate': { parameters: { angle: 0 }, operation: ({ angle }) => ({ ...rotateHue(angle), light: 'srgb' }) },
};

/** Every effect by its name in lower case. `none` has no entry, since it makes no step. */
export const EFFECTS = new Map(Object.entries(BUILT_IN));
