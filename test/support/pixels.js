/** A picture whose pixel at (x, y) is `colourAt(x, y)`, as [red, green, blue, alpha]. */
export function paint(width, height, colourAt) {
  const data = new Uint8ClampedArray(4 * width * height);
  for (let y = 0; y < height; y++) for (let x = 0; x < width; x++) data.set(colourAt(x, y), 4 * (y * width + x));
  return { data, width, height };
}

/** A picture of one colour. */
export function flat(width, height, rgba) {
  return paint(width, height, () => rgba);
}

/** An opaque grey picture from rows of levels. */
export function grey(rows) {
  return paint(rows[0].length, rows.length, (x, y) => [rows[y][x], rows[y][x], rows[y][x], 255]);
}

/** Numbers in [0, 1), the same ones for the same seed: a hash of a counter. */
export function seededRandom(seed = 1) {
  let counter = Math.imul(seed, 0x2545f491);
  return () => {
    let bits = (counter = (counter + 0x9e3779b9) | 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  };
}

/** Random pixels. In a translucent picture a quarter are clear and a quarter opaque. */
export function noise(width, height, { seed = 1, translucent = false } = {}) {
  const random = seededRandom(seed);
  const data = new Uint8ClampedArray(4 * width * height);
  for (let i = 0; i < data.length; i++) {
    if (i % 4 < 3) data[i] = Math.floor(256 * random());
    else data[i] = translucent ? 512 * random() - 128 : 255;
  }
  return { data, width, height };
}

/** The pixel at (x, y), as [red, green, blue, alpha]. */
export function pixelAt({ data, width }, x, y) {
  const start = 4 * (y * width + x);
  return [...data.subarray(start, start + 4)];
}

/** One channel as rows of levels: 0 is red and 3 alpha. */
export function channelRows({ data, width, height }, channel = 0) {
  return Array.from({ length: height }, (_, y) =>
    Array.from({ length: width }, (_, x) => data[4 * (y * width + x) + channel]),
  );
}

/** A copy of a rectangle of the picture. */
export function crop(pixels, left, top, width, height) {
  return paint(width, height, (x, y) => pixelAt(pixels, left + x, top + y));
}

/** A step: the operation, with the default for each option that it does not give. */
export function makeStep(operation) {
  return { edge: 'clamp', channels: 7, alpha: 'auto', light: 'srgb', region: null, ...operation };
}

/** A copy as an ImageData, so that the code under test cannot touch the expected pixels. */
export function toImageData({ data, width, height }) {
  return new ImageData(data.slice(), width, height);
}
