import { attempt } from '../base/failure.js';
import { PictureError } from '../base/picture-error.js';
import type { Size } from '../base/pixels.js';
import { fileResolution, type Resolution } from '../lifecycle/request.js';
import { errorOf, openSourceOf, type State, statusOf } from '../lifecycle/state.js';
import { displayResolution } from './display-size.js';
import { type EffectHost, readResolution } from './effect-properties.js';
import { expectedBox, intrinsicSize, naturalSize } from './layout.js';
import type { ShadowView, Slot } from './shadow-view.js';
import type { SourceController } from './source-controller.js';

function slotFor(state: State): Slot | undefined {
  if (errorOf(state)) return 'error';
  return state.shown ? undefined : 'placeholder';
}

/** Shows a lifecycle's state in the shadow DOM, and measures the box that results. */
export class StateView {
  readonly #host: Element & EffectHost;
  readonly #shadow: ShadowView;
  readonly #sources: SourceController;
  /** The element's own size as it was last shown. It stays while the next picture is on its way. */
  #intrinsicSize: Size | undefined;

  constructor(host: Element & EffectHost, shadow: ShadowView, sources: SourceController) {
    this.#host = host;
    this.#shadow = shadow;
    this.#sources = sources;
  }

  /** The `resolution` property, or its default. */
  get resolutionMode(): 'natural' | 'display' | 'invalid' {
    const given = attempt(() => readResolution(this.#host.resolution));
    if (given instanceof PictureError) return 'invalid';
    return given ?? (this.#sources.isResponsive ? 'display' : 'natural');
  }

  /** The source's size in CSS pixels, once it is open. */
  naturalSize(state: State): Size | undefined {
    const source = openSourceOf(state);
    return source && naturalSize(source.size, this.#sources.chosenSize);
  }

  /** Sets `:state()`, and nothing else. It is cheap enough to follow every change. */
  showStatus(state: State): void {
    this.#shadow.showState(statusOf(state));
  }

  show(state: State): void {
    this.#intrinsicSize = intrinsicSize(this.#intrinsicSize, {
      natural: this.naturalSize(state),
      file: openSourceOf(state)?.size,
      shown: state.shown?.size,
      isReady: statusOf(state) === 'ready',
      followsLayout: this.resolutionMode !== 'natural',
    });
    this.#shadow.show({
      intrinsicSize: this.#intrinsicSize,
      width: this.#sources.read('width'),
      height: this.#sources.read('height'),
      alt: this.#sources.read('alt'),
      slot: slotFor(state),
    });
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

  #fitting(): [objectFit: string, pixelRatio: number] {
    const view = this.#host.ownerDocument.defaultView ?? window;
    return [getComputedStyle(this.#host).objectFit, view.devicePixelRatio];
  }
}
