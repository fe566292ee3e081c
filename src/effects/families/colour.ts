import { LUMA_WEIGHTS } from '../../engine/luma.js';
import type { Operation } from '../../engine/step.js';
import { throwInvalid } from '../parse/errors.js';
import type { Grid } from '../parse/read-rows.js';
import { type Family, NOT_NEGATIVE, type TableEntry } from './entry.js';

// The weights are those of the W3C's Filter Effects, which gives luminance to four digits
// for `grayscale`, and to three for `saturate` and `hue-rotate`.
const inEachRow = (row: number[]): number[] => [...row, ...row, ...row];
const IDENTITY = [1, 0, 0, 0, 1, 0, 0, 0, 1];
const HUE_SINE = [-0.213, -0.715, 0.928, 0.143, 0.14, -0.283, -0.787, 0.715, 0.072];
const GRAY = inEachRow(LUMA_WEIGHTS);
const UNSATURATED = inEachRow([0.213, 0.715, 0.072]);
const SEPIA = [0.393, 0.769, 0.189, 0.349, 0.686, 0.168, 0.272, 0.534, 0.131];

/** Mixes the colours by three rows of three, adds `offset` to each, and multiplies alpha by `opacity`. */
function mix(weights: number[], offset = 0, opacity = 1): Operation {
  const rows = [0, 3, 6].flatMap((start) => [...weights.slice(start, start + 3), 0, offset]);
  return { kind: 'matrix', matrix: [...rows, 0, 0, 0, opacity, 0] };
}

/** Interpolates between no change, at an `amount` of 0, and the colour mix `target`, at 1. */
function interpolateTo(target: number[], amount: number): Operation {
  return mix(target.map((weight, i) => amount * weight + (1 - amount) * IDENTITY[i]));
}

/** slope × colour + offset, and opacity × alpha. */
function linearTransfer(slope: number, offset?: number, opacity?: number): Operation {
  const diagonal = IDENTITY.map((weight) => (weight ? slope : 0));
  return mix(diagonal, offset, opacity);
}

function rotateHue(degrees: number): Operation {
  const radians = (degrees * Math.PI) / 180;
  const cos = Math.cos(radians);
  const sin = Math.sin(radians);
  return mix(UNSATURATED.map((weight, i) => weight + cos * (IDENTITY[i] - weight) + sin * HUE_SINE[i]));
}

function matrixOperation({ width, height, numbers }: Grid): Operation {
  if (numbers.length === 9) return mix(numbers);
  // Five rows of four also make 20 numbers, but are most likely a transposed matrix.
  if (numbers.length !== 20 || width === 4) {
    throwInvalid('matrix', `${width}×${height}`, '9 numbers, or 20 in four rows of five');
  }
  return { kind: 'matrix', matrix: numbers };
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

/** Effects that are a colour matrix. */
export const COLOURS: Family = {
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
