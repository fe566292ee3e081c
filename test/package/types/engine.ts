import { applyEffect, defineEffect, PictureError, type PictureErrorCode, type Pixels } from 'picture-filter/engine';
import { typeOf } from './same.js';

const source = { data: new Uint8Array(4), width: 1, height: 1 };
typeOf(applyEffect(source, 'blur', { radius: 2, edge: 'wrap' })).is<Pixels>(true);
// @ts-expect-error Pixels are bytes.
applyEffect({ ...source, data: new Float32Array(4) }, 'blur');

defineEffect('soften', { parameters: { amount: 4 }, kernel: ({ amount }) => [[1, amount, 1]] });
// @ts-expect-error The kernel gets only the parameters that are declared.
defineEffect('soften', { parameters: { amount: 4 }, kernel: ({ radius }) => [[1, radius, 1]] });
defineEffect('noir', { effect: ['grayscale', { name: 'curves', points: [0, 9, 255, 255] }] });
defineEffect('vintage', { parameters: { amount: 1 }, effect: ({ amount }) => `sepia(${amount.toFixed(1)})` });
defineEffect('lift', { parameters: { by: 9 }, tone: (level, { by }) => level + by });
defineEffect('clear', { pixels: ({ data }) => data.fill(0) });
defineEffect('slow', {
  parameters: { size: 1 },
  async pixels(image, { size }, { signal }) {
    if (!signal.aborted) image.data[0] = size;
  },
});
// @ts-expect-error A parameter that is not defined.
defineEffect('lift', { parameters: { by: 9 }, tone: (level, { amount }) => level + amount });
// @ts-expect-error A tone gives a number.
defineEffect('lift', { tone: (level) => `${level}` });
// @ts-expect-error None of the forms.
defineEffect('lift', { parameters: { by: 9 } });

typeOf(new PictureError('decode', 'Not an image.').code).is<PictureErrorCode>(true);
// @ts-expect-error This file is compiled without the DOM.
void document;
