// One picture's life, as a pure step. Start reading here.
//
//   status:  empty → loading → filtering → ready       and from the last three → error
//
// A change takes effect in two parts. Its event records the new request at once, and hides what may no
// longer show (`change.ts`, `may-show.ts`). The update that follows starts the work and shows its result (`update.ts`),
// so that several properties set in one go cost one job. Nothing here acts: `commands.ts` compares the state
// before with the state after, and says what the element has to do.

import { changeEffect, changeSource, forgetEarlierSources, setEffect } from './change.js';
import { type Command, commandsFor } from './commands.js';
import { followCss, rememberCssToIgnore } from './css.js';
import type { LifecycleEvent } from './events.js';
import { giveUpFullSize } from './full-size.js';
import { isErrorMended, noteInputStage } from './inputs.js';
import { failJob, holdResult, notePainted } from './job.js';
import { hideForbidden } from './may-show.js';
import { connect, disconnect, rest } from './presence.js';
import { awaitResult } from './promises.js';
import { rememberSizeToIgnore } from './sizing.js';
import { endOvertakenLoad } from './source-drag.js';
import { reviewStandIn } from './stand-in.js';
import { hasPicture, type State, stopJob, tasksOf } from './state.js';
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
    case 'source-emptied':
      return forgetEarlierSources(state);
    case 'effect-set':
      return setEffect(state, event.reading, event.setting);
    case 'css-read':
      return followCss(state, event.values, event.reading);
    case 'restyled':
      return { ...state, unread: { css: true, box: true } };
    case 'resized':
      return hasPicture(state) ? { ...state, unread: { ...state.unread, box: true } } : state;
    case 'print-started':
      return reviewStandIn({ ...awaitResult(state), isPrinting: true }, event.standIn);
    case 'awaited':
      return awaitResult(state, event.needsCanvas);
    case 'captured':
      return { ...state, fullSizeFor: 'stream' };
    case 'canvas-unwanted':
      return giveUpFullSize(state);
    case 'connected':
      return connect(state);
    case 'disconnected':
      return disconnect(state);
    case 'update':
      return update(state, event.page);

    case 'load-started':
      return event.task === state.overtaken?.task ? state : { ...state, address: event.address };
    case 'load-ended':
      if (event.task === state.overtaken?.task) return endOvertakenLoad(state, event.outcome);
      return { ...state, load: { is: 'ended', outcome: event.outcome } };
    case 'input-changed': {
      const changed = noteInputStage(state, event.task, event.stage);
      return isErrorMended(changed) ? changeEffect(changed, state.wanted.effect) : changed;
    }
    case 'rendered':
      return holdResult(state, event.result);
    case 'painted':
      return notePainted(state, event.task, event.result);
    case 'render-failed':
      return failJob(state, event.task, event.error, event.mayWorkShrunk);
    case 'stand-in-ended':
      return { ...state, standIn: { ...state.standIn!, size: event.size, hasFailed: !event.size } };
    case 'timer-ended': {
      // The other timer is a stale job's deadline.
      const isTimeToRest = state.presence.is === 'leaving' && state.presence.timer === event.task;
      return isTimeToRest ? rest(state) : stopJob(state);
    }
    case 'repaint-needed':
      return { ...state, revision: state.revision + 1 };
    case 'measured-again':
      return rememberSizeToIgnore(state, event.measured);
    case 'css-read-again':
      return rememberCssToIgnore(state, event.values);
    case 'progress':
      return state;
  }
}
