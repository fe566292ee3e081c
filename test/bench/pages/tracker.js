import { MediaTracker } from '../../../dist/picture-filter.min.js';
import { race } from '../timing.js';

const SIDE = 8;

async function smallFile() {
  const canvas = new OffscreenCanvas(SIDE, SIDE);
  canvas.getContext('2d').fillRect(0, 0, SIDE, SIDE);
  return canvas.convertToBlob();
}

/** Adds the entries, waits for them under a listener that asks as a progress display would, and removes them. */
async function track(count, sourceAt, idAt) {
  const tracker = new MediaTracker();
  const pictures = Array.from({ length: count }, (_, index) => tracker.addImage(sourceAt(), idAt(index)));
  tracker.addEventListener('progress', () => tracker.checkAll(true) || tracker.isErrorAny());
  if (!(await tracker.waitForAll())) throw tracker.getErrorsAny()[0].error;
  for (const picture of pictures) tracker.removeImage(picture);
  return pictures;
}

/** The median ms for each count. With `loads`, each entry is a file of its own to decode. Else all share one loaded picture. */
export async function run({ loads, ownIds }, counts, runs) {
  const file = await smallFile();
  const [loaded] = await track(
    1,
    () => file,
    () => 0,
  );
  const idAt = (index) => (ownIds ? index : 0);
  const contenders = counts.map((count) => ({
    async run() {
      const pictures = await track(count, () => (loads ? file.slice() : loaded), idAt);
      if (loads) for (const picture of pictures) picture.dispose();
    },
  }));
  return (await race(contenders, runs)).map(({ ms }) => ms);
}
