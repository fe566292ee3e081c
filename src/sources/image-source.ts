import { asPictureError } from '../base/failure.js';
import type { Pixels, Size } from '../base/pixels.js';
import { AnimationClock } from './animation-clock.js';
import { renderFrames } from './render.js';
import type { Rendered, RenderRequest, Scale, Source, UseOptions } from './source.js';
import { StoredImage } from './stored-image.js';

/** Releases the image of a source that is garbage-collected without having been closed. */
const unclosed = new FinalizationRegistry<StoredImage>((image) => image.release());

function scaled(size: Size, { width, height }: Scale): Size {
  if (width && height) return { width, height };
  if (width) return { width, height: Math.max(1, Math.round(size.height * (width / size.width))) };
  if (height) return { width: Math.max(1, Math.round(size.width * (height / size.height))), height };
  return size;
}

/** A still or an animation as a source. Many can share one stored image, each with its own size and clock. */
export class ImageSource implements Source {
  readonly size: Size;
  readonly address: string;
  readonly #clock: AnimationClock | undefined;
  /** Undefined once the source is closed. */
  #image: StoredImage | undefined;

  /** A source that takes these pixels over. */
  static ofPixels(pixels: Pixels): Source {
    return new ImageSource(StoredImage.ofPixels(pixels));
  }

  /** The source takes the caller's place as a holder of the image. */
  constructor(image: StoredImage, options: UseOptions = {}) {
    this.size = scaled(image.size, options);
    this.address = options.address ?? '';
    this.#clock = options.plays && image.animation ? new AnimationClock(image.animation) : undefined;
    this.#replaceImage(image);
  }

  get moves(): boolean {
    return this.#clock !== undefined;
  }

  async render(request: RenderRequest): Promise<Rendered> {
    const { size = this.size } = request;
    const clock = this.#clock;
    const index = clock?.frame;
    try {
      const result = await renderFrames([this.#image!.takeFrame(size, index)], { ...request, size });
      clock?.noteRendered(index!, result.delay);
      return result;
    } catch (cause) {
      const error = asPictureError(cause);
      const isLaterFrameBroken = error.code === 'decode' && clock && index;
      if (!isLaterFrameBroken || !this.#image) throw error;
      // A file that ends early plays as far as it goes.
      clock.endBefore(index);
      return this.render(request);
    }
  }

  play(onFrame: () => void, signal: AbortSignal): void {
    this.#clock?.play(onFrame, signal);
  }

  share(options: UseOptions = {}): Source {
    return new ImageSource(this.#image!.retain(), { ...options, ...scaled(this.size, options) });
  }

  rest(): void {
    const image = this.#image;
    image?.collectableCopy().then(
      (copy) => (this.#image === image ? this.#replaceImage(copy) : copy.release()),
      // Without a copy, the source keeps the image that it has.
      () => {},
    );
  }

  close(): void {
    this.#replaceImage(undefined);
  }

  #replaceImage(image: StoredImage | undefined): void {
    unclosed.unregister(this);
    this.#image?.release();
    this.#image = image;
    if (image) unclosed.register(this, image, this);
  }
}
