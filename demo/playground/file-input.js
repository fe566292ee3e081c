import { byId } from './dom.js';

/** Calls `open` with a file that is picked, dropped or pasted, and `complain` for a drop without one. */
export function takeFiles(open, complain) {
  const picker = byId('file');
  const highlight = (isOn) => document.body.classList.toggle('dropping', isOn);
  const isForField = ({ target, dataTransfer }) =>
    target instanceof HTMLInputElement && !dataTransfer.types.includes('Files');

  /** Of several files, the first picture. A type can be missing or wrong, so any other is still tried. */
  function take([...files]) {
    const file = files.find(({ type }) => type.startsWith('image/')) ?? files[0];
    if (file) open(file);
    return Boolean(file);
  }

  byId('open').addEventListener('click', () => picker.click());
  picker.addEventListener('change', () => {
    take(picker.files);
    // Otherwise the same file could not be picked twice.
    picker.value = '';
  });
  document.addEventListener('paste', (event) => take(event.clipboardData.files) && event.preventDefault());
  document.addEventListener('dragover', (event) => {
    if (isForField(event)) return;
    event.preventDefault();
    highlight(true);
  });
  document.addEventListener('dragleave', () => highlight(false));
  document.addEventListener('drop', (event) => {
    highlight(false);
    if (isForField(event)) return;
    event.preventDefault();
    if (!take(event.dataTransfer.files))
      complain('That was not a file. Save the picture first, or copy it and paste it here.');
  });
}
