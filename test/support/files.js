// Image files written byte by byte, so that a test knows their exact pixels.

const text = (string) => [...new TextEncoder().encode(string)];
const u16 = (value) => [value >> 8, value & 255];
const u32 = (value) => [...u16(value >>> 16), ...u16(value & 0xffff)];
const littleU16 = (value) => u16(value).reverse();

const CRC_TABLE = Array.from({ length: 256 }, (_, byte) => {
  for (let bit = 0; bit < 8; bit++) byte = byte & 1 ? 0xedb88320 ^ (byte >>> 1) : byte >>> 1;
  return byte;
});

function chunk(name, ...parts) {
  const bytes = new Uint8Array(12 + parts.reduce((sum, part) => sum + part.length, 0));
  bytes.set([...u32(bytes.length - 12), ...text(name)]);
  parts.reduce((at, part) => (bytes.set(part, at), at + part.length), 8);
  let crc = -1;
  for (const byte of bytes.subarray(4, -4)) crc = CRC_TABLE[(crc ^ byte) & 255] ^ (crc >>> 8);
  bytes.set(u32(~crc), bytes.length - 4);
  return bytes;
}

async function deflate(parts) {
  return new Uint8Array(
    await new Response(new Blob(parts).stream().pipeThrough(new CompressionStream('deflate'))).arrayBuffer(),
  );
}

function scanlines({ data, width, height }) {
  const rows = new Uint8Array((4 * width + 1) * height);
  for (let y = 0; y < height; y++) rows.set(data.subarray(4 * width * y, 4 * width * (y + 1)), (4 * width + 1) * y + 1);
  return deflate([rows]);
}

function pngOf({ width, height }, chunks, format = [8, 6]) {
  const header = chunk('IHDR', [...u32(width), ...u32(height), ...format, 0, 0, 0]);
  return new Blob([new Uint8Array([0x89, ...text('PNG\r\n\x1a\n')]), header, ...chunks, chunk('IEND')], {
    type: 'image/png',
  });
}

/** A PNG of these pixels. With `claims`, its header gives another size. */
export async function png(pixels, claims = pixels) {
  return pngOf(claims, [chunk('IDAT', await scanlines(pixels))]);
}

/** A PNG of any size at little cost: one bit a pixel, with the left half in one colour and the right in another. */
export async function halvesPng(width, height, left, right) {
  const row = new Uint8Array(1 + Math.ceil(width / 8));
  for (let x = width >> 1; x < width; x++) row[1 + (x >> 3)] |= 128 >> (x & 7);
  const rows = new Uint8Array(row.length * height);
  for (let y = 0; y < height; y++) rows.set(row, y * row.length);
  return pngOf(
    { width, height },
    [chunk('PLTE', left.slice(0, 3), right.slice(0, 3)), chunk('IDAT', await deflate([rows]))],
    [1, 3],
  );
}

/** An animated PNG. `delays` are ms, and `plays` of 0 means for ever. */
export async function apng(frames, delays, plays = 0) {
  const chunks = [chunk('acTL', u32(frames.length), u32(plays))];
  let sequence = 0;
  for (const [index, frame] of frames.entries()) {
    chunks.push(
      chunk('fcTL', ...[sequence++, frame.width, frame.height, 0, 0].map(u32), u16(delays[index]), u16(1000), [0, 0]),
    );
    chunks.push(index ? chunk('fdAT', u32(sequence++), await scanlines(frame)) : chunk('IDAT', await scanlines(frame)));
  }
  return pngOf(frames[0], chunks);
}

/** A GIF whose frames are each one flat colour. `delays` are ms. Without `loops` it plays once, and with 0 for ever. */
export function gif(width, height, colours, delays, loops) {
  const size = [...littleU16(width), ...littleU16(height)];
  const palette = Array.from({ length: 128 }, (_, index) => (colours[index] ?? [0, 0, 0]).slice(0, 3)).flat();
  const repeat = loops === undefined ? [] : [0x21, 0xff, 11, ...text('NETSCAPE2.0'), 3, 1, ...littleU16(loops), 0];
  const frames = colours.flatMap((_, index) => {
    // With 7-bit colours each code is one byte, as long as the table is cleared before every pixel.
    const codes = Array.from({ length: width * height }, () => [2, 128, index]).flat();
    const control = [0x21, 0xf9, 4, 0, ...littleU16(delays[index] / 10), 0, 0];
    const descriptor = [0x2c, 0, 0, 0, 0, ...size, 0];
    return [...control, ...descriptor, 7, ...codes, 1, 129, 0];
  });
  return new Blob([new Uint8Array([...text('GIF89a'), ...size, 0xf6, 0, 0, ...palette, ...repeat, ...frames, 0x3b])], {
    type: 'image/gif',
  });
}

/** A JPEG of these pixels, as the browser encodes it, with an EXIF orientation from 1 to 8. */
export async function jpeg({ data, width, height }, orientation = 1) {
  const canvas = new OffscreenCanvas(width, height);
  canvas.getContext('2d').putImageData(new ImageData(data, width, height), 0, 0);
  const plain = await canvas.convertToBlob({ type: 'image/jpeg', quality: 1 });
  const orientationTag = [...u16(0x112), ...u16(3), ...u32(1), ...u16(orientation), 0, 0];
  const exif = [...text('Exif\0\0MM\0*'), ...u32(8), ...u16(1), ...orientationTag, ...u32(0)];
  return new Blob([new Uint8Array([0xff, 0xd8, 0xff, 0xe1, ...u16(exif.length + 2), ...exif]), plain.slice(2)], {
    type: 'image/jpeg',
  });
}

export function svg(attributes, content) {
  return new Blob([`<svg xmlns="http://www.w3.org/2000/svg" ${attributes}>${content}</svg>`], {
    type: 'image/svg+xml',
  });
}
