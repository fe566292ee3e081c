// How a JPEG stands, from its EXIF block. With that, a worker can decode it small and still know its true size.

import type { Size } from '../base/pixels.js';
import type { JpegLayout } from '../workers/messages.js';

const MARKER = { firstSegment: 0xffc0, startOfScan: 0xffda, app1: 0xffe1, fill: 0xffff };
/** "Exif" */
const EXIF_NAME = 0x45786966;
const TAG = { orientation: 0x112, xResolution: 0x11a, exifDirectory: 0x8769, pixelWidth: 0xa002 };
const SHORT_TYPE = 3;
const ENTRY_BYTES = 12;
/** Orientations from this one on swap the sides. */
const FIRST_TURNED = 5;
const CSS_DPI = 72;

/** The EXIF block, from its TIFF header on. It throws where the bytes end early or are irregular. */
function findExif(file: DataView): DataView | undefined {
  for (let at = 2; file.getUint16(at) !== MARKER.startOfScan; at += 2 + file.getUint16(at + 2)) {
    const marker = file.getUint16(at);
    if (marker < MARKER.firstSegment || marker === MARKER.fill) throw new RangeError();
    const isExif = marker === MARKER.app1 && file.getUint32(at + 4) === EXIF_NAME;
    if (isExif) return new DataView(file.buffer, file.byteOffset + at + 10);
  }
  return undefined;
}

function readExif(exif: DataView): { orientation?: number; dpi?: number; pixelWidth?: number } {
  const isLittleEndian = exif.getUint8(0) === 'I'.charCodeAt(0);
  const short = (at: number): number => exif.getUint16(at, isLittleEndian);
  const long = (at: number): number => exif.getUint32(at, isLittleEndian);
  /** A tag's value, or the offset of one that takes more than four bytes. */
  const read = (directory: number, tag: number): number | undefined => {
    for (let index = 0; index < short(directory); index++) {
      const at = directory + 2 + index * ENTRY_BYTES;
      if (short(at) !== tag) continue;
      if (short(at + 2) === SHORT_TYPE && long(at + 4) === 1) return short(at + 8);
      // Browsers differ on an orientation of another type.
      if (tag === TAG.orientation) throw new RangeError();
      return long(at + 8);
    }
    return undefined;
  };
  const first = long(4);
  const [resolution, second] = [read(first, TAG.xResolution), read(first, TAG.exifDirectory)];
  return {
    orientation: read(first, TAG.orientation),
    dpi: resolution && long(resolution) / long(resolution + 4),
    pixelWidth: second && read(second, TAG.pixelWidth),
  };
}

/** Nothing where there is any doubt of what a browser makes of the file. `stored` is the size of its frame. */
export function readJpegLayout(bytes: Uint8Array, stored: Size): JpegLayout | undefined {
  try {
    const exif = findExif(new DataView(bytes.buffer, bytes.byteOffset, bytes.length));
    const { orientation = 1, dpi = CSS_DPI, pixelWidth } = exif ? readExif(exif) : {};
    // HTML lets a file ask for another size, by a resolution and a width that agree.
    const asksForSize = dpi !== CSS_DPI && Math.round((stored.width * CSS_DPI) / dpi) === pixelWidth;
    if (asksForSize || orientation < 1 || orientation > 8) return undefined;
    const [width, height] = orientation < FIRST_TURNED ? [stored.width, stored.height] : [stored.height, stored.width];
    return { width, height, orientation };
  } catch {
    return undefined;
  }
}
