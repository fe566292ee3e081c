import type { Pixels } from '../../base/pixels.js';
import { outOfMemory } from '../rows/workspace.js';
import type { Step } from '../step.js';
import { runChain } from './run-chain.js';
import { runStagesSync } from './run-stages.js';

function allocate(bytes: number): Uint8ClampedArray {
  try {
    return new Uint8ClampedArray(bytes);
  } catch (cause) {
    throw outOfMemory(cause);
  }
}

/** Runs steps on the calling thread, at once. `into` must be large enough for the result, and lie apart from the source. */
export function runSteps(steps: readonly Step[], { data, width, height }: Pixels, into?: Uint8ClampedArray): Pixels {
  let spare: Uint8ClampedArray | undefined;
  const bufferFor = (bytes: number, isLast: boolean): Uint8ClampedArray => {
    if (into && isLast) return into.subarray(0, bytes);
    return spare?.length === bytes ? spare : allocate(bytes);
  };

  if (steps.length === 0) {
    const copy = bufferFor(data.length, true);
    copy.set(data);
    return { data: copy, width, height };
  }
  // The fields of an `ImageData` are getters, which a spread would miss, so the source is made a plain object.
  return runStagesSync(
    steps,
    { data, width, height },
    {
      chain({ chain, size, isLast }, source) {
        const result = { data: bufferFor(4 * size.width * size.height, isLast), ...size };
        const run = runChain(chain, { ...source, top: 0 }, { ...result, top: 0 });
        while (!run.next().done);
        return result;
      },
      recycle: (buffer) => (spare = buffer),
    },
  );
}
