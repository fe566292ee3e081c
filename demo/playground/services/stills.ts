// The thumbnails and the backdrop get a small still, so they cost the same for a picture of any size, and for a video.
import { Picture, type PictureSource } from 'picture-filter';
import type { Size } from '../settings/types.js';
import { BOAT, HARBOUR, type Source, videoOf } from '../state/source.js';
import { sourceOf, type Stills } from '../state/state.js';
import { store } from '../state/store.js';

const [WIDTH, HEIGHT] = [216, 144];
/** The picture is this many times as large as its detail, so that fine effects can be told apart. */
const ZOOM = 2.4;
const LONGEST_SIDE = 2048;
const SAMPLE_SIZE = { width: 1200, height: 800 };
/** A clip may fade in, and a camera has to find its exposure, so a second frame is taken this much later. */
const SECOND_STILL_MS = 1500;

/** A small bitmap of a picture's middle. */
async function makeDetail(source: PictureSource, size: Size, zoom = ZOOM): Promise<ImageBitmap> {
  const cover = zoom * Math.max(WIDTH / size.width, HEIGHT / size.height);
  const scale = Math.min(1, cover, LONGEST_SIDE / Math.max(size.width, size.height));
  const [width, height] = [size.width, size.height].map((side) => Math.ceil(side * scale));
  const picture = new Picture(source, { width, height });
  try {
    await picture.load();
    const [across, down] = [Math.min(WIDTH, width), Math.min(HEIGHT, height)];
    return await createImageBitmap(picture.getPicture()!, (width - across) >> 1, (height - down) >> 1, across, down);
  } finally {
    picture.dispose();
  }
}

async function makeStills({ srcObject }: Source, size: Size): Promise<Stills> {
  const detail = await (srcObject ? makeDetail(srcObject, size) : makeDetail(HARBOUR.name, SAMPLE_SIZE));
  return { detail, cutOut: srcObject ? detail : await makeDetail(BOAT.name, SAMPLE_SIZE, 1) };
}

async function takeStills(source: Source): Promise<void> {
  const { loaded } = store.state;
  if (loaded?.source !== source || sourceOf(store.state) !== source) return;
  const changed = await makeStills(source, loaded.size).then(
    (stills) => ({ stills }),
    ({ message }: Error) => ({ notice: `The thumbnails could not be made. ${message}` }),
  );
  if (sourceOf(store.state) === source) store.update(changed);
}

export function keepStills(): void {
  let last: Source | undefined;
  store.subscribe((state) => {
    const source = sourceOf(state);
    // The result comes first.
    if (source === last || state.loaded?.source !== source || state.outcome.is === 'working') return;
    last = source;
    const take = (): void => void takeStills(source);
    take();
    const video = videoOf(source);
    if (!video) return;
    setTimeout(take, SECOND_STILL_MS);
    video.onpause = take;
  });
}
