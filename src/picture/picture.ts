import { abortError, throwIfAborted } from '../base/abort.js';
import { asPictureError, attempt } from '../base/failure.js';
import { PictureError } from '../base/picture-error.js';
import { quote } from '../base/quote.js';
import { warnOfKeys } from '../base/warn.js';
import type { Effect, Kernel, Numeric } from '../effects/types.js';
import { resolveAddress } from '../sources/fetch/address.js';
import {
  emit,
  errorEvent,
  loadedEvent,
  type PictureEventMap,
  type PictureProgressDetail,
  progressEvent,
  renderedEvent,
  type TypedEventTarget,
} from '../sources/events.js';
import { isSaveOptions, readSaving, type SaveOptions, toFileOptions } from '../sources/file-options.js';
import { ImageSource, scaled } from '../sources/store/image-source.js';
import { InputStore } from '../sources/store/input-store.js';
import type { PlainSource } from '../sources/decode/open-image.js';
import { type OpenOptions, openSource } from '../sources/open-source.js';
import { registerProvider } from '../sources/providers.js';
import { keepUnlessAborted } from '../sources/store/render.js';
import type { Source } from '../sources/source.js';
import { CallQueue } from './call-queue.js';
import { checkScale } from './checks.js';
import { holdEffect } from './held-effect.js';
import type { PictureElement } from './picture-element.js';
import type { FromOption, PictureEffectOptions, PictureOptions, SignalOption } from './picture-options.js';
import { refuseAfterFailure, saveSource, sizeToDecode } from './save.js';

/** A URL, a Blob, an ImageData, an ImageBitmap, a canvas, an image, a video, a MediaStream, a VideoFrame, a `Picture`, or a `<picture-filter>`. */
export type PictureSource = PlainSource | Picture | PictureElement;

/** The base or the modified picture. */
interface Version {
  source: Source;
  /** What `getPicture()` or `getModifiedPicture()` gives. The base is open a moment before it has one. */
  bitmap?: ImageBitmap;
  /** The masks, overlays and tables that its effect used. They are kept so that the next call need not load them again. */
  inputs?: InputStore;
}

function free(version: Version | undefined): void {
  version?.bitmap?.close();
  version?.source.close();
  version?.inputs?.remove();
}

const Target = EventTarget as new () => TypedEventTarget<PictureEventMap>;

/**
 * A base picture and a modified one. Every call loads the picture if need be, and runs after the
 * calls before it, so a chain needs no `await` between its links. A call that fails rejects with a
 * `PictureError` and fires `picture-error`.
 */
export class Picture extends Target {
  readonly #options: OpenOptions;
  readonly #queue = new CallQueue();
  readonly #onProgress = (detail: PictureProgressDetail): void => emit(this, progressEvent(detail));
  /** What the constructor was given, until it has been opened. */
  #given: unknown;
  #base: Version | undefined;
  #modified: Version | undefined;
  #error: PictureError | null = null;
  #isDisposed = false;
  /** The calls of `apply` that the newest picture is to come from. */
  #applied: Promise<unknown> | undefined;
  /** Shared by the calls that wait for one attempt to load, so that all get its failure. Later calls try again. */
  #loadAttempt: { error?: PictureError } = {};

  /**
   * Starts nothing.
   *
   * @throws {RangeError} for an impossible `width` or `height`.
   */
  constructor(source: PictureSource, options: PictureOptions = {}) {
    super();
    warnOfKeys('the options of Picture', options, ['crossOrigin', 'referrerPolicy', 'width', 'height']);
    this.#given = resolveAddress(source);
    this.#options = { ...options, ...checkScale(options), plays: false };
    registerProvider(this, (signal) => this.#share(signal));
  }

  /** Why the last call failed, or null. */
  get error(): PictureError | null {
    return this.#error;
  }

  /** Loads the base picture. After a failure it tries again. */
  load(options: SignalOption = {}): Promise<void> {
    warnOfKeys('the options of load()', options, ['signal']);
    return this.#call(options.signal, () => undefined);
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
  apply(effect: Effect, options: PictureEffectOptions = {}): Promise<void> {
    const applied = this.#apply(effect, options);
    this.#applied = options.from === 'modified' ? Promise.all([this.#applied, applied]) : applied;
    this.#applied.catch(() => {});
    return applied;
  }

  #apply(effect: Effect, { from, signal, ...options }: PictureEffectOptions): Promise<void> {
    // The effect is read now, since the caller may change a kernel before this call's turn.
    const held = attempt(() => holdEffect(effect, options));
    if (held instanceof PictureError) return this.#refuse(held, signal);
    // A mask is read now for the same reason. Masks, overlays and tables start to download alongside the picture.
    const { crossOrigin, referrerPolicy } = this.#options;
    const inputs = new InputStore(() => ({ crossOrigin, referrerPolicy }));
    inputs.start(held.inputs);
    const applied = this.#call(signal, async (signal) => {
      const output = { pixels: true, bitmap: true } as const;
      const source = this.#sourceOf(from);
      const steps = held.stepsFor(source.size);
      const result = await inputs.render(source, { steps, output, signal, onProgress: this.#onProgress });
      const { data, bitmap, width, height } = keepUnlessAborted(result, signal);
      free(this.#modified);
      this.#modified = { source: ImageSource.ofPixels({ data: data!, width, height }), bitmap, inputs };
      emit(this, renderedEvent(result));
    });
    applied.catch(() => inputs.remove());
    return applied;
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
  getPixels(options: FromOption = {}): Promise<ImageData> {
    warnOfKeys('the options of getPixels()', options, ['from', 'signal']);
    const { from, signal } = options;
    return this.#call(signal, async (signal) => {
      const { data, width, height } = await this.#sourceOf(from).render({ output: { pixels: true }, signal });
      return new ImageData(data!, width, height);
    });
  }

  /** The modified picture, else the base, as a file. It takes options, or the arguments of a canvas's `toBlob()`. */
  toBlob(type?: string | SaveOptions, quality?: number): Promise<Blob> {
    if (isSaveOptions(type)) return this.#save(type);
    return this.#call(null, async (signal) => {
      const { file } = await this.#newestSource.render({ output: { file: toFileOptions(type, quality) }, signal });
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
    this.#isDisposed = true;
    free(this.#base);
    free(this.#modified);
    this.#given = this.#base = this.#modified = undefined;
  }

  /** It makes no bitmap of the base, so that a JPEG which is only reduced is never decoded at full size. */
  #save(options: SaveOptions): Promise<Blob> {
    const saving = attempt(() => readSaving(options));
    if (saving instanceof PictureError) return this.#refuse(saving, options.signal);
    const applied = this.#applied;
    const save = async (signal: AbortSignal): Promise<Blob> => {
      await applied?.catch(refuseAfterFailure);
      return saveSource(this.#newestSource, saving, signal);
    };
    const open = (signal: AbortSignal): Promise<Version> =>
      this.#open(signal, (file) => ({ size: sizeToDecode(saving, scaled(file, this.#options)) }));
    return this.#call(options.signal, save, open);
  }

  get #isLoaded(): boolean {
    return this.#base?.bitmap !== undefined;
  }

  get #newestSource(): Source {
    return this.#sourceOf(this.#modified ? 'modified' : 'base');
  }

  #sourceOf(from: unknown = 'base'): Source {
    if (from !== 'base' && from !== 'modified') {
      throw new PictureError('invalid-effect', `from cannot be ${quote(from)}. Use base or modified.`);
    }
    const version = from === 'base' ? this.#base : this.#modified;
    if (!version) throw new PictureError('not-ready', 'There is no modified picture yet. Apply an effect first.');
    return version.source;
  }

  /** The modified picture, else the base, as it is after the calls made so far. */
  #share(signal: AbortSignal): Promise<Source> {
    // It resolves from inside the call: an abort just afterwards would lose a source that nobody could close.
    return new Promise((resolve, reject) => {
      this.#call(signal, () => resolve(this.#newestSource.share())).catch(reject);
    });
  }

  /** Reports a mistake in a call's arguments, at that call's turn. */
  #refuse(error: PictureError, signal: SignalOption['signal']): Promise<never> {
    return this.#queue.add(() => Promise.reject(this.#report(error)), signal);
  }

  /** Queues some work on the loaded picture, and reports its failure. */
  #call<Value>(
    callerSignal: AbortSignal | null | undefined,
    work: (signal: AbortSignal) => Value | Promise<Value>,
    load = (signal: AbortSignal): Promise<unknown> => this.#load(signal),
  ): Promise<Value> {
    const loadAttempt = this.#loadAttempt;
    return this.#queue.add(async (signal) => {
      if (this.#isDisposed) throw new PictureError('aborted', 'The picture has been disposed. Make a new one.');
      if (loadAttempt.error && !this.#isLoaded) throw loadAttempt.error;
      let isLoading = !this.#isLoaded;
      try {
        if (isLoading) await load(signal);
        isLoading = false;
        throwIfAborted(signal);
        this.#error = null;
        return await work(signal);
      } catch (error) {
        if (signal.aborted) throw error;
        if (isLoading) {
          this.#loadAttempt.error = asPictureError(error);
          this.#loadAttempt = {};
        }
        throw this.#report(error);
      }
    }, callerSignal);
  }

  async #open(signal: AbortSignal, firstRender: OpenOptions['firstRender']): Promise<Version> {
    if (!this.#base) {
      const source = await openSource(
        this.#given,
        { ...this.#options, firstRender },
        { signal, onProgress: this.#onProgress },
      );
      if (signal.aborted) {
        source.close();
        throw abortError(signal);
      }
      this.#base = { source };
      this.#given = undefined;
    }
    return this.#base;
  }

  async #load(signal: AbortSignal): Promise<void> {
    const base = await this.#open(signal, (file) => ({ size: scaled(file, this.#options), output: { bitmap: true } }));
    const result = await base.source.render({ output: { bitmap: true }, signal });
    base.bitmap = keepUnlessAborted(result, signal).bitmap;
    this.#error = null;
    emit(this, loadedEvent(base.source));
  }

  #report(cause: unknown): PictureError {
    const error = asPictureError(cause);
    this.#error = error;
    emit(this, errorEvent(error));
    return error;
  }
}
