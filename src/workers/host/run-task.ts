import { createPacer } from '../../base/pacer.js';
import type { Pixels } from '../../base/pixels.js';
import type { ColourTable } from '../../engine/input.js';
import { mapInputs } from '../../engine/step-inputs.js';
import type { Step } from '../../engine/step.js';
import type { Output, Result, WorkerTask } from '../messages.js';
import { toImageData } from '../surface.js';
import { type Bytes, recycleBuffer } from './buffers.js';
import { mayHaveFailed } from './decode.js';
import type { ImageCache } from './image-cache.js';
import { InputReader } from './input-reader.js';
import { countKeptSteps, withMadePicture } from './made-picture.js';
import { copyArea, paintCanvas, paintingShown } from './outputs.js';
import { ReducedCopy } from './reduce.js';
import { savePixels } from './save.js';
import { type FilterContext, filterSteps } from './shared-filter.js';

export interface TaskContext extends FilterContext {
  cache: ImageCache;
  /** The canvas that the task's output names. */
  canvas: OffscreenCanvas | undefined;
  /** Called once the picture is decoded, if the task asks for that. */
  onDecoded: (result: Result) => void;
}

/** The result of a task that has no picture. */
const NO_PICTURE: Result = { width: 0, height: 0 };

function wait(ms: number): Promise<Result> {
  return new Promise((resolve) => setTimeout(resolve, ms, NO_PICTURE));
}

/** Answers a task that needs no pixels, so that the decoded picture is never read back. */
async function decodeOnly(picture: InputReader, output: Output): Promise<Result> {
  if (picture.isTable) return picture.table().then(() => NO_PICTURE);
  const result: Result = await picture.withDecoded(async ({ bitmap, size }) => ({
    ...size,
    bitmap: output.bitmap && (await createImageBitmap(bitmap)),
    mayHaveFailed: !output.bitmap && (await mayHaveFailed(bitmap)),
  }));
  if (output.animation) result.animation = await picture.animation();
  return result;
}

/**
 * Runs steps, and gives their result in the forms that are asked for. The source belongs to the cache. Every other buffer
 * belongs to this task, to hand over or to recycle.
 */
async function finish(steps: Step[], source: Pixels, output: Output, context: TaskContext): Promise<Result> {
  const { canvas, signal } = context;
  const pace = createPacer(signal);
  const copy = output.reduced && new ReducedCopy(output.reduced);
  const pixels = await filterSteps(steps, source, context, copy);

  const { width, height } = pixels;
  const result: Result = { width, height };
  if (output.pixels === true && pixels !== source) {
    result.data = pixels.data as Bytes;
  } else if (output.pixels) {
    const area = output.pixels === true ? { x: 0, y: 0, width, height } : output.pixels;
    result.data = await copyArea(pixels, area, pace);
  }
  if (copy) result.reduced = await copy.finish(pixels, pace);
  if (output.file) result.file = await savePixels(pixels, output.file, context);
  if (canvas) paintCanvas(canvas, pixels);
  if (canvas && !output.answersAtOnce) await paintingShown();
  if (output.bitmap) result.bitmap = await createImageBitmap(toImageData(pixels));
  if (pixels !== source && pixels.data !== result.data) recycleBuffer(pixels.data);
  return result;
}

/** Does one task, from the file to the result. */
export async function runTask(task: WorkerTask, context: TaskContext): Promise<Result> {
  const { steps, output } = task;
  const { cache, canvas, signal } = context;
  if (task.waitMs !== undefined) return wait(task.waitMs);
  const pace = createPacer(signal);
  const readers = task.inputs.map((input) => new InputReader(input, cache, pace));
  if (task.reportsDecoding) context.onDecoded(await decodeOnly(readers[0], {}));
  const isScaledBitmap = output.bitmap && task.inputs[0].size;
  const needsPixels = steps.length > 0 || output.pixels || output.reduced || output.file || canvas || isScaledBitmap;
  if (!needsPixels) return decodeOnly(readers[0], output);

  const contents: (Pixels | ColourTable)[] = [];
  for (const reader of readers.slice(1)) contents.push(await (reader.isTable ? reader.table() : reader.pixels()));
  const ready = mapInputs(steps, (input) =>
    input.is === 'index' ? { is: 'ready', content: contents[input.index - 1] } : input,
  );

  const kept = countKeptSteps(task);
  if (!kept) return { ...(await finish(ready, await readers[0].pixels(), output, context)), delay: readers[0].delay };
  const later = { ...context, onProgress: (done: number) => context.onProgress(kept + done) };
  return withMadePicture(
    task,
    cache,
    async () => filterSteps(ready.slice(0, kept), await readers[0].pixels(), context),
    (picture) => finish(ready.slice(kept), picture, output, later),
  );
}
