import type { Pacer } from '../../base/pacer.js';
import type { Pixels, Size } from '../../base/pixels.js';
import { readCube } from '../../effects/parse/read-cube.js';
import type { ColourTable } from '../../engine/input.js';
import { type Animation, type FileBytes, isFileBytes, isVideoFrame, type TaskInput } from '../messages.js';
import { toImageData } from '../surface.js';
import { decodeFile } from './decode.js';
import { reductionFor } from './decode-jpeg.js';
import { type Decoded, toDecoded } from './decoded.js';
import { Frames } from './frames.js';
import type { ImageCache } from './image-cache.js';
import { readPixels } from './read-pixels.js';
import { readVideoFrame } from './read-video-frame.js';
import { Turns } from './turns.js';

/** A decoded still is kept this long, for the task that follows its opening or for the next size of a resize. */
const KEEP_BITMAP_MS = 3000;

/** Thrown when an input came without content and the worker has none. */
export class MissingContent extends Error {
  readonly input: TaskInput;

  constructor(input: TaskInput) {
    super();
    this.input = input;
  }
}

/** Large files are decoded one at a time, to bound memory: a resize can give a worker many such jobs at once. */
const decodings = new Turns<'large'>();

const bytesOf = ({ width, height }: Size): number => width * height * 4;

/** Reads one input of a task: from the cache if it can, else from the input's content. */
export class InputReader {
  /** How long the input's frame stays, once it is decoded. */
  delay: number | undefined;
  readonly #input: TaskInput;
  readonly #cache: ImageCache;
  readonly #pace: Pacer;

  constructor(input: TaskInput, cache: ImageCache, pace: Pacer) {
    this.#input = input;
    this.#cache = cache;
    this.#pace = pace;
  }

  get isTable(): boolean {
    return !!this.#input.isTable;
  }

  /** Calls `use` with the decoded picture. That of a still stays in the cache for a moment. */
  withDecoded<Value>(use: (picture: Decoded) => Promise<Value>): Promise<Value> {
    return this.#cache.readings.take(this.#input.image, () => this.#withDecoded(use, { keep: true }));
  }

  /** The pixels at the input's size. They stay in the cache, so they must not be changed. */
  pixels(): Promise<Pixels> {
    const { image, size, frame, content } = this.#input;
    const read = (): Promise<Pixels> =>
      isVideoFrame(content)
        ? readVideoFrame(content, size)
        : this.#withDecoded((picture) => readPixels(picture, size ?? picture.size, this.#pace), {
            keep: size !== undefined,
          });
    return this.#cache.readings.take(image, async () => {
      await this.#pace();
      if (frame !== undefined) return read();
      const name = size ? `${size.width}×${size.height}` : 'pixels';
      const known = size ? this.#cache.take<Pixels>(image, name) : this.#wholePixels();
      const pixels = known ?? (await read());
      this.#cache.put(image, name, pixels, bytesOf(pixels));
      return pixels;
    });
  }

  /** The colour table that the file holds. It stays in the cache. */
  table(): Promise<ColourTable> {
    const { image } = this.#input;
    return this.#cache.readings.take(image, async () => {
      const table = this.#cache.take<ColourTable>(image, 'table') ?? readCube(await new Blob([this.#file]).text());
      this.#cache.put(image, 'table', table, table.values.buffer.byteLength);
      return table;
    });
  }

  animation(): Promise<Animation | undefined> {
    return this.#cache.readings.take(this.#input.image, () => this.#withFrames(({ animation }) => animation));
  }

  get #file(): FileBytes {
    const { content } = this.#input;
    if (!isFileBytes(content)) throw new MissingContent(this.#input);
    return content;
  }

  #wholePixels(): Pixels | undefined {
    const { image, content } = this.#input;
    const pixels = content && 'data' in content ? content : this.#cache.take<Pixels>(image, 'pixels');
    if (pixels) this.#cache.put(image, 'pixels', pixels, bytesOf(pixels));
    return pixels;
  }

  /** With `keep`, a still's decoded picture goes into the cache afterwards. */
  async #withDecoded<Value>(use: (picture: Decoded) => Promise<Value>, { keep }: { keep: boolean }): Promise<Value> {
    const { image, format, size, frame, isLargeFile } = this.#input;
    // The reduction follows from the size alone, so the pixels never depend on what is in the cache.
    const reduction = reductionFor(format?.jpeg, size);
    const name = `decoded ${reduction}`;
    // Plain pixels are in the cache anyway.
    const isWorthKeeping = frame === undefined && !this.#wholePixels();
    const useAndPutAway = async (picture: Decoded): Promise<Value> => {
      let isKept = keep;
      try {
        return await use(picture);
      } catch (error) {
        // The job that replaces a cancelled one would have to decode the file again.
        isKept ||= !!format;
        throw error;
      } finally {
        if (isKept && isWorthKeeping) this.#cache.put(image, name, picture, bytesOf(picture.bitmap), KEEP_BITMAP_MS);
        else picture.close();
      }
    };
    const known = (await this.#frame()) ?? this.#cache.take<Decoded>(image, name);
    if (known) return useAndPutAway(known);
    const decodeAndUse = (): Promise<Value> => this.#decode(reduction, keep).then(useAndPutAway);
    return isLargeFile && this.#input.content ? decodings.take('large', decodeAndUse) : decodeAndUse();
  }

  /** The input's frame, if it names one and the file has frames. */
  async #frame(): Promise<Decoded | undefined> {
    const { frame } = this.#input;
    if (frame === undefined) return undefined;
    const decoded = await this.#withFrames((frames) => frames.decode(frame, this.#pace));
    this.delay = decoded?.delay;
    return decoded && toDecoded(decoded.bitmap);
  }

  async #decode(reduction: number, keep: boolean): Promise<Decoded> {
    const { content, format } = this.#input;
    await this.#pace();
    // The content is closed when the task ends, so what is kept must be a copy.
    if (content instanceof ImageBitmap) return toDecoded(keep ? await createImageBitmap(content) : content);
    if (isFileBytes(content)) return decodeFile(content, format, reduction);
    const pixels = format ? undefined : this.#wholePixels();
    if (!pixels) throw new MissingContent(this.#input);
    return toDecoded(await createImageBitmap(toImageData(pixels)));
  }

  /** Calls `use` with the file's frames, if it has any. Their decoder is kept: each frame builds on the one before. */
  async #withFrames<Value>(use: (frames: Frames) => Promise<Value> | Value): Promise<Value | undefined> {
    const { image } = this.#input;
    const frames = this.#cache.take<Frames>(image, 'frames') ?? (await this.#openFrames());
    if (!frames) return undefined;
    try {
      return await use(frames);
    } finally {
      this.#cache.put(image, 'frames', frames, frames.bytes);
    }
  }

  #openFrames(): Promise<Frames | undefined> {
    return Frames.open(this.#file, this.#input.format!.type!);
  }
}
