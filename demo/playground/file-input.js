import { byId } from './dom.js';
import { isClip } from './sources.js';

const isTable = ({ name }) => /\.cube$/i.test(name);

/** Hands on the files that are picked, dropped or pasted, and calls `complain` for a drop without one. */
export function takeFiles({ openSource, openTable, complain }) {
  const picker = byId('file');
  const highlight = (isOn) => document.body.classList.toggle('dropping', isOn);
  const isForField = ({ target, dataTransfer }) =>
    target instanceof HTMLInputElement && !dataTransfer.types.includes('Files');

  /** Of several files, the first table and the first picture or clip. A type can be wrong, so any other is still tried. */
  function take([...files]) {
    const table = files.find(isTable);
    const source =
      files.find((file) => file.type.startsWith('image/') || isClip(file)) ?? (table ? undefined : files[0]);
    if (source) openSource(source);
    if (table) openTable(table);
    return files.length > 0;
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
      complain('That was not a file. Save the picture or clip first, or copy it and paste it here.');
  });
}
