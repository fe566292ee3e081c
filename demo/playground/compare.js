import { byId } from './dom.js';
import { onSourceSize } from './source-size.js';

/**
 * Lays the original and the result out at one scale, split by a divider or side by side.
 * `offsetOfOriginal()` says how far its middle lies from the result's.
 */
export function setUpComparison(original, result, offsetOfOriginal) {
  const [stage, divider] = [byId('stage'), byId('divider')];
  let isDragging = false;

  function showDivider() {
    stage.style.setProperty('--split', `${divider.value}%`);
  }

  function drag({ clientX }) {
    const { left, width } = stage.getBoundingClientRect();
    divider.value = (100 * (clientX - left)) / width;
    showDivider();
  }

  function showView() {
    stage.dataset.view = byId('view').querySelector(':checked').value;
    divider.hidden = stage.dataset.view !== 'divider';
  }

  // `crop` and `grow` change the result's size, and the two must still line up.
  function keepSize(name, { width, height }) {
    stage.style.setProperty(`--${name}-width`, width);
    stage.style.setProperty(`--${name}-height`, height);
  }
  onSourceSize(original, (size) => keepSize('before', size));
  result.addEventListener('modified-picture-loaded', ({ detail: size }) => keepSize('after', size));
  result.addEventListener('modified-picture-loaded', () => {
    const [x, y] = offsetOfOriginal();
    stage.style.setProperty('--offset-x', x);
    stage.style.setProperty('--offset-y', y);
  });

  stage.addEventListener('pointerdown', (event) => {
    // When the picture is zoomed, a drag beside the handle moves it instead.
    isDragging =
      !divider.hidden && !event.button && (!stage.hasAttribute('data-zoomed') || event.target.matches('.handle'));
    if (!isDragging) return;
    stage.setPointerCapture(event.pointerId);
    // A finger may be about to scroll the page.
    if (event.pointerType !== 'touch') drag(event);
  });
  stage.addEventListener(
    'pointermove',
    (event) => isDragging && stage.hasPointerCapture(event.pointerId) && drag(event),
  );
  divider.addEventListener('input', showDivider);
  byId('view').addEventListener('change', showView);
  showDivider();
  showView();
}
