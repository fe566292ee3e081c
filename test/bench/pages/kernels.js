import { applyEffect } from '../../../dist/picture-filter.min.js';
import { maxError } from '../../support/accuracy.js';
import { RADII } from '../kernel-jobs.js';
import { expectedMiddle, logoPicture, middle, testPicture } from '../test-picture.js';
import { race } from '../timing.js';
import { loadPeers } from './peers.js';

const opaque = testPicture(false);
const translucent = testPicture(true);
const logo = logoPicture();
const into = new Uint8ClampedArray(opaque.data.length);
let peers;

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
    ours('logo', logo, 'srgb'),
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

/** For each list of effects, the median time as one call (`ms`), and as a call for each effect (`oneByOneMs`). */
export async function runLists(lists, runs) {
  const buffers = [into, new Uint8ClampedArray(into.length)];
  const contenders = lists.flatMap((effects) => [
    { run: () => applyEffect(opaque, effects.join(' '), { into }) },
    { run: () => effects.reduce((pixels, effect, i) => applyEffect(pixels, effect, { into: buffers[i % 2] }), opaque) },
  ]);
  const results = await race(contenders, runs);
  return lists.map((effects, i) => ({ effects, ms: results[2 * i].ms, oneByOneMs: results[2 * i + 1].ms }));
}

/** The median time of an effect at each radius. */
export async function runScaling(effect, runs) {
  const contenders = RADII.map((radius) => ({
    run: () => applyEffect(opaque, effect.replace('(r', `(${radius}`), { into }),
  }));
  return (await race(contenders, runs)).map(({ ms }) => ms);
}
