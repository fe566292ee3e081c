import type { Size } from '../../base/pixels.js';
import { probeFormats } from '../../sources/fetch/accept.js';
import { addressOf } from '../../sources/fetch/address.js';
import type { RequestOptions } from '../../sources/fetch/download.js';
import type { PageListener } from '../page-listener.js';
import { listen, type PageWindow, resizeWatch } from '../watching/shared-watches.js';
import { chooserLoads, listenWeakly, stopChooser } from './chooser.js';

const AUTO_SIZES = /^\s*auto\s*(,|$)/i;

const watchSize = resizeWatch('content-box');

export interface ChoiceClient {
  /** The `sizes` of the element or its child, as written. */
  getSizes: () => string;
  /** The `<source>` elements that the child image chooses from. */
  getSources: () => HTMLSourceElement[];
}

function sizeOf({ naturalWidth, naturalHeight }: HTMLImageElement): Size | undefined {
  return naturalWidth ? { width: naturalWidth, height: naturalHeight } : undefined;
}

function contentWidth(element: Element): number {
  const { paddingLeft, paddingRight } = getComputedStyle(element);
  return element.clientWidth && element.clientWidth - parseFloat(paddingLeft) - parseFloat(paddingRight);
}

/** For one source, follows the browser's choice from `srcset` or `<picture>`, as the window and the element change. */
export class FileChoice {
  /** The natural size of the chosen file, which counts its density. */
  chosenSize: Size | undefined;
  readonly #host: Element;
  readonly #listener: PageListener;
  readonly #client: ChoiceClient;
  #chooser: HTMLImageElement | undefined;
  /** Kept here, since the chooser holds it only weakly. */
  #onChooserLoad: (() => void) | undefined;
  /** The element's window, while it is connected. */
  #view: PageWindow | null = null;
  /** Ends the watches that `#followPage` has started. */
  #following: AbortController | undefined;

  constructor(host: Element, listener: PageListener, client: ChoiceClient) {
    this.#listener = listener;
    this.#host = host;
    this.#client = client;
  }

  /** The `sizes` for a chooser. `auto` means the element's width. Without one, the sizes after it count. */
  get sizes(): string {
    const width = this.#hasAutoSizes && contentWidth(this.#host);
    return width ? `${width}px` : this.#client.getSizes().replace(AUTO_SIZES, '');
  }

  connect(): void {
    this.#view = this.#host.ownerDocument.defaultView;
    this.#followPage();
    this.#chooseAgain();
  }

  disconnect(): void {
    this.#view = null;
    this.#followPage();
  }

  /** Ends the following for good, because there are other candidates. */
  close(): void {
    this.#chooser = undefined;
    this.disconnect();
  }

  /** Follows this chooser from now on. Resolves to whether its file has loaded, once it has finished. */
  async follow(chooser: HTMLImageElement, options: RequestOptions, signal: AbortSignal): Promise<boolean> {
    this.#chooser = chooser;
    this.#followPage();
    const hasLoaded = await chooserLoads(chooser, options, signal);
    this.#noteChoice(chooser);
    return hasLoaded;
  }

  /** Call this when the file has proved to be no picture. If the chooser shows it, it is a stream, which has to be closed. */
  closeStream(): void {
    if (this.#chooser?.naturalWidth) stopChooser(this.#chooser);
  }

  get #hasAutoSizes(): boolean {
    return AUTO_SIZES.test(this.#client.getSizes());
  }

  /** Notes the size of the chosen file, and reports a change when the browser chooses another. */
  #noteChoice(chooser: HTMLImageElement): void {
    const chosen = addressOf(chooser);
    this.chosenSize = sizeOf(chooser);
    this.#onChooserLoad = () => {
      if (chooser !== this.#chooser) return;
      const address = addressOf(chooser);
      if (address && address !== chosen) this.#listener.loadAgain(false);
      // With `auto` the size follows the element's width, which must not follow it in turn.
      else if (!this.#hasAutoSizes) this.chosenSize = sizeOf(chooser);
      this.#listener.requestUpdate();
    };
    listenWeakly(chooser, new WeakRef(this.#onChooserLoad));
  }

  /** Watches whatever can change the choice, and no more: adding a listener takes longer the more there are. */
  #followPage(): void {
    this.#following?.abort();
    const [view, host, sources] = [this.#view, this.#host, this.#client.getSources()];
    if (!view || !(this.#chooser || sources.length)) return;
    const { signal } = (this.#following = new AbortController());
    listen(view, 'resize', this.#chooseAgain, signal);
    for (const { media, type } of sources) {
      const onChange = (): void => {
        this.#chooseAgain();
        this.#listener.requestUpdate();
      };
      if (media) listen(view.matchMedia(media), 'change', onChange, signal);
      if (type) void probeFormats().then(() => this.#listener.requestUpdate());
    }
    if (this.#chooser && this.#hasAutoSizes) {
      const stop = watchSize(host, () => {
        if (host.clientWidth && this.#chooser?.sizes !== this.sizes) this.#chooseAgain();
      });
      signal.addEventListener('abort', stop);
    }
  }

  /** Some browsers choose again only for images in the document, but all do when `sizes` is set. */
  readonly #chooseAgain = (): void => {
    if (this.#chooser) this.#chooser.sizes = this.sizes;
  };
}
