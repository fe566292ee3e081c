import type { Pacer } from '../../base/pacer.js';
import { type Pixels, sameSize, type Size } from '../../base/pixels.js';
import type { Animation, TaskInput } from '../messages.js';
import { toImageData } from '../surface.js';
import { decodeFile, scaleBitmap } from './decode.js';
import { Frames } from './frames.js';
import type { ImageCache } from './image-cache.js';
import { readPixels } from './read-pixels.js';

/** A decoded file is kept this long, for the task that follows its opening or for the next size of a resize. */
const KEEP_BITMAP_MS = 3000;

/** Thrown when an input came without content and the worker has none. */
export class MissingContent extends Error {
  readonly input: TaskInput;

  constructor(input: TaskInput) {
    super();
    this.input = input;
  }
}

const bytesOf = ({ width, height }: Size): number => width * height * 4;

/** Reads one input of a task: from the cache if it can, else from the input's content. */
export class InputReader {
  /** How long the input's frame stays, once it is decoded. */
  delay: number | undefined;
  readonly #input: TaskInput;
  readonly #cache: ImageCache;

  constructor(input: TaskInput, cache: ImageCache) {
    this.#input = input;
    this.#cache = cache;
  }

  /**
   * Calls `use` with a bitmap of the input's size, which is closed afterwards. A decoded file stays in
   * the cache for a moment if `keep` is set or it had to be scaled.
   */
  async withBitmap<Value>(keep: boolean, use: (bitmap: ImageBitmap) => Promise<Value> | Value): Promise<Value> {
    const { image, content, size, frame } = this.#input;
    const isStillFile = content instanceof Blob && frame === undefined;
    const whole = await this.#wholeBitmap();
    let scaled: ImageBitmap | undefined;
    try {
      if (size && !sameSize(size, whole)) scaled = await scaleBitmap(whole, size);
      const value = await use(scaled ?? whole);
      keep ||= scaled !== undefined;
      return value;
    } finally {
      scaled?.close();
      if (keep && isStillFile) this.#cache.put(image, 'bitmap', whole, bytesOf(whole), KEEP_BITMAP_MS);
      else whole.close();
    }
  }

  /** The pixels at the input's size. They stay in the cache, so they must not be changed. */
  async pixels(pace: Pacer): Promise<Pixels> {
    const { image, size, frame } = this.#input;
    const read = (): Promise<Pixels> => this.withBitmap(false, (bitmap) => readPixels(bitmap, pace));
    if (frame !== undefined) return read();
    const name = size ? `${size.width}×${size.height}` : 'pixels';
    const known = size ? this.#cache.take<Pixels>(image, name) : this.#wholePixels();
    const pixels = known ?? (await read());
    this.#cache.put(image, name, pixels, bytesOf(pixels));
    return pixels;
  }

  animation(): Promise<Animation | undefined> {
    return this.#withFrames(({ animation }) => animation);
  }

  #wholePixels(): Pixels | undefined {
    const { image, content } = this.#input;
    const pixels = content && 'data' in content ? content : this.#cache.take<Pixels>(image, 'pixels');
    if (pixels) this.#cache.put(image, 'pixels', pixels, bytesOf(pixels));
    return pixels;
  }

  async #wholeBitmap(): Promise<ImageBitmap> {
    const { image, content, frame, isDrawn } = this.#input;
    if (content instanceof ImageBitmap) return content;
    if (frame !== undefined) {
      const decoded = await this.#withFrames((frames) => frames.decode(frame));
      this.delay = decoded?.delay;
      if (decoded) return decoded.bitmap;
    }
    const kept = this.#cache.take<ImageBitmap>(image, 'bitmap');
    if (kept) return kept;
    if (content instanceof Blob) return decodeFile(content);
    const pixels = isDrawn ? undefined : this.#wholePixels();
    if (!pixels) throw new MissingContent(this.#input);
    return createImageBitmap(toImageData(pixels));
  }

  /** Calls `use` with the file's frames, if it has any. Their decoder is kept: each frame builds on the one before. */
  async #withFrames<Value>(use: (frames: Frames) => Promise<Value> | Value): Promise<Value | undefined> {
    const { image, content } = this.#input;
    const frames = this.#cache.take<Frames>(image, 'frames') ?? (await Frames.open(content as Blob));
    if (!frames) return undefined;
    try {
      return await use(frames);
    } finally {
      this.#cache.put(image, 'frames', frames, frames.bytes);
    }
  }
}
