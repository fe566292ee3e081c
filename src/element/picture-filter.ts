import { type PropertyDeclaration, ReactiveElement } from '@lit/reactive-element';
import { abortable } from '../base/abort.js';
import { PictureError } from '../base/picture-error.js';
import type { MaskValues } from '../effects/parse/read-mask-values.js';
import type { Effect, EffectOptions, Keyword, Numeric } from '../effects/types.js';
import type { MaskMode } from '../engine/mask.js';
import { errorOf, type PictureStatus, statusOf } from '../lifecycle/state.js';
import type { PictureSource } from '../picture/picture.js';
import type { PictureEventMap } from '../sources/events.js';
import { isSaveOptions, type SaveOptions, toFileOptions } from '../sources/file-options.js';
import { registerProvider } from '../sources/providers.js';
import { ImageSource } from '../sources/store/image-source.js';
import { Controller } from './controller.js';
import { subclassStyles } from './layout/subclass-styles.js';
import { CAMEL_CASED, PROPERTIES } from './properties.js';
import { ShadowView } from './screen/shadow-view.js';

/** Every event of the element. */
export interface PictureFilterEventMap extends HTMLElementEventMap, PictureEventMap {}

/**
 * A picture with an effect, used like `<img>`. It is filtered in a worker and shown on a canvas.
 * While an effect is asked for, the unfiltered picture is never shown, except under `preview`.
 *
 * @tag picture-filter
 *
 * @fires {CustomEvent<PictureProgressDetail>} picture-progress - During the download and long filtering.
 * @fires {CustomEvent<PictureLoadedDetail>} picture-loaded - The source is decoded. Once per source.
 * @fires {CustomEvent<ModifiedPictureLoadedDetail>} modified-picture-loaded - The canvas holds the result. Once per settled change.
 * @fires {CustomEvent<PictureErrorDetail>} picture-error - Loading or filtering failed. It is cancelable: `preventDefault()` keeps a mistake out of the console.
 * @fires {Event} load - The first result of a source is on the canvas. As on `<img>`, it does not bubble.
 * @fires {Event} error - Comes with each `picture-error`. As on `<img>`, it does not bubble.
 *
 * @slot placeholder - Shown until there is a result.
 * @slot error - Shown on an error, in place of `alt`.
 *
 * @csspart canvas - The canvas. It may be replaced by another.
 *
 * @cssprop --picture-effect - What `effect` takes. It inherits, and wins over the attribute.
 * @cssprop {<length-percentage>} --picture-radius - The radius. It inherits, and wins over the attribute.
 * @cssprop {<number> | <percentage>} --picture-amount - The amount. It inherits, and wins over the attribute.
 * @cssprop {<angle>} --picture-angle - The angle. It inherits, and wins over the attribute.
 *
 * @cssstate empty - There is no source.
 * @cssstate loading - The source is on its way.
 * @cssstate filtering - The source is decoded, and the result is on its way.
 * @cssstate ready - The canvas holds the result.
 * @cssstate error - Loading or filtering failed.
 */
export class PictureFilter extends ReactiveElement {
  /** @internal */
  static override properties = PROPERTIES;

  /** Registers the element under a tag, unless that tag is taken. Without a DOM it does nothing. */
  static define(tag = 'picture-filter'): void {
    if (typeof document === 'undefined' || customElements.get(tag)) return;
    // A class can be registered only once, so each further tag gets a subclass.
    customElements.define(tag, registered.has(this) ? class extends this {} : this);
    registered.add(this);
  }

  /** The picture's address. @attr src */
  declare src: string | URL | null | undefined;
  /** Candidates for the browser to choose from, as on `<img>`. @attr srcset */
  declare srcset: string | null | undefined;
  /** The width that `srcset` chooses for, as on `<img>`. @attr sizes */
  declare sizes: string | null | undefined;
  /** A Blob, ImageData, ImageBitmap, canvas, image, video, MediaStream or `Picture`. It wins over `src`. */
  declare srcObject: PictureSource | null | undefined;
  /** The text that stands for the picture. An empty one marks it as decoration. @attr alt */
  declare alt: string | null | undefined;
  /** The width in CSS pixels. With `height` it reserves the space. @attr width */
  declare width: Numeric;
  /** The height in CSS pixels. @attr height */
  declare height: Numeric;
  /** `lazy` waits until the element is near the viewport. @attr loading */
  declare loading: Keyword<'eager' | 'lazy'>;
  /** The download's priority. @attr fetchpriority */
  declare fetchPriority: Keyword<'auto' | 'high' | 'low'>;
  /** The referrer that the download sends. @attr referrerpolicy */
  declare referrerPolicy: Keyword<ReferrerPolicy>;
  /** `use-credentials` sends cookies to another origin. The default is `anonymous`. @attr crossorigin */
  declare crossOrigin: Keyword<'anonymous' | 'use-credentials'>;
  /** Another name for `fetchPriority`. */
  declare fetchpriority: PictureFilter['fetchPriority'];
  /** Another name for `referrerPolicy`. */
  declare referrerpolicy: PictureFilter['referrerPolicy'];
  /** Another name for `crossOrigin`. */
  declare crossorigin: PictureFilter['crossOrigin'];

  /** A list as in CSS `filter`, such as `blur(2) sepia`. From script, also an array of effects. @attr effect */
  declare effect: Effect | null | undefined;
  /** How far a blur, or another effect that reads a pixel's neighbours, reaches: in pixels, or in `%` of the longer side. For a Gaussian it is σ. @attr radius */
  declare radius: Numeric;
  /** The middle weight of `unsharp-mask`: 9 is strong, 12 mild, and 8 finds edges. @attr center */
  declare center: Numeric;
  /** The weights of `convolve`, such as `1 2 1; 2 4 2; 1 2 1`. @attr kernel */
  declare kernel: EffectOptions['kernel'];
  /** What `convolve` divides by. The default is the kernel's sum, or 1 where that is 0. @attr divisor */
  declare divisor: Numeric;
  /** What `convolve` adds, in levels from 0 to 255. @attr bias */
  declare bias: Numeric;
  /** The 9 or 20 numbers of `color-matrix`. @attr matrix */
  declare matrix: EffectOptions['matrix'];
  /** The strength of `sharpen`, `gamma`, `lut`, `grain`, `overlay` or a CSS colour function. @attr amount */
  declare amount: Numeric;
  /** The limit, in levels, of `sharpen`, `smooth`, `threshold` or `adaptive-threshold`. @attr threshold */
  declare threshold: Numeric;
  /** The angle of `motion-blur`, `hue-rotate` or `rotate`, in degrees clockwise. @attr angle */
  declare angle: Numeric;
  /** The side of a `pixelate` block: in pixels, or in `%` of the longer side. @attr size */
  declare size: Numeric;
  /** What happens at the edges: `clamp`, `mirror`, `wrap`, `transparent`, `keep`, `crop` or `grow`. @attr edge */
  declare edge: EffectOptions['edge'];
  /** The colours that change: `rgb`, or some of those letters. @attr channels */
  declare channels: EffectOptions['channels'];
  /** What becomes of alpha: `auto`, `keep` or `opaque`. @attr alpha */
  declare alpha: EffectOptions['alpha'];
  /** Where neighbours are combined: `srgb` or `linear`. @attr light */
  declare light: EffectOptions['light'];
  /** The rectangles that change, as `x y width height` in pixels or `%`, split by `;`. @attr region */
  declare region: EffectOptions['region'];
  /** How strong the effect is at each pixel: a CSS gradient or `url()`. From script also what `srcObject` takes, or one value for each pixel, which is read each time it is set. @attr mask */
  declare mask: string | PictureSource | MaskValues | null | undefined;
  /** What of a mask counts: `alpha`, `luminance`, `inverse-alpha` or `inverse-luminance`. @attr mask-mode */
  declare maskMode: Keyword<MaskMode>;
  /** What a gradient is laid out on: the `picture`, or the part of it that the `box` shows. @attr mask-origin */
  declare maskOrigin: Keyword<'picture' | 'box'>;
  /** The text of a .cube file, for `lut`. */
  declare table: string | null | undefined;
  /** `natural` filters the file's own pixels. `display` filters at the size shown, and lengths count CSS pixels. @attr resolution */
  declare resolution: Keyword<'natural' | 'display'>;
  /** `css` lets the browser filter a picture whose pixels may not be read, where CSS has the effect. @attr fallback */
  declare fallback: Keyword<'css'>;
  /** Holds an animation, or the frame of a video. @attr paused */
  declare paused: boolean;
  /** Keeps a child image on show, unfiltered, until its first result takes its place. @attr preview */
  declare preview: boolean;

  /** @ignore */
  declare addEventListener: TypedListener<AddEventListenerOptions> & HTMLElement['addEventListener'];
  /** @ignore */
  declare removeEventListener: TypedListener<EventListenerOptions> & HTMLElement['removeEventListener'];

  #isUpgrading = false;
  /** Undefined where the DOM cannot draw. The element is then inert: it keeps its properties, and stays `empty`. */
  readonly #controller: Controller | undefined;

  static {
    // Frameworks look for a property under the attribute's own name, so those that <img> spells in camel case get both.
    this.finalize();
    for (const name of CAMEL_CASED) {
      const accessors = Object.getOwnPropertyDescriptor(this.prototype, name)!;
      Object.defineProperty(this.prototype, name.toLowerCase(), accessors);
    }
  }

  constructor() {
    super();
    const root = this.attachShadow({ mode: 'open' });
    if (canDraw()) {
      if (new.target.elementStyles.length) this.addController(subclassStyles(this));
      this.#controller = new Controller(this, new ShadowView(root, this.attachInternals()), PictureFilter.prototype);
    }
    this.paused = false;
    // This passes over a subclass's own `preview`.
    Reflect.set(PictureFilter.prototype, 'preview', false, this);
    // A value that was set before the upgrade hides the accessor. Lit mends that, but not for these second names.
    for (const name of CAMEL_CASED) {
      const alias = name.toLowerCase() as Lowercase<typeof name>;
      if (!Object.hasOwn(this, alias)) continue;
      const value = this[alias];
      delete this[alias];
      Object.assign(this, { [name]: value });
    }
    // As the source of another picture, the element gives its result.
    registerProvider(this, async (signal) => ImageSource.ofPixels(await abortable(this.getImageData(), signal)));
    // Like an <img>, it loads before it is in a document.
    this.enableUpdating(true);
  }

  /** Where the element stands. It changes as soon as a property is set. */
  get status(): PictureStatus {
    return this.#controller ? statusOf(this.#controller.state) : 'empty';
  }

  /** The reason, while `status` is `error`. */
  get error(): PictureError | null {
    return (this.#controller && errorOf(this.#controller.state)) ?? null;
  }

  /** Whether nothing is under way. As on `<img>`, it is also true without a source and after an error. */
  get complete(): boolean {
    return this.status !== 'loading' && this.status !== 'filtering';
  }

  /** The source's width, or 0 until it is loaded. */
  get naturalWidth(): number {
    return this.#controller?.naturalSize?.width ?? 0;
  }

  /** The source's height, or 0 until it is loaded. */
  get naturalHeight(): number {
    return this.#controller?.naturalSize?.height ?? 0;
  }

  /** The absolute address of the file in use, or ''. */
  get currentSrc(): string {
    return this.#controller?.state.address ?? '';
  }

  /** Resolves when what the properties ask for, however they change meanwhile, is on the canvas. It starts a lazy element. */
  decode(): Promise<void> {
    return this.#controller?.decode() ?? Promise.resolve();
  }

  /** Loads the source again, with any mask or table, past every cache. */
  reload(): void {
    this.#controller?.loadAgain(true);
  }

  /** The pixels of the result, once there is one. */
  async getImageData(): Promise<ImageData> {
    const { data, width, height } = await this.#drawing.read({ pixels: true });
    return new ImageData(data!, width, height);
  }

  /** The result as a file. With options, that is the effect asked for now, on the file's own pixels. A type and a quality, as for a canvas, give the canvas's pixels. */
  async toBlob(type?: string | SaveOptions, quality?: number): Promise<Blob> {
    if (isSaveOptions(type)) return this.#drawing.save(type);
    const { file } = await this.#drawing.read({ file: toFileOptions(type, quality) });
    return file!;
  }

  /** The results as a stream, for a call or a recording. Until its track is stopped, the element also works out of view. */
  captureStream(): MediaStream {
    return this.#drawing.captureStream();
  }

  /** @internal As on `<img>`, this also resets a property that script has set. To unset a number, Vue writes 0 and then calls this. */
  override removeAttribute(name: string): void {
    if (this.hasAttribute(name)) super.removeAttribute(name);
    else this.attributeChangedCallback(String(name).toLowerCase(), null, null);
  }

  /** @internal Lit calls this from every setter, so that `status` need not wait for the update. */
  override requestUpdate(name?: PropertyKey, oldValue?: unknown, options?: PropertyDeclaration): void {
    super.requestUpdate(name, oldValue, options);
    if (name !== undefined) this.#controller?.propertySet(name);
  }

  /**
   * @internal Lit restores properties that were set before the upgrade in its first update. That update
   * is run at once, since a later one would overwrite values that a script sets in between.
   */
  override connectedCallback(): void {
    super.connectedCallback();
    if (this.hasUpdated) return;
    this.#isUpgrading = true;
    this.performUpdate();
    this.#isUpgrading = false;
    this.requestUpdate();
  }

  /** @internal The rest of that first update is skipped: it could fire events before anybody listens. */
  protected override shouldUpdate(): boolean {
    return !this.#isUpgrading;
  }

  /** @internal */
  protected override createRenderRoot(): ShadowRoot {
    return this.shadowRoot!;
  }

  /** The controller, for a member that needs pixels. */
  get #drawing(): Controller {
    if (this.#controller) return this.#controller;
    throw new PictureError('environment', 'This DOM cannot draw, so there are no pixels. Use a browser.');
  }
}

/**
 * False in a simulated DOM, such as jsdom or happy-dom. Every browser has this interface, and neither
 * they nor the usual canvas mocks imitate it, as they do `createImageBitmap` and `OffscreenCanvas`.
 */
function canDraw(): boolean {
  return typeof ImageBitmapRenderingContext !== 'undefined';
}

type TypedListener<Options> = <Type extends keyof PictureEventMap>(
  type: Type,
  listener: (this: PictureFilter, event: PictureEventMap[Type]) => void,
  options?: boolean | Options,
) => void;

const registered = new WeakSet<typeof PictureFilter>();
