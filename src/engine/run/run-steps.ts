import type { Pixels } from '../../base/pixels.js';
import { type Chain, sizesAlong, toChains } from '../plan/chains.js';
import { outOfMemory } from '../rows/workspace.js';
import type { Step } from '../step.js';
import { runChain } from './run-chain.js';

function allocate(bytes: number): Uint8ClampedArray {
  try {
    return new Uint8ClampedArray(bytes);
  } catch (cause) {
    throw outOfMemory(cause);
  }
}

function runToEnd(chain: Chain, source: Pixels, target: Pixels): void {
  const run = runChain(chain, { ...source, top: 0 }, { ...target, top: 0 });
  let isDone = false;
  while (!isDone) isDone = run.next().done ?? false;
}

/** Runs steps one after another, at once. `into` must be large enough for the result, and lie apart from the source. */
export function runSteps(steps: readonly Step[], source: Pixels, into?: Uint8ClampedArray): Pixels {
  // The fields of an `ImageData` are getters, which a spread would miss.
  let picture: Pixels = { data: source.data, width: source.width, height: source.height };
  if (steps.length === 0) {
    const data = into?.subarray(0, picture.data.length) ?? allocate(picture.data.length);
    data.set(picture.data);
    return { ...picture, data };
  }

  const chains = toChains(steps, picture);
  // Chains write to two buffers in turn.
  const buffers: Uint8ClampedArray[] = [];
  const bufferFor = (index: number, bytes: number): Uint8ClampedArray => {
    if (into && index === chains.length - 1) return into.subarray(0, bytes);
    if (buffers[index % 2]?.length !== bytes) buffers[index % 2] = allocate(bytes);
    return buffers[index % 2];
  };
  for (const [index, chain] of chains.entries()) {
    const { width, height } = sizesAlong(chain, picture).at(-1)!;
    const result = { data: bufferFor(index, 4 * width * height), width, height };
    runToEnd(chain, picture, result);
    picture = result;
  }
  return picture;
}
