// Everything that can happen to an element's picture.

import type { PictureError } from '../base/picture-error.js';
import type { Size } from '../base/pixels.js';
import type { InputKey } from '../engine/step-inputs.js';
import type { PictureProgressDetail } from '../sources/events.js';
import type { Source } from '../sources/source.js';
import type { EffectRequest } from './effect-request.js';
import type { Look } from './look.js';
import type { SourceRequest } from './request.js';
import type { Resolution } from './resolution.js';
import type { CssValues, InputStage } from './state.js';
import type { InputTask, LoadTask, Placement, RenderResult, RenderTask, StandInTask, TimerTask } from './tasks.js';

/** What the element's properties say, with its CSS applied. */
export interface EffectReading {
  /** The same object for as long as the values are the same. */
  readonly effect: EffectRequest;
  /** The effect's inputs, and those of values that are invalid, overridden by CSS, or not used yet. */
  readonly named: readonly InputKey[];
}

/** A script has set `effect`, `mask` or `table`, perhaps to the value that it had. */
export interface InputSetting {
  /** The masks and overlays that the value holds as objects. */
  readonly pictures: readonly unknown[];
  /** Whether it is an effect that is no text. */
  readonly isArray: boolean;
}

/** What the browser could show in place of the canvas. */
export interface StandInOffer {
  /** The value of CSS `filter` that stands for the effect. */
  readonly filter: string;
  /** Whether the element has `fallback="css"`. */
  readonly isFallback: boolean;
}

/** What an open source should be rendered as. Each is undefined where it depends on a box, and there is none. */
export interface Measurement {
  readonly resolution: Resolution | undefined;
  readonly look: Look | undefined;
  /** Set where the element has no box, so that nothing of its result is seen. */
  readonly isHidden?: boolean;
  /** Whether the result alone has more bytes than the page keeps under screen copies. */
  readonly isTooLargeToKeep?: boolean;
}

/** What an update finds on the page. Whatever is optional takes time to read, and is left out where it cannot matter. */
export interface Observation {
  /** The time, in ms. */
  readonly now: number;
  /** Set where `mustStartLoad` says so. */
  readonly placement?: Placement;
  /** Set where `mustMeasure` says so. */
  readonly measurement?: Measurement;
  /** The same for an overtaken source that has loaded. */
  readonly overtaken?: Measurement;
  /** Set for a source that moves. */
  readonly audience?: Audience;
  readonly standIn?: StandInOffer;
}

/** Who would see the next frame. */
export interface Audience {
  readonly isPaused: boolean;
  readonly isSeen: boolean;
  readonly isCaptured: boolean;
  readonly prefersLessMotion: boolean;
}

/** What the page does. These come at once, as from a setter, so that `status` is never behind. */
export type PageEvent =
  | { readonly type: 'source-set'; readonly source: SourceRequest | undefined }
  /** The child that is the source had no address for a moment, which has passed by the time that this is known. */
  | { readonly type: 'source-emptied' }
  | { readonly type: 'effect-set'; readonly reading: EffectReading; readonly setting?: InputSetting }
  /** The CSS has been read. `reading` is made with the values that `cssToFollow` gives. */
  | { readonly type: 'css-read'; readonly values: CssValues; readonly reading: EffectReading }
  /** A style of the element may have changed. */
  | { readonly type: 'restyled' }
  /** Its size on the screen may have changed. */
  | { readonly type: 'resized' }
  /** Someone has asked for a promise of the wanted picture. */
  | { readonly type: 'awaited'; readonly needsCanvas: boolean }
  /** The results are copied to a stream from now on. */
  | { readonly type: 'captured' }
  /** The page keeps too many full-size canvases, and this one has been unchanged for longest. */
  | { readonly type: 'canvas-unwanted' }
  /** The page is about to be printed, and the picture is still on its way. It counts as `awaited` too. */
  | { readonly type: 'print-started'; readonly standIn: StandInOffer | undefined }
  | { readonly type: 'connected' }
  | { readonly type: 'disconnected' };

/** What tasks and commands answer. */
export type Answer =
  | { readonly type: 'load-started'; readonly task: LoadTask; readonly address: string }
  | { readonly type: 'load-ended'; readonly task: LoadTask; readonly outcome: Source | PictureError }
  | { readonly type: 'input-changed'; readonly task: InputTask; readonly stage: InputStage }
  | { readonly type: 'rendered' | 'painted'; readonly task: RenderTask; readonly result: RenderResult }
  | {
      readonly type: 'render-failed';
      readonly task: RenderTask;
      readonly error: PictureError;
      /** Whether the cause may be a canvas that is too large for the device. */
      readonly mayWorkShrunk: boolean;
    }
  | { readonly type: 'progress'; readonly task: LoadTask | RenderTask; readonly detail: PictureProgressDetail }
  /** Without a size, the image has failed. */
  | { readonly type: 'stand-in-ended'; readonly task: StandInTask; readonly size: Size | undefined }
  | { readonly type: 'timer-ended'; readonly task: TimerTask }
  /** The source has a new frame, or the canvas has gone blank. */
  | { readonly type: 'repaint-needed' }
  | { readonly type: 'measured-again'; readonly measured: Resolution | undefined }
  | { readonly type: 'css-read-again'; readonly values: CssValues };

/** Comes once after any number of other events, in a microtask. Only an update starts to load or to render, or paints. */
export interface UpdateEvent {
  readonly type: 'update';
  readonly page: Observation;
}

export type LifecycleEvent = PageEvent | Answer | UpdateEvent;
