import { byId, create } from './dom.js';
import { milliseconds } from './status.js';

const LONGEST_LOG = 50;

const DETAILS = {
  'picture-progress': ({ phase, loaded, total }) =>
    `${phase} ${total ? `${Math.round((100 * loaded) / total)}%` : `${loaded} bytes`}`,
  'picture-loaded': ({ width, height }) => `${width} × ${height}`,
  'modified-picture-loaded': ({ duration }) => milliseconds(duration),
  'picture-error': ({ error }) => error.code,
};

/** Lists the element's events as they fire, newest first. */
export function logEvents(element) {
  const log = byId('events');
  for (const [type, describe] of Object.entries(DETAILS)) {
    element.addEventListener(type, ({ detail }) => {
      // A run of progress takes one line, or it would push all else out.
      if (detail.phase && log.firstChild?.dataset.phase === detail.phase) log.firstChild.remove();
      const line = [create('code', {}, type), ' ', create('span', {}, describe(detail))];
      log.prepend(create('li', { 'data-type': type, 'data-phase': detail.phase }, ...line));
      log.children[LONGEST_LOG]?.remove();
    });
  }
}
