import { asPictureError } from '../../base/failure.js';
import { type Pixels, scaleSize, type Size } from '../../base/pixels.js';
import { AnimationClock } from './animation-clock.js';
import type { Display, RenderInput, RenderRequest, Rendered, Scale, Source, UseOptions } from '../source.js';
import { StoredImage } from './stored-image.js';
import { Hold } from './stored.js';

export function scaled(size: Size, { width, height }: Scale): Size {
  if (width && height) return { width, height };
  if (width) return { ...scaleSize(size, width / size.width), width };
  if (height) return { ...scaleSize(size, height / size.height), height };
  return size;
}

/** A still or an animation as a source. Many can share one stored image, each with its own size and clock. */
export class ImageSource implements Source {
  readonly size: Size;
  readonly address: string;
  readonly isVector: boolean;
  readonly isJpeg: boolean;
  readonly #clock: AnimationClock | undefined;
  /** Undefined once the source is closed. */
  #image: Hold<StoredImage> | undefined;

  /** A source that takes these pixels over. */
  static ofPixels(pixels: Pixels): Source {
    return new ImageSource(StoredImage.ofPixels(pixels));
  }

  /** Takes over the caller's hold on the image: the caller must not release it. */
  constructor(image: StoredImage, options: UseOptions = {}) {
    this.size = scaled(image.size, options);
    this.address = options.address ?? '';
    this.isVector = image.isVector;
    this.isJpeg = image.isJpeg;
    this.#clock = options.plays && image.animation ? new AnimationClock(image.animation) : undefined;
    this.#image = new Hold(image);
  }

  get motion(): Source['motion'] {
    return this.#clock && 'animation';
  }

  async render(request: RenderRequest): Promise<Rendered> {
    const { size = this.size } = request;
    const clock = this.#clock;
    const index = clock?.frame;
    try {
      const result = await this.#image!.use().render({ ...request, size }, index);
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

  takeInput(size: Size, display: Display): RenderInput {
    return this.#image!.use().takeInput(size, undefined, display);
  }

  play(onFrame: () => void, signal: AbortSignal, view: Window): void {
    this.#clock?.play(onFrame, signal, view);
  }

  lookForFrame(): boolean {
    return false;
  }

  share(options: UseOptions = {}): Source {
    return new ImageSource(this.#image!.item.retain(), { ...options, ...scaled(this.size, options) });
  }

  rest(): void {
    this.#image?.item.makeCollectable().then(
      () => this.#image?.letGo(),
      // An image that is still a bitmap would not outlive its last holder, so the source goes on holding it.
      () => {},
    );
  }

  close(): void {
    this.#image?.letGo();
    this.#image = undefined;
  }
}
