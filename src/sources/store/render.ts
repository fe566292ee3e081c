// Rendering, for every kind of source: limits, cost, progress, errors and cancelling.

import { abortError } from '../../base/abort.js';
import type { Size } from '../../base/pixels.js';
import { estimateCost } from '../../engine/plan/cost.js';
import type { JobRequest } from '../../workers/pool/job.js';
import { submit } from '../../workers/pool/pool.js';
import { sizeAfter } from '../limits.js';
import { type Rendered, type RenderInput, type RenderRequest, toWorkOptions } from '../source.js';

/** Estimated ms to copy a pixel. With the cost of the steps, the pool tells light jobs from heavy ones. */
const COPY_COST = 2e-6;
/** Estimated ms for a job of no size. */
const FIXED_COST = 0.1;

export type SizedRequest = RenderRequest & { size: Size };

/** The job that runs a request on the first of the inputs. Throws if the result would be empty or too large. */
export function toJob(inputs: RenderInput[], request: SizedRequest): JobRequest {
  const { steps = [], size, output, canvas, signal } = request;
  sizeAfter(steps, size);
  const stepCost = estimateCost(steps, size);
  const copyCost = FIXED_COST + size.width * size.height * COPY_COST;
  return {
    ...toWorkOptions(request, 'filter'),
    task: { inputs: inputs.map(({ input }) => input), steps, output: { ...output, canvas: canvas?.id } },
    provide: (index) => inputs[index].provide(signal),
    cost: inputs.reduce((sum, { cost = 0 }) => sum + cost, copyCost + stepCost),
    // A helper keeps nothing, so it would be sent the further inputs again for every band.
    stepCost: inputs.length > 1 ? 0 : stepCost,
    canvas,
  };
}

/**
 * Runs a request on the first input, with the others and the request's own as further inputs, and releases them all.
 * `run` gets the job done.
 */
export async function renderInputs(given: RenderInput[], request: SizedRequest, run = submit): Promise<Rendered> {
  const inputs = [...given, ...(request.takeInputs?.() ?? [])];
  const start = performance.now();
  try {
    const result = await run(toJob(inputs, request));
    // A job that began with the file's decoding may have filtered before this call.
    const duration = Math.max(performance.now() - start, result.msAfterDecoding ?? 0);
    return keepUnlessAborted({ ...result, duration }, request.signal);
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
