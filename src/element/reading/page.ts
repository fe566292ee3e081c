// All that an element reads from the page. Nothing here writes to it.

import { attempt } from '../../base/failure.js';
import { PictureError } from '../../base/picture-error.js';
import type { Size } from '../../base/pixels.js';
import { settings } from '../../base/settings.js';
import { toCssFilter } from '../../effects/to-steps.js';
import type { Audience, Measurement, Observation, StandInOffer } from '../../lifecycle/events.js';
import type { Box } from '../../lifecycle/look.js';
import { fileResolution, followsBox } from '../../lifecycle/request.js';
import { mustMeasure } from '../../lifecycle/sizing.js';
import { type CssValues, hasLoadFailed, isJobDue, openSourceOf, type State } from '../../lifecycle/state.js';
import { masksFollowBox, planAt, type Resolution } from '../../lifecycle/resolution.js';
import type { Placement } from '../../lifecycle/tasks.js';
import { mustStartLoad } from '../../lifecycle/update.js';
import { DEFAULT_SIZE } from '../../sources/decode/image-element.js';
import type { Source } from '../../sources/source.js';
import type { PageListener } from '../page-listener.js';
import type { ShadowView } from '../screen/shadow-view.js';
import { magnificationOf } from '../watching/magnification.js';
import { type PageWindow, viewOf } from '../watching/shared-watches.js';
import { readColorScheme } from '../watching/style-probe.js';
import { reducedMotion, type Watches } from '../watching/watches.js';
import { readCssValues } from './css-values.js';
import { displayResolution, fittedSize } from './display-size.js';
import { type EffectHost, EffectReader } from './effect-reader.js';
import { screenCopyFor } from './screen-copy.js';
import { shownArea } from './shown-area.js';
import { type SourceHost, SourceReader } from './source-reader.js';

export type ElementHost = SourceHost & EffectHost & { paused: boolean; fallback: string | null | undefined };

export class Page {
  readonly source: SourceReader;
  readonly effect: EffectReader;
  readonly #host: ElementHost;
  readonly #view: ShadowView;
  readonly #watches: Watches;

  constructor(host: ElementHost, view: ShadowView, watches: Watches, accessors: EffectHost, listener: PageListener) {
    this.source = new SourceReader(host, accessors, listener);
    this.effect = new EffectReader(host, accessors);
    this.#host = host;
    this.#view = view;
    this.#watches = watches;
  }

  /** The address that those of masks and tables count from. */
  get baseAddress(): string {
    return this.#host.baseURI;
  }

  get window(): PageWindow {
    return viewOf(this.#host);
  }

  get isInView(): boolean {
    return this.#watches.isInView;
  }

  /** Out of the document there is no style, so the last values stay. */
  readCss({ css }: State): CssValues {
    return this.#host.isConnected ? readCssValues(this.#host) : css.values;
  }

  /** What an update in this state needs to know. */
  observe(state: State): Observation {
    const { isCaptured } = this.#view.presenter;
    const motion = openSourceOf(state)?.motion;
    const isFar = state.load.is === 'waiting' && this.source.isLazy && !this.#watches.isNear;
    const mayNeedStandIn = state.isPrinting || (hasLoadFailed(state) && this.#isFallback);
    return {
      now: performance.now(),
      placement: mustStartLoad(state, isFar, isCaptured) ? this.#readPlacement() : undefined,
      measurement: mustMeasure(state) ? this.measure(state) : undefined,
      overtaken: state.overtaken?.source && this.measure(state, state.overtaken.source),
      audience: motion && this.#readAudience(motion, isCaptured),
      standIn: mayNeedStandIn ? this.offerStandIn(state) : undefined,
    };
  }

  /** The resolution and the look that an open source should have. */
  measure(state: State, source = openSourceOf(state)!): Measurement {
    const box = this.#readBox();
    const measurement = this.#measureBox(state, source, box);
    const { resolution } = measurement;
    if (!resolution || !masksFollowBox(state.wanted.effect, resolution)) return measurement;
    const hasBox = !!box.size.width && !!box.size.height;
    return { ...measurement, resolution: hasBox ? this.#withShownArea(state, box, resolution) : undefined };
  }

  #withShownArea(state: State, box: Box, resolution: Resolution): Resolution {
    // A size that is not allowed fails in the job.
    const result = attempt(() => planAt(state.wanted.effect, resolution).result);
    if (result instanceof PictureError) return resolution;
    const style = getComputedStyle(this.#view.presenter.canvas);
    // Where `object-fit` does not scale it, a pixel of the canvas is a CSS pixel.
    return { ...resolution, shown: shownArea(result, { ...box, ...readFitting(style) }, style.objectPosition) };
  }

  #measureBox(state: State, source: Source, box: Box): Measurement {
    const hasBox = !!box.size.width && !!box.size.height;
    const colorScheme = source.isVector ? readColorScheme(this.#view.probe) : undefined;
    if (followsBox(state.wanted)) {
      const natural = this.source.naturalSize(state) ?? source.size;
      const resolution = hasBox ? displayResolution(state.wanted.effect, source, natural, box) : undefined;
      return { resolution, look: this.#host.isConnected ? { colorScheme } : undefined, isHidden: !hasBox };
    }

    const resolution = fileResolution(source.size);
    // Reducing a frame takes longer than blurring it, and a <video> too is scaled as a canvas is.
    if (source.motion === 'video') return { resolution, look: {} };
    const plan = attempt(() => planAt(state.wanted.effect, resolution));
    // The job will meet the same error, and report it.
    if (plan instanceof PictureError) return { resolution, look: {} };
    const isTooLargeToKeep = 4 * plan.result.width * plan.result.height > settings.maxKeptBytes;
    if (!hasBox) {
      // A huge SVG that is hidden is drawn small too, until a box tells better.
      const needsCopy = source.isVector && isTooLargeToKeep && isJobDue(state);
      const guess = { ...box, size: DEFAULT_SIZE, objectFit: 'contain' };
      return {
        resolution,
        look: needsCopy ? { copy: screenCopyFor(source, plan, guess) } : undefined,
        isHidden: true,
        isTooLargeToKeep,
      };
    }
    // The page may style the canvas through its part.
    const { canvas } = this.#view.presenter;
    const canvasBox = { ...box, ...readFitting(getComputedStyle(canvas)) };
    const copy = screenCopyFor(source, plan, canvasBox, magnificationOf(canvas, box.size));
    return { resolution, look: { colorScheme, copy }, isTooLargeToKeep };
  }

  /** What the browser could show in place of the canvas, if it has a filter for the effect. */
  offerStandIn(state: State): StandInOffer | undefined {
    const { source, effect } = state.wanted;
    // Pixels and canvases have no address, and that of a video is of no use to an <img>.
    if (effect.error || source?.kind === 'video' || (source?.kind === 'object' && !state.address)) return undefined;
    const filter = attempt(() =>
      toCssFilter(effect.list, effect.options, this.#standInScale(state), this.#standInSize(state)),
    );
    // A list that the browser does not accept would leave the picture bare.
    const isAccepted = typeof filter === 'string' && CSS.supports('filter', filter);
    return isAccepted ? { filter, isFallback: this.#isFallback } : undefined;
  }

  get #isFallback(): boolean {
    return String(this.#host.fallback).trim().toLowerCase() === 'css';
  }

  /** The CSS pixels that a length of the effect counts for on the stand-in. */
  #standInScale({ wanted, standIn }: State): number {
    const file = standIn?.size;
    if (!file || followsBox(wanted)) return 1;
    const { width, height } = fittedSize(file, this.#readBox()) ?? file;
    // Without a box there is nothing to go by, and a scale of 0 would leave the picture bare.
    return Math.max(width / file.width, height / file.height) || 1;
  }

  /** The CSS pixels that the stand-in covers, which lengths in `%` count. Without a box there is nothing to go by. */
  #standInSize({ wanted, standIn }: State): Size | undefined {
    if (!wanted.effect.needsSize) return undefined;
    const box = this.#readBox();
    const size = standIn?.size ? (fittedSize(standIn.size, box) ?? standIn.size) : box.size;
    return size.width && size.height ? size : standIn?.size;
  }

  /** The size is that of the content box, whatever transforms apply. */
  #readBox(): Box {
    const { element } = this.#view.box;
    const style = getComputedStyle(element);
    const pixels = (length: string): number => (length.endsWith('px') ? parseFloat(length) : 0);
    const size = { width: pixels(style.width), height: pixels(style.height) };
    return { size, pixelRatio: viewOf(element).devicePixelRatio, ...readFitting(style) };
  }

  #readPlacement(): Placement {
    const box = this.#readBox();
    // Only a box without a width depends on its parent's.
    const room = box.size.width || this.#host.parentElement?.clientWidth || Infinity;
    return { isInView: this.isInView, box, room };
  }

  #readAudience(motion: Source['motion'], isCaptured: boolean): Audience {
    return {
      isPaused: this.#host.paused,
      isSeen: this.isInView && !this.#host.ownerDocument.hidden,
      isCaptured,
      // It does not hold a video, whose every frame would pay for the query.
      prefersLessMotion: motion === 'animation' && reducedMotion(this.#host).matches,
    };
  }
}

function readFitting({ objectFit, imageRendering }: CSSStyleDeclaration): Pick<Box, 'objectFit' | 'isPixelated'> {
  return { objectFit, isPixelated: /pixelated|crisp/.test(imageRendering) };
}
