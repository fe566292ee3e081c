import type { Pixels } from '../../base/pixels.js';
import { type Bytes, recycleBuffer, takeBuffer } from './buffers.js';
import { mayHaveFailed } from './decode.js';
import type { ImageCache } from './image-cache.js';
import type { Area, Result, Task } from '../messages.js';
import { copyPaced, createPacer, type Pacer } from '../../base/pacer.js';
import { filterShared } from './shared-filter.js';
import { encodePixels, paintScreen, toImageData } from '../surface.js';
import { TaskInput } from './task-input.js';

export interface TaskContext {
  cache: ImageCache;
  screen: OffscreenCanvas | undefined;
  helpers: MessagePort[];
  signal: AbortSignal;
  /** Hears how many steps are done, with a fraction for the one under way. */
  onProgress: (steps: number) => void;
}

async function copyArea({ data, width }: Pixels, area: Area, pace: Pacer): Promise<Bytes> {
  const rowBytes = area.width * 4;
  const copy = takeBuffer(rowBytes * area.height);
  for (let row = 0; row < area.height; row++) {
    const start = ((area.y + row) * width + area.x) * 4;
    await copyPaced(data.subarray(start, start + rowBytes), copy.subarray(row * rowBytes), pace);
  }
  return copy;
}

/** Without steps and without a need for pixels, the decoded picture is never read. */
async function decodeOnly(input: TaskInput, { output }: Task): Promise<Result> {
  const result: Result = await input.withBitmap(true, async (bitmap) => ({
    width: bitmap.width,
    height: bitmap.height,
    bitmap: output.bitmap && (await createImageBitmap(bitmap)),
    isDoubtful: !output.bitmap && mayHaveFailed(bitmap),
  }));
  if (output.animation) result.animation = await input.animation();
  return result;
}

/** Does one task, from the file to the result. */
export async function runTask(
  task: Task,
  { cache, screen, helpers, signal, onProgress }: TaskContext,
): Promise<Result> {
  const { steps, output } = task;
  const input = new TaskInput(task, cache);
  if (!(steps.length || output.pixels || output.file || screen)) return decodeOnly(input, task);

  const pace = createPacer(signal);
  const source = await input.pixels(pace);
  let pixels = source;
  for (const [index, step] of steps.entries()) {
    await pace();
    const filtered = await filterShared(step, pixels, helpers, signal, (share) => onProgress(index + share));
    if (pixels !== source) recycleBuffer(pixels.data);
    pixels = filtered;
  }

  const { width, height } = pixels;
  const result: Result = { width, height, delay: input.delay };
  if (output.pixels === true && pixels !== source) result.data = pixels.data as Bytes;
  else if (output.pixels)
    result.data = await copyArea(pixels, output.pixels === true ? { x: 0, y: 0, width, height } : output.pixels, pace);
  if (output.file) result.file = await encodePixels(pixels, output.file);
  if (screen) await paintScreen(screen, pixels);
  if (output.bitmap) result.bitmap = await createImageBitmap(toImageData(pixels));
  if (pixels !== source && pixels.data !== result.data) recycleBuffer(pixels.data);
  return result;
}
