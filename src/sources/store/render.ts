// Rendering, for every kind of source: limits, cost, progress, errors and cancelling.

import { abortError } from '../../base/abort.js';
import type { Size } from '../../base/pixels.js';
import { estimateCost } from '../../engine/plan/cost.js';
import { total } from '../../engine/numbers.js';
import { submit } from '../../workers/pool/pool.js';
import { sizeAfter } from '../limits.js';
import { type Rendered, type RenderInput, type RenderRequest, toWorkOptions } from '../source.js';

/** Estimated ms to copy a pixel. With the cost of the steps, the pool tells light jobs from heavy ones. */
const COPY_COST = 2e-6;
/** Estimated ms for a job of no size. */
const FIXED_COST = 0.1;

/** Runs a request on the first input, with the others and the request's own as further inputs, and releases them all. */
export async function renderInputs(given: RenderInput[], request: RenderRequest & { size: Size }): Promise<Rendered> {
  const { steps = [], size, output, canvas, signal } = request;
  const inputs = [...given, ...(request.takeInputs?.() ?? [])];
  const start = performance.now();
  try {
    // This refuses a result that would be empty or too large.
    sizeAfter(steps, size);
    const stepCost = estimateCost(steps, size);
    const copyCost = FIXED_COST + size.width * size.height * COPY_COST;
    const decodeCosts = inputs.map(({ cost = 0 }) => cost);
    const result = await submit({
      ...toWorkOptions(request, 'filter'),
      task: { inputs: inputs.map(({ input }) => input), steps, output: { ...output, canvas: canvas?.id } },
      provide: (index) => inputs[index].provide(signal),
      cost: total([copyCost, ...decodeCosts, stepCost]),
      // A helper keeps nothing, so it would be sent the further inputs again for every band.
      stepCost: inputs.length > 1 ? 0 : stepCost,
      canvas,
    });
    return keepUnlessAborted({ ...result, duration: performance.now() - start }, signal);
  } finally {
    for (const input of inputs) input.release();
  }
}

/** A result can be on its way to the caller when the signal is aborted. Then it is freed, and this throws. */
export function keepUnlessAborted(result: Rendered, signal: AbortSignal): Rendered {
  if (!signal.aborted) return result;
  result.bitmap?.close();
  throw abortError(signal);
}
