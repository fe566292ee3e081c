import { type Pixels, sameSize, type Size } from '../../base/pixels.js';
import { decodeFile, scaleBitmap } from './decode.js';
import { Frames } from './frames.js';
import type { ImageCache } from './image-cache.js';
import type { Animation, Task } from '../messages.js';
import type { Pacer } from '../../base/pacer.js';
import { readPixels, toImageData } from '../surface.js';

/** A decoded file waits this long for the request that follows, or for the next step of a resize. */
const KEEP_BITMAP_MS = 3000;

/** Thrown when the task came without content and the worker has none. */
export class MissingContent extends Error {}

const bytesOf = ({ width, height }: Size): number => width * height * 4;

/** The picture that a task starts from, taken from the cache or made from the task's content. */
export class TaskInput {
  /** How long the task's frame stays, once it is decoded. */
  delay: number | undefined;
  readonly #task: Task;
  readonly #cache: ImageCache;

  constructor(task: Task, cache: ImageCache) {
    this.#task = task;
    this.#cache = cache;
  }

  /** Lends the picture as a bitmap of the task's size. With `keep`, a decoded file stays for a moment. */
  async withBitmap<Value>(keep: boolean, use: (bitmap: ImageBitmap) => Promise<Value> | Value): Promise<Value> {
    const { image, content, size, frame } = this.#task;
    const whole = await this.#wholeBitmap();
    let scaled: ImageBitmap | undefined;
    try {
      if (size && !sameSize(size, whole)) scaled = await scaleBitmap(whole, size);
      const value = await use(scaled ?? whole);
      keep ||= scaled !== undefined;
      return value;
    } finally {
      scaled?.close();
      if (keep && content instanceof Blob && frame === undefined)
        this.#cache.put(image, 'bitmap', whole, bytesOf(whole), KEEP_BITMAP_MS);
      else whole.close();
    }
  }

  /** The pixels at the task's size. They stay in the cache, so they must not be changed. */
  async pixels(pace: Pacer): Promise<Pixels> {
    const { image, size, frame } = this.#task;
    const read = (): Promise<Pixels> => this.withBitmap(false, (bitmap) => readPixels(bitmap, pace));
    if (frame !== undefined) return read();
    const name = size ? `${size.width}×${size.height}` : 'pixels';
    const pixels = (size ? this.#cache.take<Pixels>(image, name) : this.#wholePixels()) ?? (await read());
    this.#cache.put(image, name, pixels, bytesOf(pixels));
    return pixels;
  }

  animation(): Promise<Animation | undefined> {
    return this.#withFrames(({ animation }) => animation);
  }

  #wholePixels(): Pixels | undefined {
    const { image, content } = this.#task;
    const pixels = content && 'data' in content ? content : this.#cache.take<Pixels>(image, 'pixels');
    if (pixels) this.#cache.put(image, 'pixels', pixels, bytesOf(pixels));
    return pixels;
  }

  async #wholeBitmap(): Promise<ImageBitmap> {
    const { image, content, frame, isDrawn } = this.#task;
    if (content instanceof ImageBitmap) return content;
    const decoded = frame === undefined ? undefined : await this.#withFrames((frames) => frames.decode(frame));
    this.delay = decoded?.delay;
    if (decoded) return decoded.bitmap;
    const kept = this.#cache.take<ImageBitmap>(image, 'bitmap');
    if (kept) return kept;
    if (content instanceof Blob) return decodeFile(content);
    const pixels = !isDrawn && this.#wholePixels();
    if (!pixels) throw new MissingContent();
    return createImageBitmap(toImageData(pixels));
  }

  /** Lends the file's frames. Their decoder is kept, because each frame builds on the one before. */
  async #withFrames<Value>(use: (frames: Frames) => Promise<Value> | Value): Promise<Value | undefined> {
    const { image, content } = this.#task;
    const frames = this.#cache.take<Frames>(image, 'frames') ?? (await Frames.open(content as Blob));
    if (!frames) return undefined;
    try {
      return await use(frames);
    } finally {
      this.#cache.put(image, 'frames', frames, frames.bytes);
    }
  }
}
