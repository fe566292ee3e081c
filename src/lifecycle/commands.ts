// What the element has to do after a step. Commands follow from the difference between two states, so no
// transition can forget to stop a task, to close a source or to fire an event.

import { PictureError } from '../base/picture-error.js';
import { errorEvent, loadedEvent, type PictureEvent, progressEvent, renderedEvent } from '../sources/events.js';
import type { Source } from '../sources/source.js';
import type { LifecycleEvent } from './events.js';
import { coveredBytesOf } from './full-size.js';
import { mustMeasureAgain } from './sizing.js';
import {
  errorOf,
  heldSourcesOf,
  jobOf,
  loadedSourceOf,
  openSourceOf,
  resultOf,
  type State,
  statusOf,
  tasksOf,
} from './state.js';
import type { RenderResult, RenderTask, Task } from './tasks.js';

export type ElementEvent = PictureEvent | { readonly type: 'load' };

export type Command =
  | { readonly do: 'stop'; readonly task: Task }
  | { readonly do: 'clear-canvas' }
  /** Leave only the screen copy, and free what workers hold for the source, if one is given. */
  | { readonly do: 'give-up-canvas'; readonly source: Source | undefined }
  /** Count this many bytes, in place of the last, as the newest that the page keeps under a screen copy. */
  | { readonly do: 'count-kept'; readonly bytes: number }
  | { readonly do: 'close'; readonly source: Source }
  | { readonly do: 'start'; readonly task: Task }
  /** Free what workers hold for the source and for the canvas. */
  | { readonly do: 'rest'; readonly source: Source | undefined }
  /** Resolve the promises that wait, or reject them with the error. */
  | { readonly do: 'settle'; readonly error: PictureError | undefined }
  /** Bring the shadow DOM in line with the state now. Otherwise the next update does. */
  | { readonly do: 'show' }
  /** Measure the element as it is in the new state, and answer with `measured-again`. */
  | { readonly do: 'measure-again' }
  /** Read the CSS as it is in the new state, and answer with `css-read-again`. */
  | { readonly do: 'read-css-again' }
  | { readonly do: 'request-update' }
  /** Put a result on the canvas, and answer at once with `painted` or `render-failed`. */
  | { readonly do: 'paint'; readonly task: RenderTask; readonly result: RenderResult }
  | { readonly do: 'emit'; readonly event: ElementEvent };

/** The commands, in the order in which they must run. Whatever fires an event is last, since listeners may change anything. */
export function commandsFor(before: State, event: LifecycleEvent, after: State): Command[] {
  const commands: Command[] = [];
  const isStatusNew = statusOf(after) !== statusOf(before);
  const [tasksBefore, tasksAfter] = [tasksOf(before), tasksOf(after)];

  for (const task of tasksBefore) {
    if (!tasksAfter.includes(task)) commands.push({ do: 'stop', task });
  }
  if (before.shown && !after.shown) commands.push({ do: 'clear-canvas' });
  commands.push(...fullSizeCommands(before, event, after));
  const held = heldSourcesOf(after);
  for (const source of new Set([...heldSourcesOf(before), sourceIn(event)])) {
    if (source && !held.includes(source)) commands.push({ do: 'close', source });
  }
  for (const task of tasksAfter) {
    if (!tasksBefore.includes(task)) commands.push({ do: 'start', task });
  }
  if (after.presence.is === 'resting' && before.presence.is !== 'resting') {
    commands.push({ do: 'rest', source: loadedSourceOf(after) }, { do: 'show' });
  }
  if (before.isAwaited && !after.isAwaited) commands.push({ do: 'settle', error: rejectionOf(after) });

  const pageEvent = eventFor(before, event, after);
  const measuresAgain = mustMeasureAgain(before, after);
  // A listener finds the element as its event describes it. Progress changes nothing that shows.
  const isAnnounced = pageEvent && event.type !== 'progress';
  if (isAnnounced || measuresAgain || after.standIn !== before.standIn) commands.push({ do: 'show' });
  if (measuresAgain) commands.push({ do: 'measure-again' });
  if (event.type === 'css-read' && isStatusNew) commands.push({ do: 'read-css-again' });
  if (needsUpdate(before, event, after, isStatusNew)) commands.push({ do: 'request-update' });

  // Only an update paints. By then it has read the CSS, and `hideForbidden` has let the result pass.
  const result = event.type === 'update' && resultOf(after);
  if (result) commands.push({ do: 'paint', task: jobOf(after)!, result });
  if (pageEvent) commands.push({ do: 'emit', event: pageEvent });
  return commands;
}

function fullSizeCommands(before: State, event: LifecycleEvent, after: State): Command[] {
  const bytes = coveredBytesOf(after);
  const isCountNew = bytes !== coveredBytesOf(before) || (bytes > 0 && after.shown !== before.shown);
  if (!isCountNew) return [];
  const count = { do: 'count-kept', bytes } as const;
  if (event.type !== 'canvas-unwanted') return [count];
  // An animation that plays still needs its decoder.
  return [{ do: 'give-up-canvas', source: after.playback ? undefined : openSourceOf(after) }, count];
}

/** The source that a load has brought. It has to be closed if that load was no longer wanted. */
function sourceIn(event: LifecycleEvent): Source | undefined {
  return event.type === 'load-ended' && !(event.outcome instanceof PictureError) ? event.outcome : undefined;
}

export function noPictureError(): PictureError {
  return new PictureError('not-ready', 'There is no picture. Set src or srcObject.');
}

function rejectionOf(state: State): PictureError | undefined {
  return statusOf(state) === 'empty' ? noPictureError() : errorOf(state);
}

/** Whether the step has left something for an update to do. */
function needsUpdate(before: State, event: LifecycleEvent, after: State, isStatusNew: boolean): boolean {
  switch (event.type) {
    case 'update':
      if (after.presence.is === 'resting') return false;
      return (
        isStatusNew ||
        after.shown !== before.shown ||
        after.hasFiredLoad !== before.hasFiredLoad ||
        after.wanted !== after.lastSeen.request
      );
    // CSS is read at the start of an update, or by a caller that asks for one.
    case 'css-read':
      return false;
    case 'load-started':
    case 'input-changed':
      return after.wanted !== before.wanted;
    default:
      return after !== before;
  }
}

/** The DOM event that tells the page of this step, if any. */
function eventFor(before: State, event: LifecycleEvent, after: State): ElementEvent | undefined {
  if (event.type === 'progress') return isProgressWanted(after, event.task) ? progressEvent(event.detail) : undefined;

  const error = errorOf(after);
  if (error && !errorOf(before)) return errorEvent(error);
  const source = openSourceOf(after);
  if (source && !openSourceOf(before)) return loadedEvent(source);
  if (after.hasFiredLoad && !before.hasFiredLoad) return { type: 'load' };
  // Further frames, and repaints, leave the status at `ready` and so fire nothing.
  if (statusOf(after) === 'ready' && statusOf(before) !== 'ready') return renderedEvent(after.shown!.detail);
  return undefined;
}

/** The page hears of the load, and of the job that will make the status `ready`. */
function isProgressWanted(state: State, task: Task): boolean {
  if (task.kind === 'load') return state.load.is === 'loading' && state.load.task === task;
  return task === jobOf(state) && task.request === state.wanted && statusOf(state) === 'filtering';
}
