import { seededRandom } from '../../../test/support/pixels.js';

export const [WIDTH, HEIGHT, HORIZON] = [1200, 800, 512];
/** Everything is drawn at this multiple of the final size. */
export const FINE = 2;

export const random = seededRandom(11);
export const between = (low, high) => low + (high - low) * random();
export const pick = (choices) => choices[Math.floor(random() * choices.length)];
export const mix = (from, to, share) => from.map((value, i) => value + (to[i] - value) * share);
export const css = ([red, green, blue], alpha = 1) => `rgb(${red} ${green} ${blue} / ${alpha})`;

/** 0 at `from`, 1 at `to`, and an S between them. */
export function ease(from, to, value) {
  const t = Math.min(1, Math.max(0, (value - from) / (to - from)));
  return t * t * (3 - 2 * t);
}

const lattice = Float32Array.from({ length: 256 * 256 }, seededRandom(5));
const corner = (x, y) => lattice[((y & 255) << 8) | (x & 255)];

/** Smooth noise around 0.5, with features one unit wide and `octaves` of finer ones. */
export function turbulence(x, y, octaves = 1) {
  const [left, top] = [Math.floor(x), Math.floor(y)];
  const [u, v] = [ease(0, 1, x - left), ease(0, 1, y - top)];
  const along = (row) => corner(left, row) * (1 - u) + corner(left + 1, row) * u;
  const coarse = along(top) * (1 - v) + along(top + 1) * v;
  return octaves > 1 ? coarse + 0.55 * (turbulence(2.03 * x + 17, 2.03 * y + 31, octaves - 1) - 0.5) : coarse;
}

/** A clear canvas, with short ways to draw on it. Points are flat lists: x, y, x, y… */
export class Layer {
  context = new OffscreenCanvas(FINE * WIDTH, FINE * HEIGHT).getContext('2d', { willReadFrequently: true });

  /** `waterline` is the y about which the layer is reflected. */
  constructor(waterline) {
    this.waterline = waterline;
    this.context.scale(FINE, FINE);
  }

  pixels() {
    return this.context.getImageData(0, 0, FINE * WIDTH, FINE * HEIGHT);
  }

  /** Sets each pixel of the rows from `top` to `bottom` to `colourAt(x, y)`. */
  shade(top, bottom, colourAt) {
    const image = new ImageData(FINE * WIDTH, FINE * (bottom - top));
    for (let i = 0; i < image.data.length / 4; i++) {
      image.data.set(colourAt((i % image.width) / FINE, top + Math.floor(i / image.width) / FINE), 4 * i);
      image.data[4 * i + 3] = 255;
    }
    this.context.putImageData(image, 0, FINE * top);
  }

  gradient(x0, y0, x1, y1, ...colours) {
    const gradient = this.context.createLinearGradient(x0, y0, x1, y1);
    colours.forEach((colour, i) => gradient.addColorStop(i / (colours.length - 1), colour));
    return gradient;
  }

  box(x, y, width, height, fill, corners = 0) {
    this.context.fillStyle = fill;
    this.context.beginPath();
    this.context.roundRect(x, y, width, height, corners);
    this.context.fill();
  }

  disc(x, y, radius, fill) {
    this.box(x - radius, y - radius, 2 * radius, 2 * radius, fill, radius);
  }

  /** `outline` is points, or an SVG path. */
  shape(outline, fill) {
    this.context.fillStyle = fill;
    this.context.fill(new Path2D(Array.isArray(outline) ? `M${outline}` : outline));
  }

  line(outline, stroke, width = 1) {
    Object.assign(this.context, { strokeStyle: stroke, lineWidth: width, lineCap: 'round' });
    this.context.stroke(new Path2D(Array.isArray(outline) ? `M${outline}` : outline));
  }

  text(words, x, y, font, fill, letterSpacing = '1px') {
    Object.assign(this.context, { font, fillStyle: fill, letterSpacing, textAlign: 'center', textBaseline: 'middle' });
    this.context.fillText(words, x, y);
  }

  glow(x, y, radius, colour, strength) {
    const gradient = this.context.createRadialGradient(x, y, 0, x, y, radius);
    for (let step = 0; step <= 8; step++) gradient.addColorStop(step / 8, css(colour, strength * (1 - step / 8) ** 3));
    this.context.globalCompositeOperation = 'screen';
    this.disc(x, y, radius, gradient);
    this.context.globalCompositeOperation = 'source-over';
  }

  bulb(x, y, radius, colour) {
    this.glow(x, y, 8 * radius, colour, 0.85);
    this.disc(x, y, radius, css(mix(colour, [255, 255, 255], 0.7)));
  }
}
