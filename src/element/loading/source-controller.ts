import type { ReactiveController, ReactiveElement } from '@lit/reactive-element';
import type { PictureSource } from '../../picture/picture.js';
import { addressOf } from '../../sources/fetch/address.js';
import { holdAddress } from '../../sources/fetch/blob-address.js';
import { findPreload } from '../../sources/fetch/browser-download.js';
import { imageRequest, type RequestOptions } from '../../sources/fetch/download.js';
import { isVideo, type Video } from '../../sources/video/media.js';
import { isWebKit } from '../../workers/browser.js';
import { childImage, childVideo } from '../layout/child-slot.js';
import { type Candidates, createChooser, isUsable } from './chooser.js';
import { FileChoice } from './file-choice.js';
import { VideoIdentity } from './video-identity.js';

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
const BLOB_ADDRESSES = /blob:[^\s",\\]+/g;

/** Knows which source the element asks for: `srcObject`, else `src` and `srcset`, else a child image, else a child video. */
export class SourceController implements ReactiveController {
  readonly choice: FileChoice;
  readonly #host: SourceHost;
  readonly #onChange: () => void;
  readonly #children: MutationObserver;
  readonly #videoIdentity: VideoIdentity;
  /** A value that changes exactly when another source is asked for. Undefined where there is none. */
  #identity: unknown;
  /** `src` as it was resolved when it was set: the page's address may change. */
  #address = '';
  /** Keeps the files of the source's blob: addresses, which the page may revoke before they are loaded. */
  readonly #heldAddresses: unknown[] = [];
  #isConnected = false;

  constructor(host: SourceHost, onChange: () => void) {
    this.#host = host;
    this.#onChange = onChange;
    this.#children = new MutationObserver(() => {
      this.check();
      host.requestUpdate();
    });
    this.#videoIdentity = new VideoIdentity(() => this.check());
    this.choice = new FileChoice(host, {
      getSizes: () => this.read('sizes') ?? '',
      getSources: () => this.#sources,
      onChange,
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

  get requestOptions(): RequestOptions {
    const priority = this.read('fetchPriority')?.toLowerCase();
    return {
      crossOrigin: this.read('crossOrigin'),
      referrerPolicy: this.read('referrerPolicy'),
      priority: priority === 'high' || priority === 'low' ? priority : undefined,
    };
  }

  get #src(): string {
    return String(this.#host.src ?? '').trim();
  }

  /** The video element or the stream that is the source, if one is. */
  get video(): Video | undefined {
    const { srcObject, srcset } = this.#host;
    if (srcObject) return isVideo(srcObject) ? srcObject : undefined;
    return this.#src || srcset || this.#child ? undefined : (childVideo(this.#host) ?? undefined);
  }

  /** The child video, if it is the source. */
  get videoChild(): HTMLVideoElement | null {
    const child = childVideo(this.#host);
    return child === this.video ? child : null;
  }

  /** The child image, if it is the source. */
  get #child(): HTMLImageElement | null {
    const { srcObject, srcset } = this.#host;
    return srcObject || this.#src || srcset ? null : childImage(this.#host);
  }

  /** The `<source>` elements that the child image chooses from. */
  get #sources(): HTMLSourceElement[] {
    const candidates = this.#childCandidates;
    const child = this.#child;
    if (child?.parentElement === this.#host) return [];
    return candidates.slice(0, candidates.indexOf(child!)) as HTMLSourceElement[];
  }

  /** What gives the child's `width` and `height`: the chosen `<source>` if it has either, else the image or the video. */
  get #sizedChild(): Element | null {
    const chosen = this.#sources.find(isUsable);
    return chosen?.matches('[width], [height]') ? chosen : (this.#child ?? this.videoChild);
  }

  /** A property of the element or, failing that, of the child that is its source. */
  read(name: Exclude<keyof ImageProperties, 'src'>): string | undefined {
    const isDimension = name === 'width' || name === 'height';
    return (this.#host[name] ?? (isDimension ? this.#sizedChild : this.#child)?.getAttribute(name))?.toString();
  }

  hostConnected(): void {
    this.#children.observe(this.#host, { childList: true, subtree: true, attributes: true });
    this.#isConnected = true;
    this.choice.connect();
    this.check();
  }

  hostDisconnected(): void {
    this.#children.disconnect();
    this.#isConnected = false;
    this.#videoIdentity.watch(undefined);
    this.choice.disconnect();
  }

  hostUpdate(): void {
    this.check();
  }

  /** Reports a change, if another source is asked for than before. */
  check(): void {
    const { video } = this;
    this.#videoIdentity.watch(this.#isConnected ? video : undefined);
    const identity = video ? this.#videoIdentity.identify(video) : this.#identify();
    if (identity === this.#identity) return;
    this.#identity = identity;
    this.#address = addressOf(this.#child?.src ?? this.#src, this.#host.baseURI);
    const addresses = typeof identity === 'string' && identity.match(BLOB_ADDRESSES);
    this.#heldAddresses.splice(0, Infinity, ...(addresses || []).map(holdAddress));
    this.choice.reset();
    this.#onChange();
  }

  /** An image for the browser to load and show itself, from the same candidates. It needs no CORS headers. */
  createPlainImage(): HTMLImageElement {
    const address = this.#host.srcObject && addressOf(this.#host.srcObject);
    const candidates = address ? { src: address, srcset: '', sizes: '', sources: [] } : this.#candidates;
    return createChooser(this.#host.ownerDocument, this.requestOptions, { ...candidates, crossOrigin: null });
  }

  /** The source to load, and how to ask for it. */
  async resolve(signal: AbortSignal): Promise<{ given: PictureSource; options: RequestOptions }> {
    const host = this.#host;
    const options = this.requestOptions;
    const child = this.#child;
    if (!this.isResponsive) {
      // Only in WebKit does a fetch not join the download that a child has under way. Joining it gives progress.
      const loadedFor = child && (isWebKit() || (child.complete && child.naturalWidth)) ? child : undefined;
      return { given: host.srcObject || (this.video ?? this.#address), options: { ...options, loadedFor } };
    }

    const chooser = createChooser(host.ownerDocument, options, {
      ...this.#candidates,
      // A request in another mode than that of a child or a preload would not share its download.
      crossOrigin: (child ?? findPreload(host.srcset!) ?? imageRequest(options)).crossOrigin,
    });
    const hasLoaded = await this.choice.follow(chooser, options, signal);
    return { given: addressOf(chooser), options: { ...options, loadedFor: hasLoaded ? chooser : undefined } };
  }

  get #candidates(): Omit<Candidates, 'crossOrigin'> {
    return {
      src: this.#child?.getAttribute('src') ?? (this.#src && this.#address),
      srcset: this.#child?.srcset ?? this.#host.srcset ?? '',
      sizes: this.choice.sizes,
      sources: this.#sources,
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
      imageRequest(this.requestOptions),
    ]);
  }
}
