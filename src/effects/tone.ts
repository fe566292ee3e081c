// The effects that are one look-up in a table. Each keeps its last table, as an element reads its effect often.

import { layOutStops } from '../engine/gradient.js';
import { lumaTable } from '../engine/luma.js';
import type { Length, OperationOf } from '../engine/step.js';
import { outerLevel, splitOuter } from './css-text.js';
import { readCurve } from './curve.js';
import { readLength } from './read-number.js';
import { readStops } from './read-stops.js';
import { refuse } from './refuse.js';
import { rememberLast } from './remember-last.js';

type Tone = OperationOf<'tone'> & { light: 'srgb' };

function byLevel(curve: (level: number) => number): Tone {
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
  return position.pixels ? refuse(subject, text, 'a percentage') : position;
}

export const gammaTone = rememberLast((amount: number) => byLevel((level) => 255 * (level / 255) ** (1 / amount)));

export const curvesTone = rememberLast((text: string) => byLevel(readCurve(text)));

export const thresholdTone = rememberLast((threshold: number) =>
  byLuma((luma) => (Math.round(luma) >= threshold ? [255, 255, 255] : [0, 0, 0])),
);

export const gradientMapTone = rememberLast((text: string) => {
  const subject = 'gradient-map';
  // Like other arguments, the colours may be split by spaces.
  const separator = outerLevel(subject, text).includes(',') ? /,/g : /\s(?=[#a-z])(?!calc\()/gi;
  const parts = splitOuter(subject, text.trim(), separator);
  const stops = text.trim() ? readStops(subject, parts, readPercentage) : [];
  if (parts.length < 2 || stops.some(({ colour }) => colour[3] < 1)) {
    refuse(subject, text, 'two or more opaque colours, as in gradient-map(navy, gold)');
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
