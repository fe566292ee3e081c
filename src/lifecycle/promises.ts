// Promises, such as that of `decode()`, wait until nothing is left to do. This file has the one exception.

import { wake } from './presence.js';
import type { State } from './state.js';

export function awaitResult(state: State, needsCanvas = false): State {
  const { render, fullSizeFor } = state;
  return {
    ...wake(state),
    isAwaited: true,
    fullSizeFor: needsCanvas && fullSizeFor === 'nobody' ? 'decode' : fullSizeFor,
    render: render.is === 'running' ? { ...render, followsPromises: false } : render,
  };
}

/**
 * Whether the result of the running job answers the promises, though the job is stale. A video with a new mask for
 * each frame is in a drag that never ends, so they get the first result that is no older than they are.
 */
export function mustAnswerEarly({ render, playback }: State): boolean {
  return playback?.source.motion === 'video' && render.is === 'running' && !!render.deadline && render.followsPromises;
}
