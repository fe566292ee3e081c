import type { ReactiveController, ReactiveElement } from 'lit';
import type { Size } from '../engine/pixels.js';
import { imageRequest, type RequestOptions } from '../loading/download.js';
import { imageLoads } from '../loading/image-element.js';
import { addressOf } from '../loading/open-source.js';
import type { PictureSource } from '../picture/picture.js';

/** The properties that the element shares with `<img>`. */
export interface ImageProperties {
  src: string | URL | null | undefined;
  srcset: string | null | undefined;
  sizes: string | null | undefined;
  alt: string | null | undefined;
  width: number | string | null | undefined;
  height: number | string | null | undefined;
  loading: string | null | undefined;
  fetchPriority: string | null | undefined;
  referrerPolicy: string | null | undefined;
  crossOrigin: string | null | undefined;
}

export type SourceHost = ReactiveElement & ImageProperties & { srcObject: PictureSource | null | undefined };

const CHOOSING_ATTRIBUTES = ['src', 'srcset', 'sizes', 'media', 'type'];

/** Knows which source the element asks for: `srcObject`, else `src` and `srcset`, else a child. */
export class SourceController implements ReactiveController {
  /** The natural size of the file that the browser has chosen, which counts its density. */
  chosenSize: Size | undefined;
  readonly #host: SourceHost;
  readonly #onChange: () => void;
  readonly #children: MutationObserver;
  #identity: unknown;
  /** An image that is never shown. The browser chooses among candidates for it, as for any other. */
  #chooser: HTMLImageElement | undefined;
  #view: Window | null = null;

  constructor(host: SourceHost, onChange: () => void) {
    this.#host = host;
    this.#onChange = onChange;
    this.#children = new MutationObserver(() => {
      this.check();
      host.requestUpdate();
    });
    host.addController(this);
  }

  get exists(): boolean {
    return this.#identity !== undefined;
  }

  /** Whether `srcset` or `<picture>` chooses the file. */
  get isResponsive(): boolean {
    const child = this.#child;
    return !this.#host.srcObject && !!(child ? child.srcset || child.parentElement !== this.#host : this.#host.srcset);
  }

  get #src(): string {
    return String(this.#host.src ?? '').trim();
  }

  get #child(): HTMLImageElement | null {
    const { srcObject, srcset } = this.#host;
    return srcObject || this.#src || srcset ? null : this.#host.querySelector(':scope > img:not([slot]), :scope > picture:not([slot]) > img');
  }

  /** A property of the element or, failing that, of the child that is its source. */
  read(name: Exclude<keyof ImageProperties, 'src'>): string | undefined {
    return (this.#host[name] ?? this.#child?.getAttribute(name))?.toString();
  }

  hostConnected(): void {
    this.#children.observe(this.#host, { childList: true, subtree: true, attributes: true });
    this.#view = this.#host.ownerDocument.defaultView;
    this.#view?.addEventListener('resize', this.#chooseAgain);
    this.#chooseAgain();
    this.check();
  }

  hostDisconnected(): void {
    this.#children.disconnect();
    this.#view?.removeEventListener('resize', this.#chooseAgain);
  }

  hostUpdate(): void {
    this.check();
  }

  /** Reports a change, if another source is asked for than before. */
  check(): void {
    const identity = this.#identify();
    if (identity === this.#identity) return;
    this.#identity = identity;
    this.#chooser = this.chosenSize = undefined;
    this.#onChange();
  }

  /** The source to load, and how to ask for it. */
  async resolve(signal: AbortSignal): Promise<[PictureSource, RequestOptions]> {
    const host = this.#host;
    const priority = /^(high|low)$/.exec(this.read('fetchPriority')?.toLowerCase() ?? '')?.[0] as RequestPriority | undefined;
    const options = { crossOrigin: this.read('crossOrigin'), referrerPolicy: this.read('referrerPolicy'), priority };
    if (!this.isResponsive) return [host.srcObject || (this.#child?.src ?? addressOf(this.#src, host.baseURI)), options];

    const chooser = (this.#chooser = this.#createChooser(options));
    const loaded = await imageLoads(chooser, signal);
    const chosen = addressOf(chooser);
    const measure = (): void => void (this.chosenSize = chooser.naturalWidth ? { width: chooser.naturalWidth, height: chooser.naturalHeight } : undefined);
    measure();
    chooser.onload = chooser.onerror = () => {
      if (chooser !== this.#chooser) return;
      if (addressOf(chooser) === chosen) measure();
      else this.#onChange();
      host.requestUpdate();
    };
    return [chosen, { ...options, cache: loaded ? 'force-cache' : undefined }];
  }

  #identify(): unknown {
    const { srcObject, srcset, sizes } = this.#host;
    if (srcObject) return srcObject;
    const child = this.#child;
    if (!(this.#src || srcset || child?.getAttribute('src') || this.isResponsive)) return undefined;
    const choices = child ? Array.from(child.parentElement!.children).filter((node) => node === child || node.localName === 'source') : [];
    return JSON.stringify([
      this.#src,
      srcset && [srcset, sizes],
      choices.map((node) => CHOOSING_ATTRIBUTES.map((name) => node.getAttribute(name))),
      imageRequest({ crossOrigin: this.read('crossOrigin'), referrerPolicy: this.read('referrerPolicy') }),
    ]);
  }

  #createChooser(options: RequestOptions): HTMLImageElement {
    const host = this.#host;
    const child = this.#child;
    // A lazy child never loads, as it is never shown, so the choice is made by a copy.
    const copy = (child?.parentElement === host ? child : child?.parentElement)?.cloneNode(true) as Element | undefined;
    const image = copy ? (copy.querySelector('img') ?? (copy as HTMLImageElement)) : host.ownerDocument.createElement('img');
    for (const { name } of Array.from(image.attributes)) if (name.startsWith('on')) image.removeAttribute(name);
    image.loading = 'eager';
    image.sizes = this.#sizes;
    if (!copy) Object.assign(image, imageRequest(options), { fetchPriority: options.priority ?? 'auto', srcset: host.srcset }, this.#src && { src: this.#src });
    return image;
  }

  /** `auto` means the image's own width, which for the chooser is the element's. */
  get #sizes(): string {
    const sizes = this.read('sizes') ?? '';
    const width = /^\s*auto\b/i.test(sizes) && this.#host.clientWidth;
    return width ? `${width}px` : sizes;
  }

  /** Some browsers choose again only for images in the document, but all do when `sizes` is set. */
  readonly #chooseAgain = (): void => {
    if (this.#chooser) this.#chooser.sizes = this.#sizes;
  };
}
