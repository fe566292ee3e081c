import { byId, create } from './dom.js';

const LIST = new Intl.ListFormat('en-GB');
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

export async function copyHtml({ kind }, assets) {
  const isCamera = kind === 'camera';
  const files = LIST.format(['the script', ...(isCamera ? [] : [`the ${kind}`]), ...assets.map(({ name }) => name)]);
  const advice = `Put ${files} beside your page.${isCamera ? ' The camera needs HTTPS or localhost.' : ''}`;
  if (await copy(byId('html').textContent)) return tell(`Copied. ${advice}`);
  getSelection().selectAllChildren(byId('html'));
  tell('The browser would not copy it. It is selected, so you can.');
}

export async function copyLink(link, assets) {
  const outcome = (await copy(link))
    ? 'Copied. The link holds the settings, but no picture.'
    : 'The browser would not copy it. It is in the address bar.';
  const own = assets.filter(({ isOwn }) => isOwn).map(({ name }) => name);
  tell(own.length ? `${outcome} A link cannot hold ${LIST.format(own)}, so send that with it.` : outcome);
}

/** Saves the result, or a video's frame on show. It has the source's full size, however small it is shown. */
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
