import { applyEffect, defineEffect, PictureError, type PictureErrorCode, type Pixels } from 'picture-filter/engine';
import { typeOf } from './same.js';

const source = { data: new Uint8Array(4), width: 1, height: 1 };
typeOf(applyEffect(source, 'blur', { radius: 2, edge: 'wrap' })).is<Pixels>(true);
// @ts-expect-error Pixels are bytes.
applyEffect({ ...source, data: new Float32Array(4) }, 'blur');

defineEffect('soften', { parameters: { amount: 4 }, kernel: ({ amount }) => [[1, amount, 1]] });
// @ts-expect-error The kernel gets only the parameters that are declared.
defineEffect('soften', { parameters: { amount: 4 }, kernel: ({ radius }) => [[1, radius, 1]] });

typeOf(new PictureError('decode', 'Not an image.').code).is<PictureErrorCode>(true);
// @ts-expect-error This file is compiled without the DOM.
void document;
