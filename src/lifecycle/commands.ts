// What the element has to do after a step. Commands follow from the difference between two states, so no
// transition can forget to stop a task, to close a source or to fire an event.

import { PictureError } from '../base/picture-error.js';
import { errorEvent, loadedEvent, type PictureEvent, progressEvent, renderedEvent } from '../sources/events.js';
import type { Source } from '../sources/source.js';
import type { LifecycleEvent } from './events.js';
import { mustMeasureAgain } from './sizing.js';
import { errorOf, heldSourceOf, jobOf, openSourceOf, type State, statusOf, tasksOf } from './state.js';
import type { Task } from './tasks.js';

export type ElementEvent = PictureEvent | { readonly type: 'load' };

export type Command =
  | { readonly do: 'stop'; readonly task: Task }
  | { readonly do: 'clear-canvas' }
  | { readonly do: 'close'; readonly source: Source }
  | { readonly do: 'start'; readonly task: Task }
  /** Free what workers hold for the source and for the canvas. */
  | { readonly do: 'rest'; readonly source: Source | undefined }
  /** Resolve the promises that wait, or reject them with the error. */
  | { readonly do: 'settle'; readonly error: PictureError | undefined }
  /** Measure the element as it is in the new state, and answer with `measured-again`. */
  | { readonly do: 'measure-again' }
  /** `isForFrame` is set where the picture only moves on, so that nothing but the canvas will change. */
  | { readonly do: 'request-update'; readonly isForFrame: boolean }
  | { readonly do: 'emit'; readonly event: ElementEvent };

/** The commands, in the order in which they must run. An event is always last, since its listeners may change anything. */
export function commandsFor(before: State, event: LifecycleEvent, after: State): Command[] {
  const commands: Command[] = [];
  const [tasksBefore, tasksAfter] = [tasksOf(before), tasksOf(after)];

  for (const task of tasksBefore) {
    if (!tasksAfter.includes(task)) commands.push({ do: 'stop', task });
  }
  if (before.shown && !after.shown) commands.push({ do: 'clear-canvas' });
  for (const source of [heldSourceOf(before), sourceIn(event)]) {
    if (source && source !== heldSourceOf(after)) commands.push({ do: 'close', source });
  }
  for (const task of tasksAfter) {
    if (!tasksBefore.includes(task)) commands.push({ do: 'start', task });
  }
  if (after.presence.is === 'resting' && before.presence.is !== 'resting') {
    commands.push({ do: 'rest', source: heldSourceOf(after) });
  }
  if (before.isAwaited && !after.isAwaited) commands.push({ do: 'settle', error: rejectionOf(after) });
  if (mustMeasureAgain(before, after)) commands.push({ do: 'measure-again' });
  if (needsUpdate(before, event, after)) {
    commands.push({ do: 'request-update', isForFrame: isFrameEvent(before, event) });
  }

  const pageEvent = eventFor(before, event, after);
  if (pageEvent) commands.push({ do: 'emit', event: pageEvent });
  return commands;
}

/** The source that a load has brought. It has to be closed if that load was no longer wanted. */
function sourceIn(event: LifecycleEvent): Source | undefined {
  return event.type === 'load-ended' && !(event.outcome instanceof PictureError) ? event.outcome : undefined;
}

function rejectionOf(state: State): PictureError | undefined {
  if (statusOf(state) !== 'empty') return errorOf(state);
  return new PictureError('not-ready', 'There is no picture. Set src or srcObject.');
}

/** Any change calls for an update. An update calls for another only if it has fired an event or changed the request. */
function needsUpdate(before: State, event: LifecycleEvent, after: State): boolean {
  if (after === before) return false;
  if (event.type !== 'update') return true;
  return (
    statusOf(after) !== statusOf(before) || after.loaded !== before.loaded || after.wanted !== after.lastSeen.request
  );
}

function isFrameEvent(before: State, { type }: LifecycleEvent): boolean {
  return (type === 'repaint-needed' || type === 'rendered') && !!before.playback && statusOf(before) === 'ready';
}

/** The DOM event that tells the page of this step, if any. */
function eventFor(before: State, event: LifecycleEvent, after: State): ElementEvent | undefined {
  if (event.type === 'progress') return isProgressWanted(after, event.task) ? progressEvent(event.detail) : undefined;

  const error = errorOf(after);
  if (error && !errorOf(before)) return errorEvent(error);
  const source = openSourceOf(after);
  if (source && !openSourceOf(before)) return loadedEvent(source);
  if (after.loaded !== before.loaded) return { type: 'load' };
  // Further frames, and repaints, leave the status at `ready` and so fire nothing.
  if (statusOf(after) === 'ready' && statusOf(before) !== 'ready') return renderedEvent(after.shown!.detail);
  return undefined;
}

/** The page hears of the load, and of the job that will make the status `ready`. */
function isProgressWanted(state: State, task: Task): boolean {
  if (task.kind === 'load') return tasksOf(state).includes(task);
  return task === jobOf(state) && task.request === state.wanted && statusOf(state) === 'filtering';
}
