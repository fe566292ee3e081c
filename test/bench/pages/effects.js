import { applyEffect } from '../../../dist/picture-filter.min.js';
import { noise } from '../../support/pixels.js';
import { testPicture } from '../test-picture.js';
import { race } from '../timing.js';

const source = testPicture(false);
const into = new Uint8ClampedArray(source.data.length);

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
