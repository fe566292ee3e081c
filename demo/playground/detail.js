import { Picture } from '../../dist/picture-filter.min.js';

const [WIDTH, HEIGHT] = [216, 144];
/** The picture is this many times as large as its detail, so that fine effects can be told apart. */
const ZOOM = 2.4;
const LONGEST_SIDE = 2048;

/** A small bitmap of a picture's middle. With it, the thumbnails cost the same for a picture of any size. */
export async function makeDetail(source, size, zoom = ZOOM) {
  const cover = zoom * Math.max(WIDTH / size.width, HEIGHT / size.height);
  const scale = Math.min(1, cover, LONGEST_SIDE / Math.max(size.width, size.height));
  const [width, height] = [size.width, size.height].map((side) => Math.ceil(side * scale));
  const picture = new Picture(source, { width, height });
  try {
    await picture.load();
    const [across, down] = [Math.min(WIDTH, width), Math.min(HEIGHT, height)];
    return await createImageBitmap(picture.getPicture(), (width - across) >> 1, (height - down) >> 1, across, down);
  } finally {
    picture.dispose();
  }
}
