// The page's side of memory.spec.mjs. Each case uses the sample, and returns what stays in use.
import { MediaTracker, Picture, PixelGrabber } from '../../dist/picture-filter.min.js';

const SAMPLE = '/demo/sample.jpg';
const COLLECTIONS = 10;

async function loaded() {
  const picture = new Picture(SAMPLE, { width: 8 });
  await picture.blur(1);
  return picture;
}

async function tracked() {
  const tracker = new MediaTracker();
  tracker.addImage(SAMPLE, 0, 8);
  await tracker.waitForAll();
  return tracker;
}

const CASES = {
  held: loaded,
  dropped: async () => (await loaded()).getPicture(),
  async disposedBesideHeld() {
    const [disposed, held] = await Promise.all([loaded(), loaded()]);
    disposed.dispose();
    return held;
  },
  tracked,
  async removed() {
    const tracker = await tracked();
    tracker.removeImage(SAMPLE);
    return tracker;
  },
  async droppedTracker() {
    const tracker = await tracked();
    const other = tracker.addImage(new ImageData(8, 8));
    await tracker.waitForAll();
    return other;
  },
  async grabbed() {
    const grabber = new PixelGrabber(new Picture(SAMPLE), { width: 8, height: 8 });
    await grabber.grabPixels();
    return grabber;
  },
};

export async function run(name) {
  const kept = (globalThis.kept = await CASES[name]());
  for (let round = 0; round < COLLECTIONS; round++) await globalThis.gc({ type: 'major', execution: 'async' });
  const { fetch } = globalThis;
  let isFreed = false;
  globalThis.fetch = (...request) => ((isFreed = true), fetch(...request));
  await new Picture(SAMPLE).load();
  return { isFreed, keptWidth: (kept.getPicture?.() ?? kept).width };
}
