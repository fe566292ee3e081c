// Ready values for kernels, matrices, curves and gradients.
import type { Point, Rows, Stop } from './types.js';

export type Presets<Value> = Readonly<Record<string, Value>>;

export const toRows = (text: string): Rows => text.split(';').map((row) => row.trim().split(/\s+/));

const KERNEL_TEXTS = {
  Relief: '-3 -1 0; -1 1 1; 0 1 3',
  Unchanged: '0 0 0; 0 1 0; 0 0 0',
  Crisp: '0 -1 0; -1 5 -1; 0 -1 0',
  'Upright edges': '-1 0 1; -2 0 2; -1 0 1',
  Soft: '1 4 6 4 1; 4 16 24 16 4; 6 24 36 24 6; 4 16 24 16 4; 1 4 6 4 1',
};

const MATRIX_TEXTS = {
  'Swap red and blue': '0 0 1 0 0; 0 1 0 0 0; 1 0 0 0 0; 0 0 0 1 0',
  Unchanged: '1 0 0 0 0; 0 1 0 0 0; 0 0 1 0 0; 0 0 0 1 0',
  Duotone: '0.3 0.6 0.1 0 0.1; 0.25 0.5 0.1 0 0; 0 0 0 0 0.45; 0 0 0 1 0',
  'Dark is clear': '1 0 0 0 0; 0 1 0 0 0; 0 0 1 0 0; 0.4 1.2 0.2 0 0',
};

const toGrids = (texts: Presets<string>): Presets<Rows> =>
  Object.fromEntries(Object.entries(texts).map(([name, text]) => [name, toRows(text)]));

export const KERNELS = toGrids(KERNEL_TEXTS);
export const MATRICES = toGrids(MATRIX_TEXTS);

// prettier-ignore
export const CURVES: Presets<readonly Point[]> = {
  'More contrast': [[0, 0], [64, 36], [176, 208], [255, 255]],
  Unchanged: [[0, 0], [255, 255]],
  'Lighter shadows': [[0, 0], [56, 96], [255, 255]],
  Faded: [[0, 44], [72, 72], [255, 232]],
  Solarised: [[0, 0], [128, 255], [255, 0]],
};

const evenStops = (...colours: string[]): Stop[] =>
  colours.map((colour, index) => ({ colour, place: String((100 * index) / (colours.length - 1)) }));

export const GRADIENTS: Presets<readonly Stop[]> = {
  Plum: evenStops('#24004f', '#ffc9a3'),
  Cyanotype: evenStops('#06203f', '#3f86b8', '#f4f7f2'),
  Heat: evenStops('#000010', '#5b1480', '#d63c48', '#fba919', '#ffffe0'),
};
