import { defineEffect } from '../../src/effects/index.ts';

let count = 0;

/** Defines an effect under a name that is still free, and gives that name. */
export function defineUnique(definition) {
  const name = `own-${++count}`;
  defineEffect(name, definition);
  return name;
}

export function invert({ data }) {
  for (let at = 0; at < data.length; at++) if (at % 4 < 3) data[at] = 255 - data[at];
}

/** Functions of pixels that fail at once, each with a part of its error's message. */
export const FAULTY_FUNCTIONS = {
  throws: [
    () => {
      throw new Error('No model.');
    },
    'No model.',
  ],
  'detaches its buffer': [({ data }) => void structuredClone(data, { transfer: [data.buffer] }), 'detached'],
  'returns another size': [() => new ImageData(3, 5), '3×5'],
  'returns too few bytes': [(image) => ({ ...image, data: image.data.subarray(4) }), 'bytes'],
  'returns floats': [(image) => ({ ...image, data: Float32Array.from(image.data) }), 'Float32Array'],
  'returns null': [() => null, 'Null'],
};
