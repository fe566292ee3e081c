// The jobs that sources give the pool, to decode or to render, with their limits, costs, progress and cancelling.

import { abortError } from '../../base/abort.js';
import { attempt } from '../../base/failure.js';
import { copyPaced, createPacer } from '../../base/pacer.js';
import { PictureError } from '../../base/picture-error.js';
import type { Size } from '../../base/pixels.js';
import { callOf, isShareable } from '../../engine/plan/chains.js';
import { estimateCost } from '../../engine/plan/cost.js';
import { type ImageContent, isFileBytes, isVideoFrame, type Output, type Result } from '../../workers/messages.js';
import { EarlyJob } from '../../workers/pool/early-job.js';
import type { JobRequest, WorkOptions } from '../../workers/pool/job.js';
import { submit } from '../../workers/pool/pool.js';
import { isWorthSharing } from '../../workers/sharing.js';
import { sizeAfter } from '../limits.js';
import { type FirstRender, type Rendered, type RenderInput, type RenderRequest, toWorkOptions } from '../source.js';

/** Estimated ms to copy a pixel. With the cost of the steps, the pool tells light jobs from heavy ones. */
const COPY_COST = 2e-6;
/** Estimated ms to decode a pixel. */
const DECODE_COST = 2e-5;
/** Estimated ms for a job of no size. */
const FIXED_COST = 0.1;

export type SizedRequest = RenderRequest & { size: Size };

/** Estimated ms to decode this many pixels. Where they are unknown, the file's bytes are a fair count. */
export function decodeCost(pixels: number): number {
  return 1 + pixels * DECODE_COST;
}

/** A copy that can be transferred to a worker. */
export async function copyContent(content: ImageContent, signal: AbortSignal): Promise<ImageContent> {
  if (isFileBytes(content)) return content instanceof Blob ? content : content.slice();
  if (isVideoFrame(content)) return content.clone();
  if (content instanceof ImageBitmap) return createImageBitmap(content);
  const data = new Uint8ClampedArray(content.data.length);
  await copyPaced(content.data, data, createPacer(signal));
  return { ...content, data };
}

/** Has a worker decode an input and keep it. The input is not released. */
export function decodeInput(
  { input, provide, cost }: Required<RenderInput>,
  output: Output,
  options: WorkOptions,
): Promise<Result> {
  const task = { inputs: [input], steps: [], output };
  return submit({ ...options, task, provide: () => provide(options.signal), cost, stepCost: 0 });
}

/** The job that runs a request on the first of the inputs. Throws if the result would be empty or too large. */
function toJob(inputs: RenderInput[], request: SizedRequest): JobRequest {
  const { steps = [], size, output, canvas, signal } = request;
  sizeAfter(steps, size);
  const stepCost = estimateCost(steps, size);
  const copyCost = FIXED_COST + size.width * size.height * COPY_COST;
  // A helper keeps nothing, so it is sent the further inputs again for every band. A frame has few bands, and cannot wait.
  const mayShare = inputs.length === 1 || request.isFrame;
  return {
    ...toWorkOptions(request, 'filter'),
    task: { inputs: inputs.map(({ input }) => input), steps, output: { ...output, canvas: canvas?.id } },
    provide: (index) => inputs[index].provide(signal),
    cost: inputs.reduce((sum, { cost = 0 }) => sum + cost, copyCost + stepCost),
    stepCost: mayShare && steps.some((step) => isShareable([step])) ? stepCost : 0,
    canvas,
  };
}

/** Starts one job that decodes a file and does its first render, unless two jobs would do better. */
export function startEarlyJob(
  file: RenderInput,
  { size, steps, output }: FirstRender,
  { signal, priority }: WorkOptions,
): EarlyJob | undefined {
  // A page's function is not called on a guess.
  if (steps?.some(callOf)) return undefined;
  const job = output && attempt(() => toJob([file], { size, steps, output, signal, priority }));
  // If the job is not allowed, the real render will meet the same error, and report it.
  if (!job || job instanceof PictureError) return undefined;
  // Helpers are chosen as a job starts, and would sit idle while the file is decoded.
  return isWorthSharing(job.stepCost) ? undefined : new EarlyJob(job);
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
