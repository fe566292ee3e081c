import { PictureError } from '../base/picture-error.js';
import type { Size } from '../base/pixels.js';
import { fileResolution, type Resolution } from '../lifecycle/request.js';
import { errorOf, openSourceOf, type State, statusOf } from '../lifecycle/state.js';
import { displayResolution, fittedSize } from './screen/display-size.js';
import type { EffectProperties } from './effect-properties.js';
import { expectedBox, intrinsicSize, naturalSize } from './layout/intrinsic-size.js';
import type { ShadowView, Slot } from './shadow-view.js';
import { viewOf } from './watching/shared-watches.js';
import type { SourceController, SourceHost } from './loading/source-controller.js';
import { StandIn } from './screen/stand-in.js';

export type ViewHost = SourceHost & { fallback: string | null | undefined };

function slotFor(state: State, standIn: StandIn): Slot | undefined {
  if (errorOf(state) && !standIn.image) return 'error';
  return state.shown || standIn.size ? undefined : 'placeholder';
}

/** Shows a lifecycle's state in the shadow DOM, and measures the box that results. */
export class StateView {
  /** Whether a stand-in shows until the first result, since the page is being printed. */
  isPrinting = false;
  readonly #host: ViewHost;
  readonly #shadow: ShadowView;
  readonly #sources: SourceController;
  readonly #effect: EffectProperties;
  readonly #standIn: StandIn;
  /** The element's own size as it was last shown. It stays while the next picture is on its way. */
  #intrinsicSize: Size | undefined;

  constructor(host: ViewHost, shadow: ShadowView, sources: SourceController, effect: EffectProperties) {
    this.#host = host;
    this.#shadow = shadow;
    this.#sources = sources;
    this.#effect = effect;
    this.#standIn = new StandIn(
      () => sources.createPlainImage(),
      () => host.requestUpdate(),
    );
  }

  /** The `resolution` property, or its default. */
  get resolutionMode(): 'natural' | 'display' | 'invalid' {
    const given = this.#effect.resolution;
    if (given instanceof PictureError) return 'invalid';
    return given ?? (this.#sources.isResponsive ? 'display' : 'natural');
  }

  /** Whether what shows depends on the box, so that a new one calls for an update. */
  get followsBox(): boolean {
    return this.resolutionMode === 'display' || this.hasStandIn;
  }

  get hasStandIn(): boolean {
    return this.#standIn.image !== undefined;
  }

  /** The source's size in CSS pixels, once it is open. */
  naturalSize(state: State): Size | undefined {
    const source = openSourceOf(state);
    return source && naturalSize(source.size, this.#sources.choice.chosenSize);
  }

  /** Sets `:state()`, and nothing else. It is cheap enough to follow every change. */
  showStatus(state: State): void {
    this.#shadow.showState(statusOf(state));
  }

  show(state: State): void {
    const standIn = this.#standIn;
    standIn.load(this.#needsStandIn(state) ? state.wanted.source : undefined);
    this.#intrinsicSize = intrinsicSize(this.#intrinsicSize, {
      natural: this.naturalSize(state) ?? standIn.size,
      file: openSourceOf(state)?.size,
      shown: state.shown?.size,
      isReady: statusOf(state) === 'ready',
      followsLayout: this.resolutionMode !== 'natural',
    });
    this.#shadow.show({
      intrinsicSize: this.#intrinsicSize,
      width: this.#sources.read('width'),
      height: this.#sources.read('height'),
      hasVideoChild: !!this.#sources.videoChild,
      alt: this.#sources.read('alt'),
      slot: slotFor(state, standIn),
      standIn: standIn.image?.closest('picture') ?? standIn.image,
    });
    if (standIn.image) standIn.setFilter(this.#effect.cssFilterAt(this.#standInScale())!);
  }

  /** The resolution to filter at. Undefined without an open source, and where it depends on a box and there is none. */
  measure(state: State): Resolution | undefined {
    const source = openSourceOf(state);
    if (!source) return undefined;
    if (this.resolutionMode === 'natural') return fileResolution(source.size);
    this.show(state);
    const { box } = this.#shadow;
    if (!box.width || !box.height) return undefined;
    return displayResolution(this.naturalSize(state)!, box, ...this.#fitting());
  }

  /**
   * Guesses what size `measure` will give for a file, from the box as it is before the load. Measuring when
   * the file arrives would lay the page out once more for each element.
   */
  sizePredictor(): (file: Size) => Size | undefined {
    if (this.resolutionMode !== 'display') return () => undefined;
    const { box } = this.#shadow;
    const room = this.#host.parentElement?.clientWidth || Infinity;
    const fitting = this.#fitting();
    return (file) => displayResolution(file, expectedBox(file, box, room), ...fitting).size;
  }

  /** Whether the browser is to show and filter the picture itself. */
  #needsStandIn(state: State): boolean {
    const error = errorOf(state);
    const isFallback = error?.code === 'cors' && String(this.#host.fallback).trim().toLowerCase() === 'css';
    const isForPrint = this.isPrinting && !error && !state.shown;
    if (!isFallback && !isForPrint) return false;
    // Pixels and canvases have no address, and that of a video is of no use to an <img>.
    const hasAddress = (!this.#host.srcObject || !!state.address) && !this.#sources.video;
    return hasAddress && !!this.#effect.cssFilterAt(1);
  }

  /** The CSS pixels that a length of the effect counts for on the stand-in. */
  #standInScale(): number {
    const file = this.#standIn.size;
    if (!file || this.resolutionMode !== 'natural') return 1;
    const { width, height } = fittedSize(file, this.#shadow.box, this.#fitting()[0]) ?? file;
    // Without a box there is nothing to go by, and a scale of 0 would leave the picture bare.
    return Math.max(width / file.width, height / file.height) || 1;
  }

  #fitting(): [objectFit: string, pixelRatio: number] {
    return [getComputedStyle(this.#host).objectFit, viewOf(this.#host).devicePixelRatio];
  }
}
