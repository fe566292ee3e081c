import type { Pixels } from '../../base/pixels.js';
import type { ChainStage } from '../plan/stages.js';
import { outOfMemory } from '../rows/workspace.js';
import type { FunctionCall, Step } from '../step.js';
import { afterFunction, mayGiveSource } from './after-function.js';
import { runChain } from './run-chain.js';
import { runStagesSync } from './run-stages.js';

function allocate(bytes: number): Uint8ClampedArray {
  try {
    return new Uint8ClampedArray(bytes);
  } catch (cause) {
    throw outOfMemory(cause);
  }
}

/** Calls a page's function, which may change the pixels and keep them. It gives pixels of the same size. */
type FunctionCaller = (call: FunctionCall, pixels: Pixels) => Pixels;

/**
 * Runs steps on the calling thread, at once. `into` must be large enough for the result, and lie apart from the source.
 * Steps that name a page's function need `callFunction`.
 */
export function runSteps(
  steps: readonly Step[],
  { data, width, height }: Pixels,
  into?: Uint8ClampedArray,
  callFunction?: FunctionCaller,
): Pixels {
  let spare: Uint8ClampedArray | undefined;
  const bufferFor = (bytes: number, isLast: boolean): Uint8ClampedArray => {
    if (into && isLast) return into.subarray(0, bytes);
    const buffer = spare?.length === bytes ? spare : allocate(bytes);
    spare = undefined;
    return buffer;
  };
  const runChainStage = ({ chain, size, isLast }: ChainStage, source: Pixels): Pixels => {
    const result = { data: bufferFor(4 * size.width * size.height, isLast), ...size };
    const run = runChain(chain, { ...source, top: 0 }, { ...result, top: 0 });
    while (!run.next().done);
    return result;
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
      chain: runChainStage,
      function(stage, source) {
        const given = mayGiveSource(stage) ? source.data : allocate(source.data.length);
        if (given !== source.data) given.set(source.data);
        const remainder = afterFunction(stage, source, callFunction!(stage.call, { ...source, data: given }));
        return runChainStage(remainder.stage, remainder.source);
      },
      pause: (pixels) => pixels,
      recycle: (buffer) => (spare = buffer),
    },
  );
}
