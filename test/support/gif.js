// GIFs of any structure, written byte by byte. `gif()` in files.js makes those of flat frames.

const text = (string) => [...new TextEncoder().encode(string)];
const word = (value) => [value & 255, value >> 8];

/** The LZW codes of palette indexes. A full table is kept, as the format allows. */
function compress(indexes, minCodeSize) {
  const clear = 1 << minCodeSize;
  const table = new Map();
  const codes = [clear];
  let prefix = indexes[0];
  for (const index of indexes.slice(1)) {
    const key = 256 * prefix + index;
    if (!table.has(key)) {
      codes.push(prefix);
      if (clear + 2 + table.size < 4096) table.set(key, clear + 2 + table.size);
      prefix = index;
    } else {
      prefix = table.get(key);
    }
  }
  return [...codes, prefix, clear + 1];
}

/** Codes as bytes. They get a bit wider each time that the table doubles. */
function pack(codes, minCodeSize) {
  const clear = 1 << minCodeSize;
  const bytes = [];
  let [at, tableSize, width] = [0, clear + 1, minCodeSize + 1];
  for (const code of codes) {
    for (let bit = 0; bit < width; bit++, at++) bytes[at >> 3] |= ((code >> bit) & 1) << (at & 7);
    if (code === clear) [tableSize, width] = [clear + 1, minCodeSize + 1];
    else if (++tableSize === 1 << width && width < 12) width++;
  }
  return bytes;
}

function subBlocks(bytes) {
  const blocks = [];
  for (let at = 0; at < bytes.length; at += 255)
    blocks.push(Math.min(255, bytes.length - at), ...bytes.slice(at, at + 255));
  return [...blocks, 0];
}

/** The flags and the bytes of a list of colours, whose length is a power of two. */
const paletteOf = (colours) =>
  colours ? [0x80 | (Math.log2(colours.length) - 1), colours.flatMap((colour) => colour.slice(0, 3))] : [0, []];

/** An extension block, with one sub-block for each part. A part is text or a list of bytes. */
export function extension(label, ...parts) {
  const bytesOf = (part) => (typeof part === 'string' ? text(part) : part);
  return [0x21, label, ...parts.flatMap((part) => [part.length, ...bytesOf(part)]), 0];
}

export const loopCount = (count) => extension(0xff, 'NETSCAPE2.0', [1, ...word(count)]);

/** The block that comes before an image. `delay` is in ms, and `transparent` is an index. */
export function control({ delay = 20, disposal = 0, transparent } = {}) {
  return extension(0xf9, [
    (disposal << 2) | (transparent === undefined ? 0 : 1),
    ...word(delay / 10),
    transparent ?? 0,
  ]);
}

/** An image block. `rows` are lists or strings of indexes, in the order in which they are stored. `codes` replace them. */
export function image(rows, options = {}) {
  const { x = 0, y = 0, width = rows[0].length, height = rows.length, palette, interlaced, minCodeSize = 2 } = options;
  const {
    codes = compress(
      rows.flatMap((row) => [...row].map(Number)),
      minCodeSize,
    ),
  } = options;
  const [flags, colours] = paletteOf(palette);
  const descriptor = [0x2c, ...[x, y, width, height].flatMap(word), flags | (interlaced ? 0x40 : 0)];
  return [...descriptor, ...colours, minCodeSize, ...subBlocks(pack(codes, minCodeSize))];
}

/** The bytes of a file of these blocks. Its background is the colour with the index 1. */
export function gifOf(width, height, palette, ...blocks) {
  const [flags, colours] = paletteOf(palette);
  return new Uint8Array([
    ...text('GIF89a'),
    ...word(width),
    ...word(height),
    flags,
    1,
    0,
    ...colours,
    ...blocks.flat(),
    0x3b,
  ]);
}
