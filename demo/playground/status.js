import { byId } from './dom.js';

const LEADS = { 'invalid-effect': 'A setting needs a change.', 'too-large': 'That is too large.' };

export const milliseconds = (duration) => `${duration.toFixed(duration < 10 ? 1 : 0)} ms`;

/** A visitor knows a file by its name, not by its blob: address. */
function describe({ code, message }, assets) {
  const reason = assets.reduce((text, { address, name }) => text.split(address).join(name), message);
  return `${LEADS[code] ?? 'This picture cannot be shown.'}\n${reason}`;
}

/**
 * Shows the time taken, the progress and any error. Call what it returns after a change to the element.
 * `assetsInUse()` gives the files whose addresses an error may hold.
 */
export function watchStatus(result, assetsInUse) {
  const [progress, timing, error] = ['progress', 'timing', 'error'].map(byId);

  function show() {
    const message = result.error ? describe(result.error, assetsInUse()) : '';
    // An alert is read out whenever it is written.
    if (error.textContent !== message) error.textContent = message;
    if (result.error) timing.textContent = '';
    if (result.complete) progress.removeAttribute('value');
    progress.hidden = result.complete;
    byId('download').disabled = Boolean(result.error);
  }

  result.addEventListener('picture-progress', ({ detail: { loaded, total } }) => {
    if (total) progress.value = loaded / total;
    else progress.removeAttribute('value');
  });
  result.addEventListener('picture-loaded', () => progress.removeAttribute('value'));
  result.addEventListener('modified-picture-loaded', ({ detail: { width, height, duration } }) => {
    timing.textContent = `${width} × ${height} in ${milliseconds(duration)}`;
    show();
  });
  result.addEventListener('picture-error', show);
  return show;
}
