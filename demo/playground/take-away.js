import { byId, create } from './dom.js';

/** A browser may still be reading a file's address for a while after the click. */
const KEEP_FILE_MS = 60_000;

export function tell(text) {
  byId('taken').textContent = text;
}

async function copy(text) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    // There is no clipboard on plain HTTP, and a visitor can refuse it.
    return false;
  }
}

export async function copyHtml() {
  if (await copy(byId('html').textContent)) return tell('Copied. Put the script and the picture beside your page.');
  getSelection().selectAllChildren(byId('html'));
  tell('The browser would not copy it. It is selected, so you can.');
}

export async function copyLink(link) {
  const isCopied = await copy(link);
  tell(
    isCopied
      ? 'Copied. The link holds the settings, but no picture.'
      : 'The browser would not copy it. It is in the address bar.',
  );
}

/** Saves the result. The element filters the file's own pixels, so this is the full size however small it is shown. */
export async function download(result, sourceName) {
  const name = `${sourceName.replace(/\.\w+$/, '')}-filtered.png`;
  tell('Making the file…');
  try {
    const href = URL.createObjectURL(await result.toBlob('image/png'));
    create('a', { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), KEEP_FILE_MS);
    tell(`Downloading ${name} at full size.`);
  } catch (error) {
    tell(`The file could not be made. ${error.message}`);
  }
}
