import type { ReactiveElement } from '@lit/reactive-element';
import type { Size } from '../../base/pixels.js';
import type { SourceRequest } from '../../lifecycle/request.js';
import { openSourceOf, type State } from '../../lifecycle/state.js';
import type { PictureSource } from '../../picture/picture.js';
import { addressOf } from '../../sources/fetch/address.js';
import { holdAddress } from '../../sources/fetch/blob-address.js';
import { findPreload } from '../../sources/fetch/browser-download.js';
import { imageRequest, type RequestOptions } from '../../sources/fetch/download.js';
import { isVideo, type Video } from '../../sources/video/media.js';
import { isWebKit } from '../../workers/browser.js';
import { childImage, childVideo } from '../layout/child-slot.js';
import { naturalSize } from '../layout/intrinsic-size.js';
import type { PageListener } from '../page-listener.js';
import type { Description } from '../screen/shadow-view.js';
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

function sameItems(a: readonly unknown[] | undefined, b: readonly unknown[] | undefined): boolean {
  return a?.length === b?.length && !a?.some((item, index) => item !== b![index]);
}

/** Reads which source the element asks for: `srcObject`, else `src` and `srcset`, else a child image, else a child video. */
export class SourceReader {
  /** Defined while the source is responsive. */
  choice: FileChoice | undefined;
  readonly #host: SourceHost;
  readonly #accessors: object;
  readonly #listener: PageListener;
  /** Undefined until the source is a video. */
  #videoIdentity: VideoIdentity | undefined;

  /** `accessors` is the prototype of the element's own class, since a subclass keeps a `preview` of its own to itself. */
  constructor(host: SourceHost, accessors: object, listener: PageListener) {
    this.#host = host;
    this.#accessors = accessors;
    this.#listener = listener;
  }

  /** The request for the source. It is the one `before`, unless another source is asked for. */
  read(before: SourceRequest | undefined): SourceRequest | undefined {
    const host = this.#host;
    const video = this.#video;
    if (video) this.#videoIdentity ??= new VideoIdentity(this.#listener);
    this.#videoIdentity?.watch(host.isConnected ? video : undefined);
    const identity = video ? this.#videoIdentity!.identify(video) : this.#identify();
    if (sameItems(identity, before?.identity)) return before;

    const kind = video ? 'video' : host.srcObject ? 'object' : this.#isResponsive ? 'responsive' : 'address';
    this.choice?.close();
    this.choice = identity && kind === 'responsive' ? this.#createChoice() : undefined;
    if (!identity) return undefined;
    const addresses = identity.flatMap((part) => (typeof part === 'string' && part.match(BLOB_ADDRESSES)) || []);
    // The address is resolved now, as the page's own may change.
    const given = host.srcObject || (video ?? addressOf(this.#child?.src ?? this.#src, host.baseURI));
    const picture = video ? identity[0] : host.srcObject || this.#addresses.join('\n');
    return { identity, picture, kind, given, heldAddresses: addresses.map(holdAddress), bypassesCache: false };
  }

  disconnect(): void {
    this.#videoIdentity?.watch(undefined);
    this.choice?.disconnect();
  }

  /** The source's size in CSS pixels, once it is open. */
  naturalSize(state: State): Size | undefined {
    const source = openSourceOf(state);
    return source && naturalSize(source.size, this.choice?.chosenSize);
  }

  describe(state: State): Description {
    return {
      naturalSize: this.naturalSize(state),
      width: this.#attribute('width'),
      height: this.#attribute('height'),
      hasVideoChild: !!this.#videoChild,
      alt: this.#attribute('alt'),
      preview: this.#describePreview(),
      isStreamOff: state.wanted.source?.kind === 'video' && this.#videoIdentity!.isStreamOff(state),
    };
  }

  /** The child image, if it is the source and shows until there is a result. */
  get previewChild(): HTMLImageElement | null {
    return this.#hasPreview ? this.#child : null;
  }

  /** The child image or video, if it is the source. */
  get sourceChild(): Element | null {
    return this.#child ?? this.#videoChild;
  }

  get isLazy(): boolean {
    return this.#attribute('loading')?.toLowerCase() === 'lazy';
  }

  get requestOptions(): RequestOptions {
    const priority = this.#attribute('fetchPriority')?.toLowerCase();
    return {
      crossOrigin: this.#attribute('crossOrigin'),
      referrerPolicy: this.#attribute('referrerPolicy'),
      priority: priority === 'high' || priority === 'low' ? priority : undefined,
    };
  }

  /** An image for the browser to load and show itself, from the same candidates. It needs no CORS headers. */
  createPlainImage({ kind, given }: SourceRequest): HTMLImageElement {
    const candidates =
      kind === 'object' ? { src: addressOf(given), srcset: '', sizes: '', sources: [] } : this.#candidates(given);
    return createChooser(this.#host.ownerDocument, this.requestOptions, { ...candidates, crossOrigin: null });
  }

  /** What to open for a request, and how to ask for it. For a responsive one, this waits for the browser's choice. */
  async resolve(
    { kind, given }: SourceRequest,
    signal: AbortSignal,
  ): Promise<{ given: unknown; options: RequestOptions }> {
    const host = this.#host;
    const options = this.requestOptions;
    const child = this.#child;
    if (kind !== 'responsive') {
      // Only in WebKit does a fetch not join the download that a child has under way. Joining it gives progress.
      // But a file that may not be cached would come twice, which must not slow a preview down.
      const waitsForChild = child && (isWebKit() || this.#hasPreview || (child.complete && child.naturalWidth));
      const loadedFor = waitsForChild ? child : undefined;
      return { given, options: { ...options, loadedFor } };
    }

    const chooser = createChooser(host.ownerDocument, options, {
      ...this.#candidates(given),
      // A request in another mode than that of a child or a preload would not share its download.
      crossOrigin: (child ?? findPreload(host.srcset!) ?? imageRequest(options)).crossOrigin,
    });
    const hasLoaded = await this.choice!.follow(chooser, options, signal);
    return { given: addressOf(chooser), options: { ...options, loadedFor: hasLoaded ? chooser : undefined } };
  }

  #describePreview(): Description['preview'] {
    const image = this.#hasPreview && childImage(this.#host);
    return image ? { hasWantedFile: image === this.#child && image.complete && image.naturalWidth > 0 } : undefined;
  }

  get #hasPreview(): boolean {
    return !!Reflect.get(this.#accessors, 'preview', this.#host);
  }

  get #src(): string {
    return String(this.#host.src ?? '').trim();
  }

  /** Whether `srcset` or `<picture>` chooses the file. */
  get #isResponsive(): boolean {
    const child = this.#child;
    return child ? child.parentElement !== this.#host || !!child.srcset : !!this.#host.srcset;
  }

  /** The video element or the stream that is the source, if one is. */
  get #video(): Video | undefined {
    const { srcObject, srcset } = this.#host;
    if (srcObject) return isVideo(srcObject) ? srcObject : undefined;
    return this.#src || srcset || this.#child ? undefined : (childVideo(this.#host) ?? undefined);
  }

  /** The child video, if it is the source. */
  get #videoChild(): HTMLVideoElement | null {
    const child = childVideo(this.#host);
    return child && child === this.#video ? child : null;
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
    return chosen?.matches('[width], [height]') ? chosen : this.sourceChild;
  }

  /** A property of the element or, failing that, of the child that is its source. */
  #attribute(name: Exclude<keyof ImageProperties, 'src'>): string | undefined {
    const isDimension = name === 'width' || name === 'height';
    return (this.#host[name] ?? (isDimension ? this.#sizedChild : this.#child)?.getAttribute(name))?.toString();
  }

  #createChoice(): FileChoice {
    const choice = new FileChoice(this.#host, this.#listener, {
      getSizes: () => this.#attribute('sizes') ?? '',
      getSources: () => this.#sources,
    });
    if (this.#host.isConnected) choice.connect();
    return choice;
  }

  #candidates(address: unknown): Omit<Candidates, 'crossOrigin'> {
    return {
      src: this.#child?.getAttribute('src') ?? (this.#src && (address as string)),
      srcset: this.#child?.srcset ?? this.#host.srcset ?? '',
      sizes: this.choice?.sizes ?? '',
      sources: this.#sources,
    };
  }

  /** The child image and the `<source>` elements beside it, if the child is the source. */
  get #childCandidates(): Element[] {
    const child = this.#child;
    if (!child) return [];
    return Array.from(child.parentElement!.children).filter((node) => node === child || node.localName === 'source');
  }

  /** Each `src` and `srcset`, of the element and of the child that is its source. */
  get #addresses(): string[] {
    const ofChildren = this.#childCandidates.flatMap((node) => [node.getAttribute('src'), node.getAttribute('srcset')]);
    return [this.#src, this.#host.srcset, ...ofChildren].map((text) => String(text ?? '').trim());
  }

  /** Items that change exactly when another source is asked for. Undefined where there is none. */
  #identify(): unknown[] | undefined {
    const { srcObject, srcset, sizes } = this.#host;
    if (srcObject) return [srcObject];
    if (!this.#addresses.some(Boolean)) return undefined;
    const { crossOrigin, referrerPolicy } = imageRequest(this.requestOptions);
    const own = [this.#src, String(srcset ?? ''), srcset ? String(sizes ?? '') : '', this.#isResponsive];
    const ofChildren = this.#childCandidates.flatMap((node) =>
      CHOOSING_ATTRIBUTES.map((name) => node.getAttribute(name)),
    );
    return [...own, ...ofChildren, crossOrigin, referrerPolicy];
  }
}
