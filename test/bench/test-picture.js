import { crop, noise } from '../support/pixels.js';
import { reachOf, reference } from '../support/reference.js';
import { SIDE } from './kernel-jobs.js';

/** The side of the square in the middle that is compared with the reference. */
const CHECKED = 96;

/** Noise over a chequerboard. A wide blur makes noise alone flat, which would hide any error. */
export function testPicture(translucent) {
  const picture = noise(SIDE, SIDE, { translucent });
  for (let i = 0; i < SIDE * SIDE; i++) {
    const isLight = (((i % SIDE) >> 8) + (Math.floor(i / SIDE) >> 8)) % 2;
    for (let channel = 0; channel < 3; channel++)
      picture.data[4 * i + channel] = (picture.data[4 * i + channel] >> 1) + 128 * isLight;
  }
  return picture;
}

export function middle(data, margin = 0) {
  const start = (SIDE - CHECKED) / 2 - margin;
  return crop({ data, width: SIDE, height: SIDE }, start, start, CHECKED + 2 * margin, CHECKED + 2 * margin);
}

export function expectedMiddle(source, step) {
  return reference(middle(source.data, reachOf(step).left), { ...step, edge: 'crop' });
}

/** An opaque disc with a soft rim on a clear ground, as a sticker is. */
export function logoPicture() {
  const picture = testPicture(false);
  for (let i = 0; i < SIDE * SIDE; i++) {
    const distance = Math.hypot((i % SIDE) - SIDE / 2, Math.floor(i / SIDE) - SIDE / 2);
    picture.data[4 * i + 3] = 255 * (0.42 * SIDE - distance);
  }
  return picture;
}
