// Joins the parts of the playground: the controls edit `settings`, and the rest follows from them.
import '../../dist/picture-filter.min.js';
import { ownAsset } from './assets.js';
import { lengthScaleOf, MOST_EFFECTS } from './catalogue.js';
import { setUpComparison } from './compare.js';
import { makeDetail } from './detail.js';
import { byId } from './dom.js';
import { logEvents } from './event-log.js';
import { takeFiles } from './file-input.js';
import { Gallery } from './gallery.js';
import { sourceOffset } from './growth.js';
import { describeMissing, readLink, writeLink } from './link/link.js';
import { MaskEditor } from './mask/editor.js';
import { editOptions } from './options.js';
import { sampleDetails, sampleFor } from './samples.js';
import { assetsOf, defaultSettings, toAttributes } from './settings.js';
import { showSnippet } from './snippet.js';
import { Stack } from './stack.js';
import { watchStatus } from './status.js';
import { copyHtml, copyLink, download, tell } from './take-away.js';
import { setUpZoom } from './zoom.js';

/** Safari throws when a page rewrites its address as often as a slider moves. */
const LINK_DELAY_MS = 300;

const [original, result] = [byId('original'), byId('result')];
const showStatus = watchStatus(result, () => assetsOf(settings));
const gallery = new Gallery((name) => stack.replaceSelected(name));
const stack = new Stack({ changed, onSelect: (name, place) => gallery.mark(name, place) });
const maskEditor = new MaskEditor(changed);
/** The visitor's picture, if there is one, and the picture on show. */
let ownPicture, picture;
let settings = defaultSettings();
let attributes = {};
let linkTimer;

function notify(text) {
  byId('notice').textContent = text;
}

function showPicture() {
  const next = ownPicture ?? sampleFor(settings);
  if (next === picture) return;
  picture = next;
  const source = { src: sampleFor(settings).name, srcObject: picture.file };
  for (const element of [original, result]) Object.assign(element, source);
  original.alt = picture.alt;
  byId('sample').hidden = !ownPicture;
}

function show() {
  showPicture();
  const next = toAttributes(settings);
  for (const name of Object.keys(attributes)) if (!(name in next)) result.removeAttribute(name);
  for (const [name, value] of Object.entries(next)) result.setAttribute(name, value);
  attributes = next;
  showSnippet(picture, settings);
  showStatus();
  notify('');
  tell('');
}

function saveLink() {
  history.replaceState(null, '', writeLink(settings));
}

function changed() {
  show();
  clearTimeout(linkTimer);
  linkTimer = setTimeout(saveLink, LINK_DELAY_MS);
}

function followLink() {
  clearTimeout(linkTimer);
  let problem;
  try {
    settings = readLink(location.hash);
    problem = describeMissing(settings);
  } catch (error) {
    settings = defaultSettings();
    problem = `This link could not be read: ${error.message}. The playground starts afresh.`;
  }
  stack.edit(settings);
  maskEditor.edit(settings.mask);
  editOptions(settings.options, changed);
  show();
  notify(problem);
}

function showDetail(bitmap, cutOut) {
  gallery.showPicture(bitmap, cutOut);
  byId('backdrop').srcObject = bitmap;
}

/** Without a file, it goes back to the samples. */
function openPicture(file) {
  ownPicture = file && { file, name: file.name, alt: file.name.replace(/\.\w+$/, '') };
  show();
}

function openTable(file) {
  if (!stack.useTable(ownAsset(file)))
    notify(`A list holds ${MOST_EFFECTS} effects. Remove one to make room for the table.`);
}

original.addEventListener('picture-loaded', async ({ detail: size }) => {
  const shown = picture;
  // The result comes first. Its errors are shown elsewhere.
  await result.decode().catch(() => {});
  if (shown !== picture) return;
  try {
    const bitmaps = shown.file ? [await makeDetail(shown.file, size)] : await sampleDetails();
    if (shown === picture) showDetail(...bitmaps);
  } catch (error) {
    if (shown === picture) notify(`The thumbnails could not be made. ${error.message}`);
  }
});
result.addEventListener('picture-loaded', ({ detail: size }) => stack.setLengthScale(lengthScaleOf(size)));
original.addEventListener('picture-loaded', ({ detail: size }) => maskEditor.setPictureSize(size));
original.addEventListener('picture-error', () => showDetail(null));

byId('add').addEventListener('click', () => {
  stack.add();
  gallery.focus();
});
byId('sample').addEventListener('click', () => {
  openPicture(undefined);
  byId('open').focus();
});
byId('copy-html').addEventListener('click', () => copyHtml(assetsOf(settings)));
byId('copy-link').addEventListener('click', () => copyLink(writeLink(settings), assetsOf(settings)));
byId('download').addEventListener('click', () => download(result, picture.name));
window.addEventListener('hashchange', followLink);
takeFiles({ openPicture, openTable, complain: notify });
setUpComparison(original, result, () => sourceOffset(settings));
setUpZoom(result);
logEvents(result);

followLink();
