// Joins the parts of the playground: the controls edit `settings`, and the rest follows from them.
import '../../dist/picture-filter.min.js';
import { ownAsset } from './assets.js';
import { Camera } from './camera.js';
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
import { Player } from './player.js';
import { sampleDetails, sampleFor } from './samples.js';
import { assetsOf, defaultSettings, toAttributes } from './settings.js';
import { showSnippet } from './snippet.js';
import { onSourceSize } from './source-size.js';
import { cameraSource, closeSource, fileSource } from './sources.js';
import { Stack } from './stack.js';
import { watchStatus } from './status.js';
import { copyHtml, copyLink, download, tell } from './take-away.js';
import { setUpZoom } from './zoom.js';

/** Safari throws when a page rewrites its address as often as a slider moves. */
const LINK_DELAY_MS = 300;
/** A clip may fade in, and a camera has to find its exposure, so the thumbnails take a second frame this much later. */
const SECOND_STILL_MS = 1500;

const [original, result] = [byId('original'), byId('result')];
const showStatus = watchStatus(result, () => assetsOf(settings));
const gallery = new Gallery((name) => stack.replaceSelected(name));
const stack = new Stack({ changed, onSelect: (name, place) => gallery.mark(name, place) });
const maskEditor = new MaskEditor(changed);
const player = new Player(updateDetail);
const camera = new Camera({ onStream: useCamera, complain: notify });
/** The sources of the visitor's file and of the camera, where there are any, and the source on show. */
let fromFile, fromCamera, source;
let settings = defaultSettings();
let attributes = {};
let linkTimer, stillTimer;

function notify(text) {
  byId('notice').textContent = text;
}

function showSource() {
  const next = fromCamera ?? fromFile ?? sampleFor(settings);
  if (next === source) return;
  source = next;
  const properties = { src: sampleFor(settings).name, srcObject: source.srcObject };
  for (const element of [original, result]) Object.assign(element, properties);
  original.alt = source.alt;
  player.setVideo(source.video);
  clearTimeout(stillTimer);
  byId('sample').hidden = !source.srcObject;
}

function show() {
  showSource();
  const next = toAttributes(settings);
  for (const name of Object.keys(attributes)) if (!(name in next)) result.removeAttribute(name);
  for (const [name, value] of Object.entries(next)) result.setAttribute(name, value);
  attributes = next;
  showSnippet(source, settings);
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

/** The thumbnails and the backdrop get a still, also of a video: filtering its frames for each would be too slow. */
async function updateDetail() {
  if (!original.naturalWidth) return;
  const [shown, size] = [source, { width: original.naturalWidth, height: original.naturalHeight }];
  // The result comes first. Its errors are shown elsewhere.
  await result.decode().catch(() => {});
  if (shown !== source) return;
  try {
    const bitmaps = shown.srcObject ? [await makeDetail(shown.srcObject, size)] : await sampleDetails();
    if (shown === source) showDetail(...bitmaps);
  } catch (error) {
    if (shown === source) notify(`The thumbnails could not be made. ${error.message}`);
  }
}

/** Opens a picture or a clip. Without a file, it goes back to the samples. */
function openSource(file) {
  closeSource(fromFile);
  fromFile = file && fileSource(file);
  camera.turnOff();
  show();
}

/** Without a stream, it goes back to what was on show before the camera. */
function useCamera(stream) {
  closeSource(fromCamera);
  fromCamera = stream && cameraSource(stream);
  show();
}

function openTable(file) {
  if (!stack.useTable(ownAsset(file)))
    notify(`A list holds ${MOST_EFFECTS} effects. Remove one to make room for the table.`);
}

original.addEventListener('picture-loaded', () => {
  updateDetail();
  if (source.video) stillTimer = setTimeout(updateDetail, SECOND_STILL_MS);
});
result.addEventListener('picture-loaded', ({ detail: size }) => stack.setLengthScale(lengthScaleOf(size)));
onSourceSize(original, (size) => maskEditor.setPictureSize(size));
original.addEventListener('picture-error', () => {
  clearTimeout(stillTimer);
  player.setVideo(undefined);
  showDetail(null);
});

byId('add').addEventListener('click', () => {
  stack.add();
  gallery.focus();
});
byId('sample').addEventListener('click', () => {
  openSource(undefined);
  byId('open').focus();
});
byId('copy-html').addEventListener('click', () => copyHtml(source, assetsOf(settings)));
byId('copy-link').addEventListener('click', () => copyLink(writeLink(settings), assetsOf(settings)));
byId('download').addEventListener('click', () => download(result, source.name));
window.addEventListener('hashchange', followLink);
takeFiles({ openSource, openTable, complain: notify });
setUpComparison(original, result, () => sourceOffset(settings));
setUpZoom(result);
logEvents(result);

followLink();
