import { applyEffect } from '../../../dist/picture-filter.min.js';
import { maxError } from '../../support/accuracy.js';
import { crop, noise } from '../../support/pixels.js';
import { reachOf, reference } from '../../support/reference.js';
import { RADII, SIDE } from '../kernel-jobs.js';
import { race } from '../timing.js';
import { loadPeers } from './peers.js';

/** The side of the square in the middle that is compared with the reference. */
const CHECKED = 96;

/** Noise over a chequerboard. A wide blur makes noise alone flat, which would hide any error. */
function testPicture(translucent) {
  const picture = noise(SIDE, SIDE, { translucent });
  for (let i = 0; i < SIDE * SIDE; i++) {
    const isLight = (((i % SIDE) >> 8) + (Math.floor(i / SIDE) >> 8)) % 2;
    for (let channel = 0; channel < 3; channel++)
      picture.data[4 * i + channel] = (picture.data[4 * i + channel] >> 1) + 128 * isLight;
  }
  return picture;
}

const opaque = testPicture(false);
const translucent = testPicture(true);
const into = new Uint8ClampedArray(opaque.data.length);
let peers;

function middle(data, margin = 0) {
  const start = (SIDE - CHECKED) / 2 - margin;
  return crop({ data, width: SIDE, height: SIDE }, start, start, CHECKED + 2 * margin, CHECKED + 2 * margin);
}

function expectedMiddle(source, step) {
  return reference(middle(source.data, reachOf(step).left), { ...step, edge: 'crop' });
}

/** A contender that remembers its last result, to be checked after the race. */
function contender(name, expected, filter, isPeer = false) {
  let result;
  return { name, isPeer, run: () => (result = filter()), measureError: () => maxError(middle(result), expected) };
}

/** Races one job, and gives each contender's `name`, `isPeer`, `ms`, `runs` and `error`. */
export async function runJob({ effect, step }, runs, withPeers) {
  const ours = (name, source, light) => {
    // A buffer each, so that every result is still there to be checked.
    const options = { light, into: new Uint8ClampedArray(into.length) };
    return contender(name, expectedMiddle(source, { ...step, light }), () => applyEffect(source, effect, options).data);
  };
  const contenders = [
    ours('picture-filter', opaque, 'srgb'),
    ours('translucent', translucent, 'srgb'),
    ours('linear', opaque, 'linear'),
  ];
  contenders.push({ name: 'copy', run: () => into.set(opaque.data) });

  const expected = expectedMiddle(opaque, step);
  for (const [name, ways] of Object.entries(withPeers ? await (peers ??= loadPeers()) : {})) {
    const filter = ways[step.kind]?.(opaque, step);
    if (filter) contenders.push(contender(name, expected, filter, true));
  }
  const results = await race(contenders, runs);
  return results.map(({ name, isPeer, ms, runs, measureError }) => ({
    name,
    isPeer,
    ms,
    runs,
    error: measureError?.(),
  }));
}

/** The median time of an effect at each radius. */
export async function runScaling(effect, runs) {
  const contenders = RADII.map((radius) => ({
    run: () => applyEffect(opaque, effect.replace('(r', `(${radius}`), { into }),
  }));
  return (await race(contenders, runs)).map(({ ms }) => ms);
}
