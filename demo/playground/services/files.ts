// Takes the files that are picked, dropped or pasted.
import { Picture } from 'picture-filter';
import { ownAsset, standInsOf, withMissingAsset } from '../settings/assets.js';
import { changeSettings, useTable } from '../state/changes.js';
import { showFile } from '../state/history.js';
import type { Source } from '../state/source.js';
import { NO_MESSAGES } from '../state/state.js';
import { store } from '../state/store.js';
import { isAnimated } from './animation.js';
import { makeVideo } from './videos.js';

/** Some systems give these files no type. */
const CLIP_NAME = /\.(mp4|m4v|mov|webm|mkv|ogv)$/i;

const isClip = ({ type, name }: File): boolean => type.startsWith('video/') || CLIP_NAME.test(name);
const isTable = ({ name }: File): boolean => /\.cube$/i.test(name);

/** The file on show stays until this one has proved to be a picture or a clip. */
async function openSource(file: File): Promise<void> {
  const video = isClip(file) && makeVideo({ loop: true, preload: 'auto' });
  const srcObject = video || file;
  const source: Source = {
    kind: video ? 'clip' : 'picture',
    name: file.name,
    alt: file.name.replace(/\.\w+$/, ''),
    srcObject,
    ...(video && { clip: file }),
  };
  store.update({ opening: source, ...NO_MESSAGES });
  const trial = new Picture(srcObject, { width: 1, height: 1 });
  const outcome = await trial.load().then(
    async () => showFile(video ? source : { ...source, isAnimated: await isAnimated(file) }),
    ({ message }: Error) => ({
      opening: undefined,
      fileProblem: `This picture cannot be shown.\n${file.name}: ${message}`,
    }),
  );
  trial.dispose();
  if (store.state.opening === source) store.update(outcome);
}

/** Puts a file where a link has asked for it by name, and says whether one had. */
function fillIn(file: File): boolean {
  const { settings } = store.state;
  const isMissing = standInsOf(settings).some(({ standsInFor }) => standsInFor === file.name);
  if (isMissing) store.update(changeSettings(withMissingAsset(settings, ownAsset(file))));
  return isMissing;
}

/** Of several files, the first table and the first picture or clip. A type can be wrong, so any other is still tried. */
export function takeFiles(given: readonly File[]): void {
  const files = given.filter((file) => !fillIn(file));
  const table = files.find(isTable);
  const source =
    files.find((file) => file.type.startsWith('image/') || isClip(file)) ?? (table ? undefined : files.at(0));
  if (source) void openSource(source);
  if (table) store.update(useTable(ownAsset(table)));
}

export function watchDropsAndPastes(): void {
  const highlight = (isOn: boolean): boolean => document.body.classList.toggle('dropping', isOn);
  const isForField = ({ target, dataTransfer }: DragEvent): boolean =>
    target instanceof HTMLInputElement && !dataTransfer?.types.includes('Files');

  document.addEventListener('paste', (event) => {
    const files = [...(event.clipboardData?.files ?? [])];
    if (files.length) event.preventDefault();
    takeFiles(files);
  });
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
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length) takeFiles(files);
    else store.update({ notice: 'That was not a file. Save the picture or clip first, or copy it and paste it here.' });
  });
}
