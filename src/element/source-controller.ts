import type { ReactiveController, ReactiveElement } from '@lit/reactive-element';
import type { Size } from '../base/pixels.js';
import { imageRequest, type RequestOptions } from '../sources/download.js';
import { addressOf } from '../sources/open-source.js';
import type { PictureSource } from '../picture/picture.js';
import { chooserLoads, createChooser } from './chooser.js';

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
  /** `src` as it was resolved when it was set: the page's address may change. */
  #address = '';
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

  /** Whether the source needs no server. The page may revoke or change such a one soon after it has set it. */
  get isLocal(): boolean {
    return !!this.#host.srcObject || this.#address.startsWith('blob:');
  }

  get #src(): string {
    return String(this.#host.src ?? '').trim();
  }

  get #child(): HTMLImageElement | null {
    const { srcObject, srcset } = this.#host;
    return srcObject || this.#src || srcset
      ? null
      : this.#host.querySelector(':scope > img:not([slot]), :scope > picture:not([slot]) > img');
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
    this.#address = addressOf(this.#child?.src ?? this.#src, this.#host.baseURI);
    this.#chooser = this.chosenSize = undefined;
    this.#onChange();
  }

  /** The source to load, and how to ask for it. */
  async resolve(signal: AbortSignal): Promise<[PictureSource, RequestOptions]> {
    const host = this.#host;
    const priority = /^(high|low)$/.exec(this.read('fetchPriority')?.toLowerCase() ?? '')?.[0] as
      RequestPriority | undefined;
    const options = { crossOrigin: this.read('crossOrigin'), referrerPolicy: this.read('referrerPolicy'), priority };
    if (!this.isResponsive) return [host.srcObject || this.#address, options];

    const chooser = (this.#chooser = createChooser(
      host,
      this.#child,
      { src: this.#src, srcset: host.srcset, sizes: this.#sizes },
      options,
    ));
    const loaded = await chooserLoads(chooser, signal);
    const chosen = addressOf(chooser);
    const measure = (): void =>
      void (this.chosenSize = chooser.naturalWidth
        ? { width: chooser.naturalWidth, height: chooser.naturalHeight }
        : undefined);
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
    const choices = child
      ? Array.from(child.parentElement!.children).filter((node) => node === child || node.localName === 'source')
      : [];
    const named = [
      this.#src,
      srcset,
      ...choices.flatMap((node) => [node.getAttribute('src'), node.getAttribute('srcset')]),
    ];
    if (!named.some((text) => String(text ?? '').trim())) return undefined;
    return JSON.stringify([
      this.#src,
      srcset && [srcset, sizes],
      choices.map((node) => CHOOSING_ATTRIBUTES.map((name) => node.getAttribute(name))),
      imageRequest({ crossOrigin: this.read('crossOrigin'), referrerPolicy: this.read('referrerPolicy') }),
    ]);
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
