// All that an element knows about its picture, as one value, and what follows from it.

import { PictureError } from '../base/picture-error.js';
import type { Size } from '../base/pixels.js';
import type { InputKey } from '../engine/step-inputs.js';
import type { ModifiedPictureLoadedDetail } from '../sources/events.js';
import type { Source } from '../sources/source.js';
import { NO_EFFECT } from './effect-request.js';
import type { PictureRequest } from './request.js';
import type { Resolution } from './resolution.js';
import type { InputTask, LoadTask, PlayTask, RenderResult, RenderTask, StandInTask, Task, TimerTask } from './tasks.js';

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
   * `followsPromises` is set if it started after every promise that waits was asked for. A `result` waits for the next
   * update, which paints it.
   */
  | {
      readonly is: 'running';
      readonly task: RenderTask;
      readonly deadline?: TimerTask;
      readonly followsPromises: boolean;
      readonly result?: RenderResult;
    }
  /** The wanted effect is not valid. */
  | { readonly is: 'invalid'; readonly error: PictureError }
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

/** What is on the canvas. */
export interface Shown extends Pick<RenderTask, 'request' | 'look' | 'revision' | 'shownCount' | 'isFiltered'> {
  readonly size: Size;
  readonly detail: ModifiedPictureLoadedDetail;
  /** Whether the full-size canvas is what is seen, lies under a screen copy, has no box, or is gone and has left only a copy. */
  readonly fullSize: 'seen' | 'covered' | 'hidden' | 'gone';
}

/** The load of an earlier source, which goes on in a drag of sources. The page hears nothing of it. */
export interface Overtaken {
  readonly task: LoadTask;
  /** Set once it has loaded. */
  readonly source?: Source;
}

/** The request that `reviewStaleJob` last saw, and when it last saw a new one. The gaps tell a drag from a single change. */
export interface LastSeen {
  readonly request: PictureRequest;
  readonly changedAt: number;
  /** How many sources the present drag has had. */
  readonly sources: number;
}

export type CssValues = Readonly<Partial<Record<'effect' | 'radius' | 'amount' | 'angle', string>>>;

/** The `--picture-*` properties. */
export interface Css {
  /** The values that the wanted effect was made with. */
  readonly values: CssValues;
  /** Values to ignore. A rule on `:state()` set them, so following them would change the state again, for ever. */
  readonly ignored?: CssValues;
}

export type InputStage = 'waiting' | 'loading' | 'open' | 'failed';

/** The masks and colour tables. They outlive a job, so that a drag does not load them again. */
export interface Inputs {
  /** All that the properties name, whether or not the wanted effect reads them. */
  readonly named: readonly InputKey[];
  readonly loads: readonly { readonly task: InputTask; readonly stage: InputStage }[];
  /** Whether a mask that had failed is being read again, and the error ends if that works. */
  readonly mayEndError: boolean;
}

/** An `<img>` under a CSS filter, which shows where the canvas cannot: without CORS, or in print before the load. */
export interface StandIn {
  readonly task: StandInTask;
  readonly filter: string;
  /** The image's size, once it has loaded. */
  readonly size?: Size;
  readonly hasFailed?: boolean;
}

export interface State {
  readonly wanted: PictureRequest;
  readonly css: Css;
  /** What may have changed on the page since the last update, and so has to be read by the next. */
  readonly unread: { readonly css?: boolean; readonly box?: boolean };
  readonly load: Load;
  readonly overtaken: Overtaken | undefined;
  readonly inputs: Inputs;
  readonly render: Render;
  /** What is on the canvas. It may be for an earlier request, even for an earlier source. */
  readonly shown: Shown | undefined;
  readonly standIn: StandIn | undefined;
  /** Whether the wanted source's picture has had a result on the canvas. Loading it again does not undo that. */
  readonly hasBeenShown: boolean;
  /** Whether `load` has fired for the wanted source. */
  readonly hasFiredLoad: boolean;
  /** Counts the reasons to paint the same request again: a new frame, a new look, or a canvas that has gone blank. */
  readonly revision: number;
  readonly playback: PlayTask | undefined;
  readonly sizing: Sizing;
  readonly presence: Presence;
  /** The address of the file in use, or ''. */
  readonly address: string;
  readonly lastSeen: LastSeen;
  /** Whether a promise waits for the wanted picture. */
  readonly isAwaited: boolean;
  /** Who needs all of the result's pixels on the canvas: `decode()` until it resolves, or a stream for good. */
  readonly fullSizeFor: 'nobody' | 'decode' | 'stream';
  /** Whether the page is being printed, and waits for it. */
  readonly isPrinting: boolean;
}

export const IDLE: Render = { is: 'idle' };
export const FOLLOWING: Sizing = { is: 'following' };

const NOTHING: PictureRequest = { source: undefined, effect: NO_EFFECT, resolution: undefined };

export const INITIAL_STATE: State = {
  wanted: NOTHING,
  css: { values: {} },
  unread: {},
  load: { is: 'none' },
  overtaken: undefined,
  inputs: { named: [], loads: [], mayEndError: false },
  render: IDLE,
  shown: undefined,
  standIn: undefined,
  hasBeenShown: false,
  hasFiredLoad: false,
  revision: 0,
  playback: undefined,
  sizing: FOLLOWING,
  presence: { is: 'detached' },
  address: '',
  lastSeen: { request: NOTHING, changedAt: -Infinity, sources: 0 },
  isAwaited: false,
  fullSizeFor: 'nobody',
  isPrinting: false,
};

export function errorOf({ load, render }: State): PictureError | undefined {
  if (load.is === 'failed') return load.error;
  return render.is === 'invalid' || render.is === 'failed' ? render.error : undefined;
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

/** The wanted source, whether or not the page has been told of it. */
export function loadedSourceOf(state: State): Source | undefined {
  const { load } = state;
  if (load.is === 'ended' && !(load.outcome instanceof PictureError)) return load.outcome;
  return openSourceOf(state);
}

/** The sources that the state has to close some day. One may be listed twice. */
export function heldSourcesOf(state: State): Source[] {
  return [loadedSourceOf(state), state.overtaken?.source, jobOf(state)?.source].filter((source) => !!source);
}

export function hasLoadFailed({ load }: State): boolean {
  return load.is === 'failed' || (load.is === 'ended' && load.outcome instanceof PictureError);
}

export function jobOf({ render }: State): RenderTask | undefined {
  return render.is === 'running' ? render.task : undefined;
}

/** The job's result, while it waits to be painted. */
export function resultOf({ render }: State): RenderResult | undefined {
  return render.is === 'running' ? render.result : undefined;
}

/** What the canvas will hold once the job, if there is one, has ended. */
export function newestOf(state: State): RenderTask | Shown | undefined {
  return jobOf(state) ?? state.shown;
}

/** Whether there is a picture that a change of the element's box may concern. */
export function hasPicture(state: State): boolean {
  return state.load.is === 'open' || state.standIn !== undefined;
}

/** Whether the source is open, and neither the canvas nor a job has the wanted picture. */
export function isJobDue(state: State): boolean {
  if (state.load.is !== 'open' || errorOf(state)) return false;
  const newest = newestOf(state);
  if (newest?.request !== state.wanted || newest.revision !== state.revision) return true;
  return state.fullSizeFor !== 'nobody' && !jobOf(state) && state.shown!.fullSize === 'gone';
}

/** The work that is under way in this state. */
export function tasksOf({ load, overtaken, inputs, render, standIn, playback, presence }: State): Task[] {
  const tasks: Task[] = inputs.loads.map(({ task }) => task);
  if (load.is === 'loading') tasks.push(load.task);
  if (overtaken && !overtaken.source) tasks.push(overtaken.task);
  if (render.is === 'running') tasks.push(render.task);
  if (render.is === 'running' && render.deadline) tasks.push(render.deadline);
  if (standIn) tasks.push(standIn.task);
  if (playback) tasks.push(playback);
  if (presence.is === 'leaving') tasks.push(presence.timer);
  return tasks;
}

/** The state without its job, if it has one. */
export function stopJob(state: State): State {
  return state.render.is === 'running' ? { ...state, render: IDLE } : state;
}
