import type { ReactiveElement } from '@lit/reactive-element';
import type { PictureError } from '../base/picture-error.js';
import type { Size } from '../base/pixels.js';
import type { RequestOptions } from '../sources/download.js';
import { addressOf } from '../sources/open-source.js';
import { emit } from '../picture/events.js';
import type { Layer } from '../picture/layer.js';
import { OPEN, Picture, type PictureSource } from '../picture/picture.js';
import { asPictureError, throwIfAborted } from '../base/failure.js';
import { inTurn } from './load-turn.js';
import type { SourceController } from './source-controller.js';
import type { ViewportController } from './viewport-controller.js';

/** Holds the element's `Picture`, for one source. It asks for an update when loading has ended. */
export class LoadController {
  /** The loaded picture, unless it is resting. */
  layer: Layer | undefined;
  /** These three outlast a rest. */
  size: Size | undefined;
  address = '';
  error: PictureError | undefined;
  readonly #host: ReactiveElement;
  readonly #sources: SourceController;
  readonly #viewport: ViewportController;
  #picture: Picture | undefined;
  #control: AbortController | undefined;
  /** What was downloaded, so that waking from a rest needs no server. */
  #file: Blob | undefined;
  /** Whether no file gives the picture again: it is a copy of pixels, or the part of an SVG that a fragment chose. */
  #isOnlyCopy = false;
  #bypassCache = false;

  constructor(host: ReactiveElement, sources: SourceController, viewport: ViewportController) {
    this.#host = host;
    this.#sources = sources;
    this.#viewport = viewport;
  }

  /** Forgets the source. */
  reset(bypassCache: boolean): void {
    this.#isOnlyCopy = false;
    this.rest();
    this.size = this.error = this.#file = undefined;
    this.address = '';
    this.#bypassCache = bypassCache;
  }

  /** Stops loading, and frees all that can be had again. */
  rest(): void {
    if (this.#isOnlyCopy) return void this.layer?.raster.rest();
    this.#control?.abort();
    this.#picture?.dispose();
    this.#control = this.#picture = this.layer = undefined;
  }

  start(): void {
    if (this.#control) return;
    const { signal } = (this.#control = new AbortController());
    void this.#loadInTurn(signal)
      .catch((error: unknown) => signal.aborted || (this.error = asPictureError(error)))
      .then(() => this.#host.requestUpdate());
  }

  async #loadInTurn(signal: AbortSignal): Promise<void> {
    // Once the other elements of this update have their sizes, one layout tells who is in view. They ask first.
    await this.#host.updateComplete;
    const goesFirst = this.#viewport.inView || this.#sources.isLocal || this.#sources.read('fetchPriority') === 'high';
    await inTurn(goesFirst, () => this.#load(signal));
  }

  async #load(signal: AbortSignal): Promise<void> {
    throwIfAborted(signal);
    const [source, options]: [PictureSource, RequestOptions] = this.#file
      ? [this.#file, {}]
      : await this.#sources.resolve(signal);
    throwIfAborted(signal);
    if (!this.#file) {
      this.address = addressOf(source);
      if (this.#bypassCache) options.cache = 'reload';
    }
    const picture = (this.#picture = new Picture(source, options));
    picture.addEventListener('picture-progress', ({ detail }) => emit(this.#host, 'picture-progress', detail));
    const layer = await picture[OPEN]({ signal, isUrgent: () => this.#viewport.inView });
    throwIfAborted(signal);
    this.layer = layer;
    this.size = layer.size;
    this.#isOnlyCopy = typeof source === 'string' ? source.includes('#') : !(source instanceof Blob);
    if (typeof source === 'string') this.#file = layer.raster.file;
  }
}
