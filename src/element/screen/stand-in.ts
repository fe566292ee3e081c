import type { Size } from '../../base/pixels.js';
import type { SourceRequest } from '../../lifecycle/request.js';
import { sizeOfImage } from '../../sources/decode/image-element.js';

interface Loading {
  source: SourceRequest;
  image: HTMLImageElement;
  /** The image's size, once it has loaded. */
  outcome?: Size | 'failed';
}

/** An `<img>` under a CSS filter, which shows where the canvas cannot: without CORS, or in print before the load. */
export class StandIn {
  readonly #createImage: () => HTMLImageElement;
  readonly #onChange: () => void;
  #loading: Loading | undefined;

  /** `onChange` is called when the image has loaded or failed. */
  constructor(createImage: () => HTMLImageElement, onChange: () => void) {
    this.#createImage = createImage;
    this.#onChange = onChange;
  }

  /** The image, unless there is none or it has failed. */
  get image(): HTMLImageElement | undefined {
    return this.#loading?.outcome === 'failed' ? undefined : this.#loading?.image;
  }

  /** The image's size, once it has loaded. */
  get size(): Size | undefined {
    const outcome = this.#loading?.outcome;
    return outcome === 'failed' ? undefined : outcome;
  }

  /** Loads the image for a source, unless that is the one already. Without a source, it lets the image go. */
  load(source: SourceRequest | undefined): void {
    if (source !== this.#loading?.source) this.#loading = source && this.#start(source);
  }

  /** Sets a filter that the page's CSS cannot override. */
  setFilter(filter: string): void {
    this.image?.style.setProperty('filter', filter, 'important');
  }

  #start(source: SourceRequest): Loading {
    const image = Object.assign(this.#createImage(), { alt: '', part: 'canvas', className: 'loading' });
    const loading: Loading = { source, image };
    image.onload = image.onerror = (event) => {
      // The size is taken before the image has a box, since WebKit reports that box as an SVG's own size.
      loading.outcome = (event as Event).type === 'load' ? sizeOfImage(image) : 'failed';
      image.className = '';
      this.#onChange();
    };
    return loading;
  }
}
