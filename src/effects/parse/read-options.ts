import { MASK_MODES } from '../../engine/mask.js';
import type { Rectangle, StepOptions } from '../../engine/step.js';
import { throwInvalid, throwUnknown } from './errors.js';
import { type MaskOptions, readMask } from './read-mask.js';
import { readLength } from './read-number.js';
import { isList, showList, splitRows } from './read-rows.js';

/** Gives the value for a parameter's or option's name, or undefined for the default. */
export type Lookup = (name: string) => unknown;

export const OPTION_NAMES = ['edge', 'channels', 'alpha', 'light', 'region'];
/** Options whose names `defineEffect` also allows for parameters. */
export const SHARED_OPTION_NAMES = ['mask', 'maskMode', 'maskOrigin', 'table'];

const MOST_RECTANGLES = 10_000;
const RECTANGLE_FIELDS = ['x', 'y', 'width', 'height'] as const;
const EXPECTED_REGION = 'rectangles of "x y width height", split by ";"';

/** The first of `words` is the default. */
export function readKeyword<Word extends string>(subject: string, value: unknown, words: readonly Word[]): Word {
  const word = typeof value === 'string' ? value.trim().toLowerCase() : (value ?? words[0]);
  return words.find((known) => known === word) ?? throwUnknown(subject, value, words);
}

function readChannels(value: unknown = 'rgb'): number {
  const letters = typeof value === 'string' ? value.toLowerCase().replace(/[\s,]/g, '') : '';
  if (!/^[rgb]{1,3}$/.test(letters)) throwInvalid('channels', value, 'rgb, or some of those letters');
  return [...letters].reduce((mask, letter) => mask | (1 << 'rgb'.indexOf(letter)), 0);
}

function readRectangle(subject: string, value: unknown, scale: number): Rectangle {
  const cells = isList(value) ? value : RECTANGLE_FIELDS.map((field) => (value as Partial<Rectangle> | null)?.[field]);
  if (cells.length !== 4) throwInvalid(subject, showList(cells), EXPECTED_REGION);
  const [x, y, width, height] = RECTANGLE_FIELDS.map((field, index) =>
    readLength(`${field} of ${subject}`, cells[index], scale, { min: index < 2 ? -Infinity : 0 }),
  );
  return { x, y, width, height };
}

export function readRegion(subject: string, value: unknown, scale: number): Rectangle[] | null {
  if (value === undefined) return null;
  // An empty array is a list of no rectangles, as from a detector that found nothing.
  const isListOfRectangles = isList(value) && (!value.length || typeof value[0] === 'object');
  const rectangles = typeof value === 'string' ? splitRows(subject, value) : isListOfRectangles ? value : [value];
  if (typeof value !== 'object' && typeof rectangles[0] !== 'object') throwInvalid(subject, value, EXPECTED_REGION);
  if (rectangles.length > MOST_RECTANGLES) {
    throwInvalid(subject, `${rectangles.length} rectangles`, `at most ${MOST_RECTANGLES}`, 'too-large');
  }
  return Array.from(rectangles, (rectangle) => readRectangle(subject, rectangle, scale));
}

export function readMaskOptions(lookup: Lookup): MaskOptions {
  return {
    mode: readKeyword('maskMode', lookup('maskMode'), MASK_MODES),
    origin: readKeyword('maskOrigin', lookup('maskOrigin'), ['picture', 'box']),
  };
}

/** Reads the options that every effect takes. `scale` multiplies the pixels of the region and of a gradient. */
export function readOptions(lookup: Lookup, scale: number): StepOptions {
  const mask = readMask(lookup('mask'), readMaskOptions(lookup), scale);
  return {
    edge: readKeyword('edge', lookup('edge'), ['clamp', 'mirror', 'wrap', 'transparent', 'keep', 'crop', 'grow']),
    channels: readChannels(lookup('channels')),
    alpha: readKeyword('alpha', lookup('alpha'), ['auto', 'keep', 'opaque']),
    light: readKeyword('light', lookup('light'), ['srgb', 'linear']),
    region: readRegion('region', lookup('region'), scale),
    ...(mask && { mask }),
  };
}

/** Whether any `Length` within a value has pixels. */
function holdsPixels(value: unknown): boolean {
  if (!value || typeof value !== 'object') return false;
  return 'pixels' in value ? !!value.pixels : Object.values(value).some(holdsPixels);
}

/** Whether a region or a gradient is placed in pixels, and not only in `%`. */
export function placesInPixels({ region, mask }: StepOptions): boolean {
  return holdsPixels([region, mask?.shape !== 'picture' && mask]);
}
