import { asPictureError } from '../../base/failure.js';
import type { PictureError } from '../../base/picture-error.js';
import type { Size } from '../../base/pixels.js';
import { resolveAddress } from '../../sources/fetch/address.js';
import { grabBlocks, grabPicture, isProducer, type PixelProducer } from './grab.js';
import { GrabTarget, type PixelGrabberOptions } from './grab-target.js';
import type { PictureSource } from '../picture.js';
import { Waiters } from '../waiters.js';

const ALLBITS = 32;
const ERROR = 64;
const ABORT = 128;

/** The size of pixels or of a bitmap. That of any other source is not known, or may change, until it is read. */
function knownSize(source: unknown): Size | undefined {
  const { data, close, width, height } = Object(source) as Partial<ImageData & ImageBitmap>;
  const isPixelsOrBitmap = data ?? close;
  return isPixelsOrBitmap && width && height ? { width, height } : undefined;
}

/**
 * Reads a rectangle of a picture as packed `0xAARRGGBB`, not premultiplied. Pixel (i, j) goes to
 * `pixels[(j - y) * scansize + (i - x) + offset]`. Other cells, and those for points outside the
 * picture, are left alone.
 */
export class PixelGrabber {
  /** The whole rectangle is in the array. */
  static readonly ALLBITS = ALLBITS;
  /** The grab failed. It comes with `ABORT`. */
  static readonly ERROR = ERROR;
  static readonly ABORT = ABORT;

  readonly #target: GrabTarget;
  readonly #waiters = new Waiters();
  /** Undefined once it will not be read again: after a success, or when it is a producer that has been started. */
  #source: { value: unknown } | undefined;
  #control: AbortController | undefined;
  #status = 0;
  #error: PictureError | null = null;

  /**
   * Starts nothing.
   *
   * @throws {RangeError} for an impossible rectangle, or an array that is too small for it.
   * @throws {TypeError} for another kind of array.
   */
  constructor(source: PictureSource | PixelProducer, options: PixelGrabberOptions = {}) {
    this.#target = new GrabTarget(options, knownSize(source));
    this.#source = { value: resolveAddress(source) };
  }

  /** The array that was given. Else the grabber's own, or null until it is made. */
  get pixels(): Uint32Array | Int32Array | null {
    return this.#target.pixels;
  }

  /** The rectangle's width, or −1 until it is known. */
  get width(): number {
    return this.#target.width ?? -1;
  }

  /** The rectangle's height, or −1 until it is known. */
  get height(): number {
    return this.#target.height ?? -1;
  }

  /** The reason, while `status()` has `ERROR`. */
  get error(): PictureError | null {
    return this.#error;
  }

  /** 0 until the grab has ended. Then `ALLBITS`, `ABORT`, or `ERROR | ABORT`. */
  status(): number {
    return this.#status;
  }

  /**
   * Starts the grab, and resolves to true when it is done, or to false on an error, an abort or
   * after `ms`. 0 or nothing means no limit. It never rejects. After a time-out the grab goes on.
   * After an error or an abort, another call starts anew, except with a producer, which is read once.
   *
   * @throws {RangeError} for an impossible time.
   */
  grabPixels(ms?: number | null): Promise<boolean> {
    const outcome = this.#waiters.add(ms, () => this.#status === ALLBITS);
    if (this.#control) return outcome;
    if (this.#source) void this.#grab(this.#source.value);
    else this.#waiters.release();
    return outcome;
  }

  /** Stops the grab: nothing more is written to the array. One that has ended stays as it is. */
  abort(): void {
    if (this.#status) return;
    const control = this.#control;
    this.#end(ABORT);
    control?.abort();
  }

  async #grab(source: unknown): Promise<void> {
    this.#control = new AbortController();
    const { signal } = this.#control;
    this.#status = 0;
    this.#error = null;
    try {
      if (isProducer(source)) {
        this.#source = undefined;
        await grabBlocks(source, this.#target, signal);
      } else {
        await grabPicture(source, this.#target, signal);
      }
      if (signal.aborted) return;
      this.#source = undefined;
      this.#end(ALLBITS);
    } catch (cause) {
      if (signal.aborted) return;
      const error = asPictureError(cause);
      if (error.code !== 'aborted') this.#error = error;
      this.#end(this.#error ? ERROR | ABORT : ABORT);
    }
  }

  #end(status: number): void {
    this.#control = undefined;
    this.#status = status;
    this.#waiters.release();
  }
}
