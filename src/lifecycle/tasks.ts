// Asynchronous work, as plain data. A task runs for exactly as long as the state holds it, and an answer
// from one that the state no longer holds is ignored.

import type { Pixels, Size } from '../base/pixels.js';
import type { InputKey } from '../engine/step-inputs.js';
import type { Rendered, Source } from '../sources/source.js';
import type { WorkerCanvas } from '../workers/pool/worker-canvas.js';
import type { Box, Look, ScreenCopy } from './look.js';
import type { CompleteRequest, SourceRequest } from './request.js';

/** Where an element is before it has its picture. */
export interface Placement {
  readonly isInView: boolean;
  readonly box: Box;
  /** The width that the picture may take, where the box has none yet. */
  readonly room: number;
}

/** Opens a source. It answers with `load-started`, `progress` and `load-ended`. */
export interface LoadTask {
  readonly kind: 'load';
  readonly request: SourceRequest;
  readonly placement: Placement;
}

/**
 * Keeps a mask or a table. A script's object is read at once, and an address is downloaded beside the source or for a
 * job. It answers with `input-changed`.
 */
export interface InputTask {
  readonly kind: 'input';
  readonly key: InputKey;
  readonly bypassesCache: boolean;
}

/** Renders a request, for `paint` to show. It answers with `progress`, and with `rendered` or `render-failed`. */
export interface RenderTask {
  readonly kind: 'render';
  readonly source: Source;
  readonly request: CompleteRequest;
  readonly look: Look;
  /** The state's `revision` when it started. */
  readonly revision: number;
  /** How many results of the same source have been shown before it, as the frames of a video are. */
  readonly shownCount: number;
  /** Whether the result on show is of the same request. No event then tells of this one. */
  readonly isRepaint: boolean;
  /** False where the result is the unfiltered picture. */
  readonly isFiltered: boolean;
  /** Whether the file's size stands in for that of a box, which the element does not have yet. */
  readonly isGuess: boolean;
  /** Whether it renders fewer pixels than the request has, because the device gave no canvas for all of them. */
  readonly isShrunk: boolean;
  /** Whether the element had no box when the job started. */
  readonly isHidden: boolean;
  /** Whether only the look's screen copy is to be shown, with no full-size canvas under it. */
  readonly isOnlyCopy: boolean;
  /**
   * Whether a worker may paint over the canvas on show. One that does so cannot be stopped in time, so
   * this is allowed only for the same source, and only if both results are filtered or both are not.
   */
  readonly mayPaintInPlace: boolean;
}

/** What a render task has made. */
export interface RenderResult {
  /** The result's size. The canvas is smaller where the task is shrunk. */
  readonly size: Size;
  readonly rendered: Rendered;
  /** The canvas that a worker has painted. Without one, `rendered` has the pixels, unless the copy is all there is. */
  readonly canvas?: WorkerCanvas;
  /** The pixels of the look's screen copy. */
  readonly copy?: Pixels & Pick<ScreenCopy, 'is'>;
}

/** Loads an `<img>` of a source, to show under a CSS filter. It answers with `stand-in-ended`. */
export interface StandInTask {
  readonly kind: 'stand-in';
  readonly request: SourceRequest;
}

/** Plays a source that moves. It answers with `repaint-needed` for each frame. */
export interface PlayTask {
  readonly kind: 'play';
  readonly source: Source;
}

/** Answers with `timer-ended`. */
export interface TimerTask {
  readonly kind: 'timer';
  readonly ms: number;
}

export type Task = LoadTask | InputTask | RenderTask | StandInTask | PlayTask | TimerTask;
