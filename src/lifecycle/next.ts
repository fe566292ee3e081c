// One picture's life, as a pure step. Start reading here.
//
//   status:  empty → loading → filtering → ready       and from the last three → error
//
// A change takes effect in two parts. Its event records the new request at once, and hides what may no
// longer show (`change.ts`, `may-show.ts`). The update that follows starts the work (`update.ts`), so that
// several properties set in one go cost one job. Nothing here acts: `commands.ts` compares the state
// before with the state after, and says what the element has to do.

import { changeEffect, changeSource } from './change.js';
import { type Command, commandsFor } from './commands.js';
import type { LifecycleEvent } from './events.js';
import { hideForbidden } from './may-show.js';
import { awaitResult, mustAnswerEarly } from './promises.js';
import { connect, disconnect, rest } from './presence.js';
import { rememberSizeToIgnore } from './sizing.js';
import { IDLE, type State, stopJob, tasksOf } from './state.js';
import { update } from './update.js';

export function next(before: State, event: LifecycleEvent): [State, Command[]] {
  const isLateAnswer = 'task' in event && !tasksOf(before).includes(event.task);
  const after = isLateAnswer ? before : hideForbidden(apply(before, event));
  return [after, commandsFor(before, event, after)];
}

function apply(state: State, event: LifecycleEvent): State {
  switch (event.type) {
    case 'source-set':
      return changeSource(state, event.source);
    case 'effect-set':
      return changeEffect(state, event.effect);
    case 'awaited':
      return awaitResult(state);
    case 'connected':
      return connect(state);
    case 'disconnected':
      return disconnect(state);
    case 'update':
      return update(state, event.page);

    case 'load-started':
      return { ...state, address: event.address };
    case 'load-ended':
      return { ...state, load: { is: 'ended', outcome: event.outcome } };
    case 'rendered': {
      // A stale job's result shows too, but only the wanted request makes the status `ready`.
      const { request, revision, isFiltered } = event.task;
      const isAwaited = state.isAwaited && !mustAnswerEarly(state);
      return { ...state, render: IDLE, isAwaited, shown: { ...event.result, request, revision, isFiltered } };
    }
    case 'render-failed': {
      const isStale = event.task.request !== state.wanted;
      return { ...state, render: isStale ? IDLE : { is: 'failed', error: event.error } };
    }
    case 'timer-ended': {
      // The other timer is a stale job's deadline.
      const isTimeToRest = state.presence.is === 'leaving' && state.presence.timer === event.task;
      return isTimeToRest ? rest(state) : stopJob(state);
    }
    case 'repaint-needed':
      return { ...state, revision: state.revision + 1 };
    case 'measured-again':
      return rememberSizeToIgnore(state, event.measured);
    case 'progress':
      return state;
  }
}
