import { makeImage, Picture, PixelGrabber } from '../dist/picture-filter.min.js';

const WIDTH = 900;
const HEIGHT = 600;
const PAPER = 0xfffffaf5;

const collage = document.querySelector('#collage');
document.querySelector('#effect').onchange = ({ target }) => (collage.effect = target.value);

// Four pictures, one download. A grabber waits for the effect, and reads its result.
const photo = new Picture('sample.jpg');
const small = new Picture('sample.jpg', { width: 600 });
const sepia = new Picture('sample.jpg');
const outline = new Picture('sample.jpg');
sepia.apply('sepia');
outline.apply('grayscale sobel invert');

// Cells that no grab reaches are left alone, so they make the borders.
const pixels = new Uint32Array(WIDTH * HEIGHT).fill(PAPER);

/** Grabs a rectangle of a picture to the place (left, top) of the collage. A negative scansize runs from the bottom row up. */
async function paste(picture, [x, y, width, height], [left, top], { flip = false } = {}) {
  const offset = (flip ? top + height - 1 : top) * WIDTH + left;
  const grabber = new PixelGrabber(picture, { x, y, width, height, pixels, offset, scansize: flip ? -WIDTH : WIDTH });
  if (!(await grabber.grabPixels())) throw grabber.error;
}

try {
  await Promise.all([
    paste(small, [12, 20, 576, 360], [12, 12]),
    paste(photo, [295, 545, 282, 204], [12, 384]),
    paste(photo, [295, 545, 282, 204], [306, 384], { flip: true }),
    paste(sepia, [905, 250, 288, 282], [600, 12]),
    paste(outline, [600, 405, 288, 282], [600, 306]),
  ]);
  collage.srcObject = makeImage(pixels, { width: WIDTH, height: HEIGHT });
} catch (error) {
  document.querySelector('#error').textContent = error.message;
} finally {
  for (const picture of [photo, small, sepia, outline]) picture.dispose();
}
