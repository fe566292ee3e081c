// The effects on offer. A parameter's `start` is chosen to show the effect well on the sample, and
// `min` and `max` bound only its slider: the field beside it takes whatever the element does.
// An effect's `extras` are the first values of its arguments that are not numbers.
import { CUT_OUT, FILM } from './assets.js';

const SAMPLE_SIDE = 1200;

const radius = (start, max, step = 0.5) => ({ name: 'radius', start, min: 0, max, step, unit: 'px' });
const amount = (start, max) => ({ name: 'amount', start, min: 0, max, step: 0.05 });
const angle = (start, max) => ({ name: 'angle', start, min: 0, max, step: 1, unit: '°' });
const threshold = (start, max) => ({ name: 'threshold', start, min: 0, max, step: 1 });
const offset = (name, start) => ({ name, start, min: -60, max: 60, step: 1, unit: 'px' });
const percent = (name, start, min = 0, max = 100, step = 1) => ({ name, start, min, max, step, unit: '%' });
const clip = percent('clip', 2, 0, 20, 0.1);
const corner = (name, x, y) => [percent(`${name} x`, x), percent(`${name} y`, y)];

export const DIRECTIONS = ['horizontal', 'vertical'];

const KERNELS = {
  Relief: '-3 -1 0; -1 1 1; 0 1 3',
  Unchanged: '0 0 0; 0 1 0; 0 0 0',
  Crisp: '0 -1 0; -1 5 -1; 0 -1 0',
  'Upright edges': '-1 0 1; -2 0 2; -1 0 1',
  Soft: '1 4 6 4 1; 4 16 24 16 4; 6 24 36 24 6; 4 16 24 16 4; 1 4 6 4 1',
};

const MATRICES = {
  'Swap red and blue': '0 0 1 0 0; 0 1 0 0 0; 1 0 0 0 0; 0 0 0 1 0',
  Unchanged: '1 0 0 0 0; 0 1 0 0 0; 0 0 1 0 0; 0 0 0 1 0',
  Duotone: '0.3 0.6 0.1 0 0.1; 0.25 0.5 0.1 0 0; 0 0 0 0 0.45; 0 0 0 1 0',
  'Dark is clear': '1 0 0 0 0; 0 1 0 0 0; 0 0 1 0 0; 0.4 1.2 0.2 0 0',
};

// prettier-ignore
export const CURVES = {
  'More contrast': [[0, 0], [64, 36], [176, 208], [255, 255]],
  Unchanged: [[0, 0], [255, 255]],
  'Lighter shadows': [[0, 0], [56, 96], [255, 255]],
  Faded: [[0, 44], [72, 72], [255, 232]],
  Solarised: [[0, 0], [128, 255], [255, 0]],
};

const evenStops = (...colours) =>
  colours.map((colour, index) => ({ colour, place: String((100 * index) / (colours.length - 1)) }));

export const GRADIENTS = {
  Plum: evenStops('#24004f', '#ffc9a3'),
  Cyanotype: evenStops('#06203f', '#3f86b8', '#f4f7f2'),
  Heat: evenStops('#000010', '#5b1480', '#d63c48', '#fba919', '#ffffe0'),
};

const NEEDS_ALPHA = 'It shows where the picture is transparent. For one that is not, set edge to grow.';

const ENTRIES = {
  none: { about: 'Pick a thumbnail to put an effect here.' },
  'gaussian-blur': { about: 'A smooth blur, like blur() in CSS.', parameters: [radius(6, 40)] },
  blur: { about: 'The mean of a square around each pixel.', parameters: [radius(6, 60)] },
  'motion-blur': { about: 'A streak along a line.', parameters: [radius(16, 60), angle(20, 180)] },
  'lens-blur': { about: 'Out of focus. Try it with light set to linear.', parameters: [radius(8, 40)] },
  pixelate: {
    about: 'Blocks of one colour.',
    parameters: [{ name: 'size', start: 12, min: 1, max: 100, step: 1, unit: 'px' }],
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
    grid: { name: 'kernel', presets: KERNELS },
  },
  median: { about: 'Removes specks and keeps edges.', parameters: [radius(4, 20, 1)] },
  dilate: { about: 'Light parts spread.', parameters: [radius(2, 20, 1)] },
  erode: { about: 'Dark parts spread.', parameters: [radius(2, 20, 1)] },
  'color-matrix': {
    about: 'Rows make red, green, blue and alpha. Columns weigh the same four, then add a constant.',
    grid: { name: 'matrix', presets: MATRICES },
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
    extras: { table: FILM },
  },
  grain: { about: 'Noise, as on film.', parameters: [{ ...amount(0.08, 0.4), step: 0.01 }] },
  threshold: { about: 'White from this brightness on, and black below it.', parameters: [threshold(110, 255)] },
  'adaptive-threshold': {
    about: 'Black where a pixel is darker than its surroundings, as ink on a page.',
    parameters: [radius(15, 60, 1), threshold(10, 64)],
  },
  'progressive-blur': {
    about: 'A blur that grows with the mask, or else from top to bottom.',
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
    parameters: [offset('x', 12), offset('y', 18), { ...radius(8, 40), name: 'blur' }],
    extras: { colour: '#000000b3' },
    needsAlpha: true,
  },
  'auto-levels': { about: 'Stretches the levels from black to white, and keeps hues.', parameters: [clip] },
  'auto-color': { about: 'Stretches each colour by itself, which removes a cast.', parameters: [clip] },
  'even-light': {
    about: 'Makes the paper of a photographed page white, also in shadow.',
    parameters: [percent('radius', 6, 0, 20, 0.5)],
  },
  overlay: {
    about: 'Lays a picture over this one. Set a region to place it.',
    parameters: [amount(1, 1)],
    extras: { image: CUT_OUT },
  },
  crop: {
    about: 'Keeps a rectangle.',
    parameters: [percent('x', 15, 0, 99), percent('y', 15, 0, 99), percent('width', 70, 1), percent('height', 70, 1)],
  },
  flip: { about: 'A mirror image.', extras: { direction: DIRECTIONS[0] } },
  rotate: {
    about: 'Turns the picture clockwise. To straighten it with no empty corners, set edge to crop.',
    parameters: [{ ...angle(10, 180), min: -180, step: 0.5 }],
  },
  perspective: {
    about: 'Pulls four points out to the corners. They run clockwise from the top left.',
    parameters: [
      ...corner('1st', 20, 10),
      ...corner('2nd', 80, 10),
      ...corner('3rd', 100, 100),
      ...corner('4th', 0, 100),
    ],
  },
  resize: { about: 'Makes the picture smaller.', parameters: [percent('size', 50, 1)] },
};

export const EFFECTS = new Map(Object.entries(ENTRIES).map(([name, entry]) => [name, { parameters: [], ...entry }]));

/** Lengths count the file's pixels, so a picture larger than the sample needs this many times as many for the same look. */
export const lengthScaleOf = ({ width, height }) => Math.max(1, Math.max(width, height) / SAMPLE_SIDE);

/** An effect's parameters, for a picture with that scale. */
export function parametersOf(name, lengthScale) {
  return EFFECTS.get(name).parameters.map((parameter) => {
    if (parameter.unit !== 'px') return parameter;
    return {
      ...parameter,
      start: Math.round(parameter.start * lengthScale),
      min: parameter.min < 0 ? Math.round(parameter.min * lengthScale) : parameter.min,
      max: Math.round(parameter.max * lengthScale),
    };
  });
}

/** The options that take a keyword. The first is the default. */
export const KEYWORDS = {
  edge: ['clamp', 'mirror', 'wrap', 'transparent', 'keep', 'crop', 'grow'],
  light: ['srgb', 'linear'],
  channels: ['rgb', 'r', 'g', 'b', 'rg', 'rb', 'gb'],
  alpha: ['auto', 'keep', 'opaque'],
};

/** The parentheses of `convolve` hold only the kernel, so these are attributes that all kernels share. */
export const KERNEL_OPTIONS = ['divisor', 'bias'];

export const MOST_EFFECTS = 32;
export const MOST_STOPS = 16;
export const KERNEL_SIDES = [3, 5, 7];
