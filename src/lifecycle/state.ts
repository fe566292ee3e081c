// All that an element knows about its picture, as one value, and what follows from it.

import { PictureError } from '../base/picture-error.js';
import type { Size } from '../base/pixels.js';
import type { ModifiedPictureLoadedDetail } from '../sources/events.js';
import type { Source } from '../sources/source.js';
import type { EffectRequest, PictureRequest, Resolution, SourceRequest } from './request.js';
import type { LoadTask, PlayTask, RenderTask, Task, TimerTask } from './tasks.js';

export type PictureStatus = 'empty' | 'loading' | 'filtering' | 'ready' | 'error';

/** How far the wanted source has come. */
export type Load =
  /** No source is wanted. */
  | { readonly is: 'none' }
  /** Loading has yet to start. A lazy element stays here until it is near the viewport. */
  | { readonly is: 'waiting' }
  | { readonly is: 'loading'; readonly task: LoadTask }
  /** The page has not been told yet. The next update with a valid effect makes it `open` or `failed`. */
  | { readonly is: 'ended'; readonly outcome: Source | PictureError }
  | { readonly is: 'open'; readonly source: Source }
  | { readonly is: 'failed'; readonly error: PictureError };

/** The element's one job. There is never a second, so no backlog can build. */
export type Render =
  | { readonly is: 'idle' }
  /**
   * The job is stale when its request is not the wanted one. In a drag, a stale job may go on until `deadline`.
   * `followsPromises` is set if it started after every promise that waits was asked for.
   */
  | {
      readonly is: 'running';
      readonly task: RenderTask;
      readonly deadline?: TimerTask;
      readonly followsPromises: boolean;
    }
  /** The wanted effect is not valid. */
  | { readonly is: 'refused'; readonly error: PictureError }
  /** The job for the wanted request failed. */
  | { readonly is: 'failed'; readonly error: PictureError };

export type Presence =
  | { readonly is: 'connected' }
  /** Out of the document, with work to do. Like an `<img>`, the element loads there too. */
  | { readonly is: 'detached' }
  /** Out of the document, and about to rest. The delay makes a move within the document cost nothing. */
  | { readonly is: 'leaving'; readonly timer: TimerTask }
  /** Out of the document. It does no work, and workers hold nothing for it. */
  | { readonly is: 'resting' };

/** Whether the wanted resolution was measured, or guessed because the element had no box. */
export type Sizing =
  /** It follows each measurement, except one that equals `ignored`. */
  | { readonly is: 'following'; readonly ignored?: Resolution }
  /** It should come from the box, but there is none, so the file's own size stands in. */
  | { readonly is: 'guessing' }
  /** A box has since shown that the file's own size is right. */
  | { readonly is: 'guessed-right' }
  /** The first box after a guess has another size. This lasts until `measured-again`, while `mayShow` hides the guess. */
  | { readonly is: 'guessed-wrong' };

/** What a job has put on the canvas. */
export interface RenderResult {
  /** The result's size. The canvas is smaller where the device has none that large. */
  readonly size: Size;
  readonly detail: ModifiedPictureLoadedDetail;
}

export type Shown = RenderResult & Pick<RenderTask, 'request' | 'revision' | 'isFiltered'>;

export interface State {
  readonly wanted: PictureRequest;
  readonly load: Load;
  readonly render: Render;
  /** What is on the canvas. It may be for an earlier request, even for an earlier source. */
  readonly shown: Shown | undefined;
  /** The last source for which `load` has fired. */
  readonly loaded: SourceRequest | undefined;
  /** Counts the reasons to paint the same request again: a new frame, a new look, or a canvas that has gone blank. */
  readonly revision: number;
  readonly playback: PlayTask | undefined;
  readonly sizing: Sizing;
  readonly presence: Presence;
  /** The address of the file in use, or ''. */
  readonly address: string;
  /** The request that `reviewStaleJob` last saw, and when it last saw a new one. The gaps tell a drag from a single change. */
  readonly lastSeen: { readonly request: PictureRequest; readonly changedAt: number };
  /** Whether a promise waits for the wanted picture. */
  readonly isAwaited: boolean;
}

export const IDLE: Render = { is: 'idle' };
export const FOLLOWING: Sizing = { is: 'following' };

export function initialState(effect: EffectRequest): State {
  const wanted = { source: undefined, effect, resolution: undefined };
  return {
    wanted,
    load: { is: 'none' },
    render: IDLE,
    shown: undefined,
    loaded: undefined,
    revision: 0,
    playback: undefined,
    sizing: FOLLOWING,
    presence: { is: 'detached' },
    address: '',
    lastSeen: { request: wanted, changedAt: -Infinity },
    isAwaited: false,
  };
}

export function errorOf({ load, render }: State): PictureError | undefined {
  if (load.is === 'failed') return load.error;
  return render.is === 'refused' || render.is === 'failed' ? render.error : undefined;
}

export function statusOf(state: State): PictureStatus {
  if (state.load.is === 'none') return 'empty';
  if (errorOf(state)) return 'error';
  if (state.load.is !== 'open') return 'loading';
  return state.shown?.request === state.wanted ? 'ready' : 'filtering';
}

/** The source, once the page has been told of it. */
export function openSourceOf({ load }: State): Source | undefined {
  return load.is === 'open' ? load.source : undefined;
}

/** The source that the state has to close some day, whether or not the page has been told of it. */
export function heldSourceOf(state: State): Source | undefined {
  const { load } = state;
  if (load.is === 'ended' && !(load.outcome instanceof PictureError)) return load.outcome;
  return openSourceOf(state);
}

export function hasLoadFailed({ load }: State): boolean {
  return load.is === 'failed' || (load.is === 'ended' && load.outcome instanceof PictureError);
}

export function jobOf({ render }: State): RenderTask | undefined {
  return render.is === 'running' ? render.task : undefined;
}

/** Whether the source is open, and neither the canvas nor a job has the wanted picture. */
export function isJobDue(state: State): boolean {
  if (state.load.is !== 'open' || errorOf(state)) return false;
  const newest = jobOf(state) ?? state.shown;
  return newest?.request !== state.wanted || newest.revision !== state.revision;
}

/** The work that is under way in this state. */
export function tasksOf({ load, render, playback, presence }: State): Task[] {
  const tasks: Task[] = [];
  if (load.is === 'loading') tasks.push(load.task);
  if (render.is === 'running') tasks.push(render.task);
  if (render.is === 'running' && render.deadline) tasks.push(render.deadline);
  if (playback) tasks.push(playback);
  if (presence.is === 'leaving') tasks.push(presence.timer);
  return tasks;
}

/** The state without its job, if it has one. */
export function stopJob(state: State): State {
  return state.render.is === 'running' ? { ...state, render: IDLE } : state;
}
