import { applyEffect } from '../../../dist/picture-filter.min.js';
import { noise } from '../../support/pixels.js';
import { race } from '../timing.js';

/** The median time of an effect on a translucent picture of each size. */
export async function runSizes(effect, sizes, runs) {
  const pictures = sizes.map(([width, height]) => noise(width, height, { translucent: true }));
  const contenders = pictures.map((picture) => ({ run: () => applyEffect(picture, effect) }));
  return (await race(contenders, runs)).map(({ ms }) => ms);
}
