import type { ReactiveController, ReactiveElement } from '@lit/reactive-element';
import type { Size } from '../base/pixels.js';
import type { PictureSource } from '../picture/picture.js';
import { addressOf } from '../sources/address.js';
import { imageRequest, type RequestOptions } from '../sources/download.js';
import { chooserLoads, createChooser, listenWeakly } from './chooser.js';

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

/** The attributes of an `<img>` or a `<source>` that decide which file is loaded. */
const CHOOSING_ATTRIBUTES = ['src', 'srcset', 'sizes', 'media', 'type'];

function sizeOf({ naturalWidth, naturalHeight }: HTMLImageElement): Size | undefined {
  return naturalWidth ? { width: naturalWidth, height: naturalHeight } : undefined;
}

/** Knows which source the element asks for: `srcObject`, else `src` and `srcset`, else a child. */
export class SourceController implements ReactiveController {
  /** The natural size of the file that the browser has chosen, which counts its density. */
  chosenSize: Size | undefined;
  readonly #host: SourceHost;
  readonly #onChange: () => void;
  readonly #children: MutationObserver;
  /** A value that changes exactly when another source is asked for. Undefined where there is none. */
  #identity: unknown;
  /** `src` as it was resolved when it was set: the page's address may change. */
  #address = '';
  #chooser: HTMLImageElement | undefined;
  /** Kept here, since the chooser holds it only weakly. */
  #onChooserLoad: (() => void) | undefined;
  /** The element's window, while it is connected. */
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
    if (this.#host.srcObject) return false;
    const child = this.#child;
    if (!child) return !!this.#host.srcset;
    const isInPicture = child.parentElement !== this.#host;
    return isInPicture || !!child.srcset;
  }

  get isLazy(): boolean {
    return this.read('loading')?.toLowerCase() === 'lazy';
  }

  /** Whether the source needs no server. It is loaded without delay, as the page may soon revoke or change it. */
  get isLocal(): boolean {
    return !!this.#host.srcObject || this.#address.startsWith('blob:');
  }

  get #src(): string {
    return String(this.#host.src ?? '').trim();
  }

  /** The child image, if it is the source. */
  get #child(): HTMLImageElement | null {
    const { srcObject, srcset } = this.#host;
    if (srcObject || this.#src || srcset) return null;
    return this.#host.querySelector(':scope > img:not([slot]), :scope > picture:not([slot]) > img');
  }

  /** A property of the element or, failing that, of the child that is its source. */
  read(name: Exclude<keyof ImageProperties, 'src'>): string | undefined {
    return (this.#host[name] ?? this.#child?.getAttribute(name))?.toString();
  }

  hostConnected(): void {
    this.#children.observe(this.#host, { childList: true, subtree: true, attributes: true });
    this.#view = this.#host.ownerDocument.defaultView;
    this.#followWindow();
    this.#chooseAgain();
    this.check();
  }

  hostDisconnected(): void {
    this.#children.disconnect();
    this.#view?.removeEventListener('resize', this.#chooseAgain);
    this.#view = null;
  }

  hostUpdate(): void {
    this.check();
  }

  /** Reports a change, if another source is asked for than before. */
  check(): void {
    const identity = this.#identify();
    if (identity === this.#identity) return;
    this.#identity = identity;
    this.#address = addressOf(this.#child?.src ?? this.#src, this.#host.baseURI);
    this.#chooser = this.#onChooserLoad = this.chosenSize = undefined;
    this.#onChange();
  }

  /** The source to load, and how to ask for it. */
  async resolve(signal: AbortSignal): Promise<{ given: PictureSource; options: RequestOptions }> {
    const host = this.#host;
    const options = this.#requestOptions;
    if (!this.isResponsive) return { given: host.srcObject || this.#address, options };

    const candidates = { src: this.#src, srcset: host.srcset, sizes: this.#sizes };
    const chooser = createChooser(host, this.#child, candidates, options);
    this.#chooser = chooser;
    this.#followWindow();
    const hasLoaded = await chooserLoads(chooser, signal);
    this.#followChooser(chooser);
    // The chooser has put the file into the HTTP cache.
    return { given: addressOf(chooser), options: { ...options, cache: hasLoaded ? 'force-cache' : undefined } };
  }

  /** Notes the size of the chosen file, and reports a change when the browser chooses another. */
  #followChooser(chooser: HTMLImageElement): void {
    const chosen = addressOf(chooser);
    this.chosenSize = sizeOf(chooser);
    this.#onChooserLoad = () => {
      if (chooser !== this.#chooser) return;
      if (addressOf(chooser) === chosen) this.chosenSize = sizeOf(chooser);
      else this.#onChange();
      this.#host.requestUpdate();
    };
    listenWeakly(chooser, new WeakRef(this.#onChooserLoad));
  }

  get #requestOptions(): RequestOptions {
    const priority = this.read('fetchPriority')?.toLowerCase();
    return {
      crossOrigin: this.read('crossOrigin'),
      referrerPolicy: this.read('referrerPolicy'),
      priority: priority === 'high' || priority === 'low' ? priority : undefined,
    };
  }

  /** The child image and the `<source>` elements beside it, if the child is the source. */
  get #childCandidates(): Element[] {
    const child = this.#child;
    if (!child) return [];
    return Array.from(child.parentElement!.children).filter((node) => node === child || node.localName === 'source');
  }

  #identify(): unknown {
    const { srcObject, srcset, sizes } = this.#host;
    if (srcObject) return srcObject;
    const children = this.#childCandidates;
    const childAddresses = children.flatMap((node) => [node.getAttribute('src'), node.getAttribute('srcset')]);
    const hasAddress = [this.#src, srcset, ...childAddresses].some((text) => String(text ?? '').trim());
    if (!hasAddress) return undefined;
    return JSON.stringify([
      this.#src,
      srcset && [srcset, sizes],
      children.map((node) => CHOOSING_ATTRIBUTES.map((name) => node.getAttribute(name))),
      imageRequest(this.#requestOptions),
    ]);
  }

  /** `auto` means the image's own width, which for the chooser is the element's. */
  get #sizes(): string {
    const sizes = this.read('sizes') ?? '';
    const width = /^\s*auto\b/i.test(sizes) && this.#host.clientWidth;
    return width ? `${width}px` : sizes;
  }

  /** Only an element with a chooser listens, since adding a listener takes longer the more there are. */
  #followWindow(): void {
    if (this.#chooser) this.#view?.addEventListener('resize', this.#chooseAgain);
  }

  /** Some browsers choose again only for images in the document, but all do when `sizes` is set. */
  readonly #chooseAgain = (): void => {
    if (this.#chooser) this.#chooser.sizes = this.#sizes;
  };
}
