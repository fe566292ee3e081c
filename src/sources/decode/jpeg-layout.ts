// A JPEG's orientation and upright size. With them, a worker can decode it small and still know its true size.

import type { Size } from '../../base/pixels.js';
import type { JpegLayout } from '../../workers/messages.js';

const MARKER = { firstSegment: 0xffc0, startOfScan: 0xffda, app1: 0xffe1, fill: 0xffff };
/** "Exif" */
const EXIF_NAME = 0x45786966;
const TAG = { orientation: 0x112, xResolution: 0x11a, exifDirectory: 0x8769, pixelWidth: 0xa002 };
const SHORT_TYPE = 3;
const ENTRY_BYTES = 12;
/** Orientations from this one on swap the sides. */
const FIRST_TURNED = 5;
const CSS_DPI = 72;

/** What the file says of its size. `irregular` is whatever browsers may read in different ways. */
type Exif = { orientation?: number; dpi?: number; pixelWidth?: number } | 'irregular';

interface Entry {
  tag: number;
  /** Whether it holds a single 16-bit number. */
  isShort: boolean;
  /** The value, or the offset of one that takes more than four bytes. */
  value: number;
}

/** Reads an EXIF block from its TIFF header on. */
function readExif(exif: DataView): Exif {
  const isLittleEndian = exif.getUint8(0) === 'I'.charCodeAt(0);
  const short = (at: number): number => exif.getUint16(at, isLittleEndian);
  const long = (at: number): number => exif.getUint32(at, isLittleEndian);
  const readDirectory = (start: number | undefined): Entry[] =>
    Array.from({ length: start ? short(start) : 0 }, (_, index) => {
      const at = start! + 2 + index * ENTRY_BYTES;
      const isShort = short(at + 2) === SHORT_TYPE && long(at + 4) === 1;
      return { tag: short(at), isShort, value: isShort ? short(at + 8) : long(at + 8) };
    });
  const valueOf = (entries: Entry[], wanted: number): number | undefined =>
    entries.find(({ tag }) => tag === wanted)?.value;

  const first = readDirectory(long(4));
  const second = readDirectory(valueOf(first, TAG.exifDirectory));
  const orientation = valueOf(first, TAG.orientation);
  const orientations = [...first, ...second].filter(({ tag }) => tag === TAG.orientation);
  if (orientations.some(({ isShort, value }) => !isShort || value !== orientation)) return 'irregular';
  const resolution = valueOf(first, TAG.xResolution);
  return {
    orientation,
    dpi: resolution && long(resolution) / long(resolution + 4),
    pixelWidth: valueOf(second, TAG.pixelWidth),
  };
}

function findExif(file: DataView): Exif {
  for (let at = 2; file.getUint16(at) !== MARKER.startOfScan; at += 2 + file.getUint16(at + 2)) {
    const marker = file.getUint16(at);
    if (marker < MARKER.firstSegment || marker === MARKER.fill) return 'irregular';
    const isExif = marker === MARKER.app1 && file.getUint32(at + 4) === EXIF_NAME;
    if (isExif) return readExif(new DataView(file.buffer, file.byteOffset + at + 10));
  }
  return {};
}

/** Nothing where there is any doubt of what a browser makes of the file. `stored` is the size of its frame. */
export function readJpegLayout(bytes: Uint8Array, stored: Size): JpegLayout | undefined {
  try {
    const exif = findExif(new DataView(bytes.buffer, bytes.byteOffset, bytes.length));
    if (exif === 'irregular') return undefined;
    const { orientation = 1, dpi = CSS_DPI, pixelWidth } = exif;
    // HTML lets a file ask for another size, by a resolution and a width that agree.
    const asksForSize = dpi !== CSS_DPI && Math.round((stored.width * CSS_DPI) / dpi) === pixelWidth;
    if (asksForSize || orientation < 1 || orientation > 8) return undefined;
    const [width, height] = orientation < FIRST_TURNED ? [stored.width, stored.height] : [stored.height, stored.width];
    return { width, height, orientation };
  } catch {
    // A length or an offset points past the bytes.
    return undefined;
  }
}
