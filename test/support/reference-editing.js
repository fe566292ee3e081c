// Geometry, corrections and overlays in float64, from the manual's words. It shares no code with src/.

import { paint, pixelAt } from './pixels.js';
import { toByte, toLinear, toSrgb } from './reference.js';

const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

/** The weighted sum of premultiplied pixels, as bytes. Each tap is [x, y, weight], and those outside are clear. */
function mix(source, taps, light) {
  const sums = [0, 0, 0, 0];
  for (const [x, y, weight] of taps) {
    if (x < 0 || y < 0 || x >= source.width || y >= source.height) continue;
    const at = 4 * (y * source.width + x);
    const share = weight * source.data[at + 3];
    for (let channel = 0; channel < 3; channel++) {
      const level = source.data[at + channel];
      sums[channel] += share * (light === 'linear' ? toLinear(level) : level);
    }
    sums[3] += share;
  }
  const colours = sums.slice(0, 3).map((sum) => (sums[3] > 1e-9 ? sum / sums[3] : 0));
  return [...colours.map((level) => toByte(light === 'linear' ? toSrgb(level) : level)), toByte(sums[3])];
}

const sinc = (x) => (x ? Math.sin(Math.PI * x) / (Math.PI * x) : 1);

/** For each pixel of the result along an axis, its [index, weight] pairs. `scale` is the source's pixels to one of them. */
function lanczosTaps(side, count, scale) {
  const start = (side - count * scale) / 2;
  return Array.from({ length: count }, (_, at) => {
    const distanceTo = (index) => (index + 0.5 - start - (at + 0.5) * scale) / Math.max(scale, 1);
    const near = [...Array(side).keys()].filter((index) => Math.abs(distanceTo(index)) < 3);
    const weights = near.map((index) => sinc(distanceTo(index)) * sinc(distanceTo(index) / 3));
    const sum = weights.reduce((a, b) => a + b);
    return near.map((index, i) => [index, weights[i] / sum]);
  });
}

export function resized(source, { width, height, fit = 'scale-down', light }) {
  const ratios = [width / source.width, height / source.height];
  if (fit === 'contain' || fit === 'scale-down') {
    const factor = Math.min(...ratios, fit === 'contain' ? Infinity : 1);
    [width, height] = [source.width, source.height].map((side) => Math.max(1, Math.round(side * factor)));
  }
  const covering = 1 / Math.max(...ratios);
  const across = lanczosTaps(source.width, width, fit === 'cover' ? covering : source.width / width);
  const down = lanczosTaps(source.height, height, fit === 'cover' ? covering : source.height / height);
  const tapsAt = (x, y) => down[y].flatMap(([row, a]) => across[x].map(([column, b]) => [column, row, a * b]));
  return paint(width, height, (x, y) => mix(source, tapsAt(x, y), light));
}

function catmullRom(distance) {
  const d = Math.abs(distance);
  return d < 1 ? 1.5 * d ** 3 - 2.5 * d ** 2 + 1 : -0.5 * d ** 3 + 2.5 * d ** 2 - 4 * d + 2;
}

/** `placeOf` takes a point of the result to one of the source. Both count from the outer corner. */
function sampled(source, width, height, placeOf, hasGround, light) {
  const near = (place, side) =>
    [-1, 0, 1, 2].map((offset) => {
      const index = Math.floor(place - 0.5) + offset;
      return [hasGround ? index : clamp(index, 0, side - 1), catmullRom(index + 0.5 - place)];
    });
  return paint(width, height, (x, y) => {
    const [u, v] = placeOf(x + 0.5, y + 0.5);
    const taps = near(v, source.height).flatMap(([row, a]) =>
      near(u, source.width).map(([column, b]) => [column, row, a * b]),
    );
    return mix(source, taps, light);
  });
}

/** For an angle that is no quarter turn. */
export function rotated(source, { degrees, edge, light }) {
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  const { width: w, height: h } = source;
  const hull = [w * Math.abs(cos) + h * Math.abs(sin), w * Math.abs(sin) + h * Math.abs(cos)];
  const inner = [w, h].map((side) => Math.max(1, Math.floor(side * Math.min(w / hull[0], h / hull[1]) + 1e-9)));
  const [width, height] = edge === 'crop' ? inner : hull.map((side) => Math.ceil(side - 1e-9));
  const placeOf = (x, y) => {
    const [dx, dy] = [x - width / 2, y - height / 2];
    return [w / 2 + dx * cos + dy * sin, h / 2 - dx * sin + dy * cos];
  };
  return sampled(source, width, height, placeOf, edge !== 'crop', light);
}

/** Gauss-Jordan elimination on rows that end with their right-hand side. */
function solve(rows) {
  rows.forEach((_, column) => {
    const rest = rows.splice(column).sort((a, b) => Math.abs(b[column]) - Math.abs(a[column]));
    const pivot = rest[0].map((value) => value / rest[0][column]);
    rows.push(...rest);
    rows.forEach((row, i) => (rows[i] = i === column ? pivot : row.map((value, j) => value - row[column] * pivot[j])));
  });
  return rows.map((row) => row.at(-1));
}

export function rectified(source, { corners, light }) {
  const [top, right, bottom, left] = corners.map(([x, y], i) =>
    Math.hypot(x - corners[(i + 1) % 4][0], y - corners[(i + 1) % 4][1]),
  );
  const [width, height] = [Math.max(top, bottom), Math.max(left, right)].map((side) => Math.max(1, Math.round(side)));
  const equations = corners.flatMap(([u, v], i) => {
    const [x, y] = [i === 1 || i === 2 ? width : 0, i > 1 ? height : 0];
    return [
      [x, y, 1, 0, 0, 0, -x * u, -y * u, u],
      [0, 0, 0, x, y, 1, -x * v, -y * v, v],
    ];
  });
  const [a, b, c, d, e, f, g, h] = solve(equations);
  const placeOf = (x, y) => [a * x + b * y + c, d * x + e * y + f].map((value) => value / (g * x + h * y + 1));
  const hasGround = corners.some(([x, y]) => x < 0 || y < 0 || x > source.width || y > source.height);
  return sampled(source, width, height, placeOf, hasGround, light);
}

export const mirrored = (source) =>
  paint(source.width, source.height, (x, y) => pixelAt(source, source.width - 1 - x, y));

/** Clockwise by that many quarters. */
export function turned(source, quarters) {
  if (!quarters) return source;
  const once = paint(source.height, source.width, (x, y) => pixelAt(source, y, source.height - 1 - x));
  return turned(once, quarters - 1);
}

const withColours = (source, levelOf) =>
  paint(source.width, source.height, (x, y) =>
    pixelAt(source, x, y).map((level, channel) => (channel < 3 ? toByte(levelOf(level, channel, x, y)) : level)),
  );

/** `auto-color`, or with `together` `auto-levels`. `percent` is the clip. */
export function stretched(source, { percent, together }) {
  const bounds = [0, 1, 2].map((colour) => {
    const counts = (index) => (together ? index % 4 < 3 : index % 4 === colour) && source.data[index | 3] > 0;
    const levels = source.data.filter((_, index) => counts(index)).sort();
    const dropped = Math.floor((percent * levels.length) / 100);
    return [levels[dropped], levels.at(-1 - dropped)];
  });
  return withColours(source, (level, channel) => {
    const [low, high] = bounds[channel];
    return high > low ? (255 * (level - low)) / (high - low) : level;
  });
}

/** `even-light`, where `paper` is the source after `dilate` and `erode`. */
export const divided = (source, paper) =>
  withColours(source, (level, channel, x, y) => (255 * level) / Math.max(1, pixelAt(paper, x, y)[channel]));

const screen = (b, s) => 1 - (1 - b) * (1 - s);
const BLENDS = {
  normal: (b, s) => s,
  multiply: (b, s) => b * s,
  screen,
  overlay: (b, s) => (b <= 0.5 ? s * 2 * b : screen(s, 2 * b - 1)),
  'soft-light': (b, s) =>
    s <= 0.5
      ? b - (1 - 2 * s) * b * (1 - b)
      : b + (2 * s - 1) * ((b <= 0.25 ? 16 * b ** 3 - 12 * b ** 2 + 4 * b : Math.sqrt(b)) - b),
};

/** The image over one rectangle of whole pixels, by the W3C's Compositing and Blending. */
export function overlaid(
  source,
  image,
  { box: [left, top, width, height], amount = 1, fit = 'contain', blend = 'normal', light },
) {
  const layer = resized(image, { width, height, fit, light });
  const [startX, startY] = [
    left + Math.floor((width - layer.width) / 2),
    top + Math.floor((height - layer.height) / 2),
  ];
  return paint(source.width, source.height, (x, y) => {
    const below = pixelAt(source, x, y);
    if (x < startX || y < startY || x >= startX + layer.width || y >= startY + layer.height) return below;
    const above = pixelAt(layer, x - startX, y - startY);
    const [ab, as] = [below[3] / 255, (amount * above[3]) / 255];
    const alpha = as + ab * (1 - as);
    const colours = [0, 1, 2].map((channel) => {
      const [b, s] = [below[channel] / 255, above[channel] / 255];
      return (as * ((1 - ab) * s + ab * BLENDS[blend](b, s)) + ab * (1 - as) * b) / (alpha || 1);
    });
    return [...colours, alpha].map((value) => toByte(255 * value));
  });
}
