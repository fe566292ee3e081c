import { toSteps } from '../effects/to-steps.js';
import type { Effect, EffectOptions, Kernel, Numeric } from '../effects/types.js';
import { PictureError } from '../base/picture-error.js';
import { quote } from '../base/quote.js';
import type { Step } from '../engine/step.js';
import type { RequestOptions } from '../sources/download.js';
import { addressOf, type PlainSource } from '../sources/open-source.js';
import { Raster, type RenderRequest } from '../sources/raster.js';
import { abortError, asPictureError, throwIfAborted } from '../base/failure.js';
import type { Delivery, Steering } from '../workers/pool/job.js';
import { CallQueue } from './call-queue.js';
import { checkScale, type Scale } from './checks.js';
import { emit, type PictureEventMap, type TypedEventTarget } from './events.js';
import { fixAddress, type Layer, LEND, openLayer, type PictureElement } from './layer.js';

/** A URL, a Blob, an ImageData, an ImageBitmap, a canvas, an image, a `Picture`, or a `<picture-filter>`. */
export type PictureSource = PlainSource | Picture | PictureElement;

export interface PictureOptions {
  /** `anonymous`, the default, or `use-credentials`. */
  crossOrigin?: string | null;
  referrerPolicy?: string | null;
  /** The size that the picture is scaled to. With one side alone, it keeps its proportions. */
  width?: number | null;
  height?: number | null;
}

export interface SignalOption {
  /** Aborts this call alone. */
  signal?: AbortSignal | null;
}

export interface FromOption extends SignalOption {
  /** The picture to start from. The default is `base`. */
  from?: 'base' | 'modified';
}

export interface PictureEffectOptions extends EffectOptions, FromOption {}

/** For the element, which needs neither bitmaps nor the order of calls. Not public. */
export const OPEN = Symbol('open');
/** For the tracker, whose picture of an element carries that element's error. Not public. */
export const SET_ERROR = Symbol('set error');

interface Shown extends Layer {
  bitmap?: ImageBitmap;
}

/** Frees the rasters of pictures that are dropped without `dispose()`. Their bitmaps may still be in use, and are left to the browser. */
const dropped = new FinalizationRegistry<Raster>((raster) => raster.release());

function free(layer: Shown | undefined): void {
  if (!layer) return;
  dropped.unregister(layer);
  layer.bitmap?.close();
  layer.raster.release();
}

/** A result that comes just after its call was stopped must not be kept. */
function accept(delivery: Delivery, signal: AbortSignal): Delivery {
  if (!signal.aborted) return delivery;
  delivery.bitmap?.close();
  throw abortError(signal);
}

const Target = EventTarget as new () => TypedEventTarget<PictureEventMap>;

/**
 * A base picture and a modified one. Every call loads the picture if need be, and runs after the
 * calls before it, so a chain needs no `await` between its links. A call that fails rejects with a
 * `PictureError` and fires `picture-error`.
 */
export class Picture extends Target {
  readonly #options: RequestOptions & Scale;
  readonly #queue = new CallQueue();
  #source: unknown;
  #base: Shown | undefined;
  #modified: Shown | undefined;
  #error: PictureError | null = null;
  #disposed = false;
  /** Calls that were waiting when loading failed share that failure. Later ones try again. */
  #attempt: { error?: PictureError } = {};

  /**
   * Starts nothing.
   *
   * @throws {RangeError} for an impossible `width` or `height`.
   */
  constructor(source: PictureSource, options: PictureOptions = {}) {
    super();
    this.#source = fixAddress(source);
    this.#options = { ...options, ...checkScale(options) };
  }

  /** Why the last call failed, or null. */
  get error(): PictureError | null {
    return this.#error;
  }

  /** Loads the base picture. After a failure it tries again. */
  load({ signal }: SignalOption = {}): Promise<void> {
    return this.#call(signal, () => undefined);
  }

  /** The mean of the (2 × radius + 1)² box. */
  blur(radius?: Numeric, options?: PictureEffectOptions): Promise<void> {
    return this.apply({ name: 'blur', radius }, options);
  }

  /** A 3×3 kernel of −1 around `center`: 9 is strong, 12 mild, and 8 finds edges. */
  unsharpMask(center?: Numeric, options?: PictureEffectOptions): Promise<void> {
    return this.apply({ name: 'unsharp-mask', center }, options);
  }

  convolve(kernel: Kernel, options?: PictureEffectOptions): Promise<void> {
    return this.apply({ name: 'convolve', kernel }, options);
  }

  /** Makes the modified picture with any effect or list of effects. */
  apply(effect: Effect, { from, signal, ...options }: PictureEffectOptions = {}): Promise<void> {
    // The effect is read now, since the caller may change a kernel before this call's turn.
    let steps: Step[];
    try {
      steps = toSteps(effect, options);
    } catch (error) {
      return this.#queue.add(() => Promise.reject(this.#report(error)), signal);
    }
    return this.#call(signal, async (signal) => {
      const start = performance.now();
      const onProgress = (loaded: number, total: number): void =>
        emit(this, 'picture-progress', { phase: 'filter', loaded, total });
      const delivery = await this.#render(from, { steps, output: { pixels: true, bitmap: true }, signal, onProgress });
      const { data, bitmap, width, height } = accept(delivery, signal);
      const raster = Raster.ofPixels({ data: data!, width, height });
      free(this.#modified);
      this.#modified = this.#hold({ raster, size: raster.size, bitmap });
      emit(this, 'modified-picture-loaded', { width, height, duration: performance.now() - start });
    });
  }

  /** The base picture, or null until it is loaded. It is good until `dispose()`. */
  getPicture(): ImageBitmap | null {
    return this.#base?.bitmap ?? null;
  }

  /** The last result, or null until there is one. It is good until the next, or until `dispose()`. */
  getModifiedPicture(): ImageBitmap | null {
    return this.#modified?.bitmap ?? null;
  }

  /** A copy of the pixels of the base picture, or of the modified one. */
  getPixels({ from, signal }: FromOption = {}): Promise<ImageData> {
    return this.#call(signal, async (signal) => {
      const { data, width, height } = await this.#render(from, { output: { pixels: true }, signal });
      return new ImageData(data!, width, height);
    });
  }

  /** The modified picture, else the base, as a file. The arguments are those of a canvas's `toBlob()`. */
  toBlob(type?: string, quality?: number): Promise<Blob> {
    return this.#call(null, async (signal) => {
      const { file } = await this.#render(this.#modified ? 'modified' : 'base', {
        output: { file: { type, quality } },
        signal,
      });
      return file!;
    });
  }

  /** Aborts the calls under way and those waiting. The picture stays usable. */
  stop(): void {
    this.#queue.abortAll();
  }

  /** Stops, and frees both pictures. Later calls reject with `aborted`. */
  dispose(): void {
    this.stop();
    this.#disposed = true;
    free(this.#base);
    free(this.#modified);
    this.#source = this.#base = this.#modified = undefined;
  }

  /** @internal The base picture, which stays the picture's own. */
  async [OPEN](steering: Steering): Promise<Layer> {
    if (this.#base) return this.#base;
    const onProgress = (loaded: number, total: number): void =>
      emit(this, 'picture-progress', { phase: 'load', loaded, total });
    const layer = await openLayer(this.#source, this.#options, { ...steering, onProgress });
    if (steering.signal.aborted) {
      free(layer);
      throw abortError(steering.signal);
    }
    // The source has been copied, so it is free to go.
    this.#source = addressOf(this.#source);
    return (this.#base = this.#hold(layer));
  }

  /** @internal */
  [SET_ERROR](error: PictureError | null): void {
    this.#error = error;
  }

  /** @internal */
  [LEND](signal: AbortSignal): Promise<Layer> {
    return new Promise((resolve, reject) => {
      this.#call(signal, () => {
        const { raster, size } = this.#modified ?? this.#base!;
        resolve({ raster: raster.retain(), size });
      }).catch(reject);
    });
  }

  #hold(layer: Shown): Shown {
    dropped.register(this, layer.raster, layer);
    return layer;
  }

  #call<Value>(
    outer: AbortSignal | null | undefined,
    work: (signal: AbortSignal) => Value | Promise<Value>,
  ): Promise<Value> {
    const attempt = this.#attempt;
    return this.#queue.add(async (signal) => {
      if (this.#disposed) throw new PictureError('aborted', 'The picture has been disposed. Make a new one.');
      if (attempt.error && !this.#base?.bitmap) throw attempt.error;
      try {
        if (!this.#base?.bitmap) await this.#load(signal);
        throwIfAborted(signal);
        this.#error = null;
        return await work(signal);
      } catch (error) {
        if (signal.aborted) throw error;
        if (!this.#base?.bitmap) {
          this.#attempt.error = asPictureError(error);
          this.#attempt = {};
        }
        throw this.#report(error);
      }
    }, outer);
  }

  async #load(signal: AbortSignal): Promise<void> {
    const base: Shown = await this[OPEN]({ signal });
    throwIfAborted(signal);
    base.bitmap = accept(await this.#render('base', { output: { bitmap: true }, signal }), signal).bitmap;
    this.#error = null;
    emit(this, 'picture-loaded', { src: addressOf(this.#source), ...base.size });
  }

  async #render(from: unknown = 'base', request: RenderRequest): Promise<Delivery> {
    if (from !== 'base' && from !== 'modified')
      throw new PictureError('invalid-effect', `from cannot be ${quote(from)}. Use base or modified.`);
    const layer = from === 'base' ? this.#base : this.#modified;
    if (!layer) throw new PictureError('not-ready', 'There is no modified picture yet. Apply an effect first.');
    return layer.raster.render({ ...request, size: layer.size });
  }

  #report(cause: unknown): PictureError {
    const error = (this.#error = asPictureError(cause));
    emit(this, 'picture-error', { error });
    return error;
  }
}
