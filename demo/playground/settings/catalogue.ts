// The effects on offer, in the order of the gallery.
import { CUT_OUT, FILM } from './assets.js';
import { amount, angle, offset, type Parameter, percent, radius, threshold } from './parameters.js';
import { CURVES, GRADIENTS, KERNELS, MATRICES } from './presets.js';
import type { Extras, LengthUnit } from './types.js';

/** An argument that takes a keyword. It is written as `name: word`, and left out while it has the first word. */
export interface Choice {
  readonly name: string;
  readonly words: readonly string[];
  /** What the menu shows for a word, where that is not the word itself. */
  readonly labels?: Readonly<Record<string, string>>;
  /** Whether the word is always written, and without the name. */
  readonly isBare?: boolean;
}

export interface Effect {
  readonly about: string;
  readonly parameters: readonly Parameter[];
  readonly choices: readonly Choice[];
  /** The first value of an argument that is neither a number nor a keyword. */
  readonly extras?: Extras;
  /** The unit in which its radius or size starts. */
  readonly unit: LengthUnit;
  /** Whether it shows only on a picture with transparent parts. */
  readonly needsAlpha?: boolean;
  /** Whether it makes a new picture, and so takes no mask or region. */
  readonly isGeometry?: boolean;
}

const CLIP = percent('clip', 2, 0, 20, 0.1);
const SEED: Parameter = { name: 'seed', start: 0, min: 0, max: 100, step: 1, isOptional: true };
const corner = (name: string, x: number, y: number): Parameter[] => [percent(`${name} x`, x), percent(`${name} y`, y)];

const RATIO: Choice = {
  name: 'ratio',
  words: ['', '1', '4/3', '3/2', '16/9', '4/5', '3/4', '2/3', '9/16'],
  labels: { '': 'Free', '1': 'Square' },
};

const NEEDS_ALPHA = 'It shows where the picture is transparent. For one that is not, set edge to grow.';

const ENTRIES: Record<string, Partial<Effect> & Pick<Effect, 'about'>> = {
  none: { about: 'Pick a thumbnail to put an effect here.' },
  'gaussian-blur': { about: 'A smooth blur, like blur() in CSS.', parameters: [radius(6, 40)] },
  blur: { about: 'The mean of a square around each pixel.', parameters: [radius(6, 60)] },
  'motion-blur': { about: 'A streak along a line.', parameters: [radius(16, 60), angle(20, 180)] },
  'lens-blur': { about: 'Out of focus. Try it with light set to linear.', parameters: [radius(8, 40)] },
  pixelate: {
    about: 'Blocks of one colour.',
    parameters: [{ ...radius(12, 100, 1), name: 'size', min: 1, relative: { min: 0.1, max: 20, step: 0.1 } }],
  },
  sharpen: {
    about: 'More contrast in the detail, as in a photo editor.',
    parameters: [radius(2, 10, 0.1), amount(1.5, 5), threshold(0, 64)],
  },
  'unsharp-mask': {
    about: '9 is strong, 12 is mild, and 8 finds edges.',
    parameters: [{ name: 'center', start: 10, min: 8, max: 20, step: 1 }],
  },
  emboss: { about: 'A relief, lit from one corner.' },
  'edge-detect': { about: 'Thin lines where the colour changes.' },
  sobel: { about: 'Bright where the colour changes fast.' },
  convolve: {
    about: 'Each pixel becomes a weighted sum of its neighbours.',
    extras: { rows: KERNELS.Relief },
  },
  median: { about: 'Removes specks and keeps edges.', parameters: [{ ...radius(4, 20, 1), limit: 100 }] },
  dilate: { about: 'Light parts spread.', parameters: [radius(2, 20, 1)] },
  erode: { about: 'Dark parts spread.', parameters: [radius(2, 20, 1)] },
  'color-matrix': {
    about: 'Rows make red, green, blue and alpha. Columns weigh the same four, then add a constant.',
    extras: { rows: MATRICES['Swap red and blue'] },
  },
  grayscale: { about: 'Takes the colour out.', parameters: [amount(1, 1)] },
  sepia: { about: 'The brown of an old photograph.', parameters: [amount(1, 1)] },
  invert: { about: 'A negative.', parameters: [amount(1, 1)] },
  'hue-rotate': { about: 'Turns every colour around the colour wheel.', parameters: [angle(150, 360)] },
  saturate: { about: 'Richer colours above 1, and paler ones below.', parameters: [amount(2, 4)] },
  brightness: { about: 'Lighter above 1, and darker below.', parameters: [amount(1.5, 3)] },
  contrast: { about: 'Harder above 1, and flatter below.', parameters: [amount(1.8, 3)] },
  opacity: { about: 'Lets the page show through.', parameters: [amount(0.5, 1)] },
  gamma: { about: 'Lighter midtones above 1, and darker ones below.', parameters: [{ ...amount(1.8, 4), min: 0.1 }] },
  curves: {
    about: 'Each level, from left to right, becomes the height of the curve. Click the graph to add a point.',
    extras: { points: CURVES['More contrast'] },
  },
  'gradient-map': {
    about: 'Colours by brightness, from dark to light. Two make a duotone.',
    extras: { stops: GRADIENTS.Plum },
  },
  lut: {
    about: 'A look from a colour table. Open a .cube file, or drop one on the page.',
    parameters: [amount(1, 1)],
    extras: { asset: FILM },
  },
  grain: { about: 'Noise, as on film.', parameters: [{ ...amount(0.08, 0.4), step: 0.01 }, SEED] },
  threshold: { about: 'White from this brightness on, and black below it.', parameters: [threshold(110, 255)] },
  'adaptive-threshold': {
    about: 'Black where a pixel is darker than its surroundings, as ink on a page.',
    parameters: [radius(15, 60, 1), threshold(10, 64)],
  },
  'progressive-blur': {
    about: 'A blur that grows from one handle on the picture to the other, or with any mask.',
    parameters: [radius(16, 60)],
  },
  'background-blur': {
    about: 'Blurs under a mask, with no halo around what that leaves sharp.',
    parameters: [radius(12, 60)],
  },
  smooth: { about: 'Evens out skin and noise, and keeps edges.', parameters: [radius(6, 30, 1), threshold(30, 100)] },
  outline: {
    about: `A border around a shape. ${NEEDS_ALPHA}`,
    parameters: [radius(14, 40)],
    extras: { colour: '#ffd23f' },
    needsAlpha: true,
  },
  'drop-shadow': {
    about: `Like drop-shadow() in CSS. ${NEEDS_ALPHA}`,
    parameters: [offset('x', 12), offset('y', 18), { ...offset('blur', 8), min: 0, max: 40, step: 0.5 }],
    extras: { colour: '#000000b3' },
    needsAlpha: true,
  },
  'auto-levels': { about: 'Stretches the levels from black to white, and keeps hues.', parameters: [CLIP] },
  'auto-color': { about: 'Stretches each colour by itself, which removes a cast.', parameters: [CLIP] },
  'even-light': {
    about: 'Makes the paper of a photographed page white, also in shadow.',
    parameters: [{ ...radius(6, 240, 1), relative: { min: 0, max: 20, step: 0.5 } }],
    unit: '%',
  },
  overlay: {
    about: 'Lays a picture over this one. Give it a region to place it.',
    parameters: [amount(1, 1)],
    choices: [
      { name: 'fit', words: ['contain', 'cover', 'fill'] },
      { name: 'blend', words: ['normal', 'multiply', 'screen', 'overlay', 'soft-light'] },
    ],
    extras: { asset: CUT_OUT },
  },
  crop: {
    about: 'Keeps a rectangle. Drag it, or its corners, on the picture.',
    parameters: [percent('x', 15), percent('y', 15), percent('width', 70), percent('height', 70)],
    choices: [RATIO],
    isGeometry: true,
  },
  flip: {
    about: 'A mirror image.',
    choices: [{ name: 'direction', words: ['horizontal', 'vertical'], isBare: true }],
    isGeometry: true,
  },
  rotate: {
    about: 'Turns the picture clockwise. To straighten it, turn the grid on the picture until it follows the horizon.',
    parameters: [{ ...angle(10, 180), min: -180, step: 0.1 }],
    choices: [{ name: 'edge', words: ['', 'crop'], labels: { '': 'As for all effects', crop: 'Crop empty corners' } }],
    isGeometry: true,
  },
  perspective: {
    about: 'Makes a rectangle of a page that was seen at a slant. Drag the four handles to its corners.',
    parameters: [
      ...corner('top left', 20, 10),
      ...corner('top right', 80, 10),
      ...corner('bottom right', 100, 100),
      ...corner('bottom left', 0, 100),
    ],
    isGeometry: true,
  },
  resize: {
    about: 'Scales the picture. A size in pixels is the side of a square to fit it in.',
    parameters: [
      { ...radius(50, 1200, 1), name: 'size', min: 1, limit: 8192, relative: { min: 1, max: 100, step: 1 } },
    ],
    choices: [{ name: 'fit', words: ['scale-down', 'contain', 'cover', 'fill'] }],
    unit: '%',
    isGeometry: true,
  },
};

export const EFFECTS: ReadonlyMap<string, Effect> = new Map(
  Object.entries(ENTRIES).map(([name, entry]) => [name, { parameters: [], choices: [], unit: 'px', ...entry }]),
);

/** The entry of a step's effect. Steps are only made for effects that are on offer. */
export const effectOf = ({ name }: { readonly name: string }): Effect => EFFECTS.get(name)!;
