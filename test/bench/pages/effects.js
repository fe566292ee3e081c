import { applyEffect, defineEffect, Picture } from '../../../dist/picture-filter.min.js';
import { noise } from '../../support/pixels.js';
import { testPicture } from '../test-picture.js';
import { race } from '../timing.js';

const source = testPicture(false);
const into = new Uint8ClampedArray(source.data.length);

defineEffect('own-preset', {
  parameters: { amount: 1 },
  effect: ({ amount }) => `sepia(${0.6 * amount}) contrast(1.1) grain`,
});
defineEffect('own-tone', { tone: (level) => 255 * (level / 255) ** (1 / 2.2) });
defineEffect('own-pixels', { pixels() {} });

/** A .cube file that rotates the colours. */
function cubeText(side) {
  const entry = (_, i) =>
    [side, side * side, 1].map((stride) => (Math.floor(i / stride) % side) / (side - 1)).join(' ');
  return `LUT_3D_SIZE ${side}\n${Array.from({ length: side ** 3 }, entry).join('\n')}`;
}

/** The median times of a job and of its yardstick. */
export async function runEffectJob({ effect, mask, maskSide, tableSide, yardstick }, runs) {
  const options = {
    into,
    mask: maskSide ? noise(maskSide, maskSide, { translucent: true }) : mask,
    table: tableSide && cubeText(tableSide),
  };
  const contenders = [
    { run: () => applyEffect(source, effect, options) },
    { run: () => applyEffect(source, yardstick, { into }) },
  ];
  return (await race(contenders, runs)).map(({ ms }) => ms);
}

/** The median times of two blurs with and without an empty function between them, here and in a worker, and of a copy. */
export async function runFunctionJob(runs) {
  const picture = new Picture(source);
  const lists = ['blur(2) own-pixels blur(2)', 'blur(2) blur(2)'];
  const contenders = [
    ...lists.map((list) => ({ run: () => applyEffect(source, list, { into }) })),
    ...lists.map((list) => ({ run: () => picture.apply(list) })),
    { run: () => source.data.slice() },
  ];
  return (await race(contenders, runs)).map(({ ms }) => ms);
}
