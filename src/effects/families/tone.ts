// Thresholds, curves and colour tables. Those that compute a table keep their last one, as a drag repeats it often.

import { layOutStops } from '../../engine/gradient.js';
import type { Length } from '../../engine/length.js';
import { lumaTable } from '../../engine/luma.js';
import type { OperationOf } from '../../engine/step.js';
import { outerLevel, splitOuter } from '../parse/css-text.js';
import { throwInvalid } from '../parse/errors.js';
import { readCurve } from '../parse/read-curve.js';
import { readLength } from '../parse/read-number.js';
import { listAsText } from '../parse/read-rows.js';
import { readStops } from '../parse/read-stops.js';
import { checkTableArgument, readTableInput } from '../parse/read-table-input.js';
import { rememberLast } from '../parse/remember-last.js';
import { type Family, NOT_NEGATIVE } from './entry.js';

type Tone = OperationOf<'tone'> & { light: 'srgb' };

export function byLevel(curve: (level: number) => number): Tone {
  const table = new Uint8ClampedArray(4 * 256);
  // Browsers differ in the last digit of a power, which float32 drops.
  for (let level = 0; level < 256; level++) table.fill(Math.round(Math.fround(curve(level))), 4 * level, 4 * level + 3);
  return { kind: 'tone', byLuma: false, table, light: 'srgb' };
}

function byLuma(colourAt: (luma: number) => number[]): Tone {
  return { kind: 'tone', byLuma: true, table: lumaTable(colourAt), light: 'srgb' };
}

function mix(from: number, to: number, share: number): number {
  return from + (to - from) * share;
}

function readPercentage(text: string): Length {
  const subject = 'a position of gradient-map';
  const position = readLength(subject, text, 1);
  return position.pixels ? throwInvalid(subject, text, 'a percentage') : position;
}

const gammaTone = rememberLast((amount: number) => byLevel((level) => 255 * (level / 255) ** (1 / amount)));

const curvesTone = rememberLast((text: string) => byLevel(readCurve(text)));

const thresholdTone = rememberLast((threshold: number) =>
  byLuma((luma) => (Math.round(luma) >= threshold ? [255, 255, 255] : [0, 0, 0])),
);

const gradientMapTone = rememberLast((text: string) => {
  const subject = 'gradient-map';
  // Like other arguments, the colours may be split by spaces.
  const separator = outerLevel(subject, text).includes(',') ? /,/g : /\s(?=[#a-z])(?!calc\()/gi;
  const parts = splitOuter(subject, text.trim(), separator);
  const stops = text.trim() ? readStops(subject, parts, readPercentage) : [];
  if (parts.length < 2 || stops.some(({ colour }) => colour[3] < 1)) {
    throwInvalid(subject, text, 'two or more opaque colours, as in gradient-map(navy, gold)');
  }
  // With each stop's index as its strength, the strength at a place says which two colours to mix, and how.
  const points = layOutStops(
    stops.map((stop, index) => ({ ...stop, strength: index })),
    1,
  );
  return byLuma((luma) => {
    const place = Math.min(1, luma / 255);
    const next = points.findIndex((point) => point.place > place);
    const to = points.at(next)!;
    const from = points[next - 1];
    const index = from ? mix(from.strength, to.strength, (place - from.place) / (to.place - from.place)) : to.strength;
    const [first, second] = [stops[Math.floor(index)].colour, stops[Math.ceil(index)].colour];
    return [0, 1, 2].map((channel) => Math.round(mix(first[channel], second[channel], index % 1)));
  });
});

export const TONES: Family = {
  threshold: { parameters: { threshold: 128 }, operation: ({ threshold }) => thresholdTone(threshold) },
  'adaptive-threshold': {
    parameters: { radius: 15, threshold: 10 },
    rules: { threshold: { min: -255 } },
    operation: ({ radius, threshold }) => ({ kind: 'local-threshold', radius, threshold, light: 'srgb' }),
  },
  gamma: { parameters: { amount: 1 }, rules: { amount: { min: 0.001 } }, operation: ({ amount }) => gammaTone(amount) },
  curves: {
    keys: ['points'],
    splitArguments: (points) => ({ points }),
    operation: (_, { lookup }) => curvesTone(listAsText('points of curves', '; ', lookup('points'))),
  },
  'gradient-map': {
    keys: ['colors'],
    splitArguments: (colors) => ({ colors }),
    operation: (_, { lookup }) => gradientMapTone(listAsText('colors of gradient-map', ', ', lookup('colors'))),
  },
  lut: {
    word: { key: 'table', shownAs: 'url()', check: checkTableArgument },
    parameters: { amount: 1 },
    rules: NOT_NEGATIVE,
    operation: ({ amount }, { lookup }) => ({
      kind: 'lut',
      input: readTableInput(lookup('table')),
      amount: Math.min(amount, 1),
      light: 'srgb',
    }),
  },
};
