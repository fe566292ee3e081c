// Makes demo/film.cube, the playground's colour table: node tools/pictures/make-film-table.mjs
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { ROOT } from '../root.mjs';

const SIZE = 9;
const SATURATION = 0.55;
/** What is added to red, green and blue: teal in the shadows, and amber in the lights. */
const SHADOW_TINT = [-0.13, 0.09, 0.09];
const LIGHT_TINT = [0.16, -0.01, -0.12];

const mix = (from, to, share) => from + share * (to - from);
const sCurve = (value) => mix(value, value * value * (3 - 2 * value), 0.6);

function grade(colour) {
  const luma = 0.2126 * colour[0] + 0.7152 * colour[1] + 0.0722 * colour[2];
  return colour.map((value, channel) => {
    const faded = mix(0.05, 0.97, sCurve(mix(luma, value, SATURATION)));
    return Math.min(1, Math.max(0, faded + mix(SHADOW_TINT[channel], LIGHT_TINT[channel], luma)));
  });
}

// Red changes fastest.
const entries = Array.from({ length: SIZE ** 3 }, (_, index) =>
  grade([1, SIZE, SIZE ** 2].map((stride) => (Math.floor(index / stride) % SIZE) / (SIZE - 1))),
);
const lines = entries.map((colour) => colour.map((value) => value.toFixed(3)).join(' '));
await writeFile(
  join(ROOT, 'demo/film.cube'),
  ['TITLE "Teal and amber"', `LUT_3D_SIZE ${SIZE}`, ...lines, ''].join('\n'),
);
