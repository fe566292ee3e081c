// Everything that can happen to an element's picture.

import type { PictureError } from '../base/picture-error.js';
import type { PictureProgressDetail } from '../sources/events.js';
import type { Source } from '../sources/source.js';
import type { EffectRequest, Resolution, SourceRequest } from './request.js';
import type { RenderResult } from './state.js';
import type { LoadTask, RenderTask, TimerTask } from './tasks.js';

/** What an update finds on the page. */
export interface Observation {
  /** The time, in ms. */
  readonly now: number;
  /** What the wanted effect's `check()` gives. */
  readonly refusal: PictureError | undefined;
  /** False for a lazy element that is far from the viewport. */
  readonly mayLoad: boolean;
  /** False while the element is paused, or nobody sees or captures it. For an animation, also if the user asks for less motion. */
  readonly mayMove: boolean;
  /** The resolution that an open source should have. Undefined where that depends on a box, and there is none. */
  readonly measured: Resolution | undefined;
}

/** What the page does. These come at once, as from a setter, so that `status` is never behind. */
export type PageEvent =
  | { readonly type: 'source-set'; readonly source: SourceRequest | undefined }
  | { readonly type: 'effect-set'; readonly effect: EffectRequest }
  /** Someone has asked for a promise of the wanted picture. */
  | { readonly type: 'awaited' }
  | { readonly type: 'connected' }
  | { readonly type: 'disconnected' };

/** What tasks and commands answer. */
export type Answer =
  | { readonly type: 'load-started'; readonly task: LoadTask; readonly address: string }
  | { readonly type: 'load-ended'; readonly task: LoadTask; readonly outcome: Source | PictureError }
  | { readonly type: 'rendered'; readonly task: RenderTask; readonly result: RenderResult }
  | { readonly type: 'render-failed'; readonly task: RenderTask; readonly error: PictureError }
  | { readonly type: 'progress'; readonly task: LoadTask | RenderTask; readonly detail: PictureProgressDetail }
  | { readonly type: 'timer-ended'; readonly task: TimerTask }
  /** The source has a new frame, or the canvas has gone blank or no longer suits the screen. */
  | { readonly type: 'repaint-needed' }
  | { readonly type: 'measured-again'; readonly measured: Resolution | undefined };

/** Comes once after any number of other events, in a microtask. Only an update starts to load or to render. */
export interface UpdateEvent {
  readonly type: 'update';
  readonly page: Observation;
}

export type LifecycleEvent = PageEvent | Answer | UpdateEvent;
