import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { readJpegLayout } from '../../../src/sources/decode/jpeg-layout.ts';

const STORED = { width: 400, height: 300 };
const [SHORT, LONG, RATIONAL] = [3, 4, 5];

/** The start of a JPEG with an EXIF block. A tag is `[number, type, value]`, and `exifTags` go in the second directory. */
function jpegStart({ tags = [], exifTags = [], dpi = 72, isLittleEndian = false }) {
  const [SECOND, RESOLUTION, LENGTH] = [100, 150, 160];
  const bytes = new Uint8Array(12 + LENGTH + 2);
  bytes.set([
    0xff,
    0xd8,
    0xff,
    0xe1,
    0,
    LENGTH + 8,
    ...new TextEncoder().encode(isLittleEndian ? 'Exif\0\0II' : 'Exif\0\0MM'),
  ]);
  bytes.set([0xff, 0xda], 12 + LENGTH);
  const exif = new DataView(bytes.buffer, 12);
  const short = (at, value) => exif.setUint16(at, value, isLittleEndian);
  const long = (at, value) => exif.setUint32(at, value, isLittleEndian);
  function directory(start, entries) {
    short(start, entries.length);
    for (const [index, [tag, type, value]] of entries.entries()) {
      const at = start + 2 + 12 * index;
      short(at, tag);
      short(at + 2, type);
      long(at + 4, 1);
      (type === SHORT ? short : long)(at + 8, value);
    }
  }
  short(2, 42);
  long(4, 8);
  directory(8, [...tags, [0x11a, RATIONAL, RESOLUTION], [0x8769, LONG, SECOND]]);
  directory(SECOND, exifTags);
  long(RESOLUTION, dpi);
  long(RESOLUTION + 4, 1);
  return bytes;
}

const layoutOf = (options) => readJpegLayout(jpegStart(options), STORED);

describe("a JPEG's layout", () => {
  it('is the stored size where there is no EXIF block', () => {
    const bytes = Uint8Array.of(0xff, 0xd8, 0xff, 0xe0, 0, 2, 0xff, 0xda);
    expect(readJpegLayout(bytes, STORED)).to.eql({ ...STORED, orientation: 1 });
  });

  for (const isLittleEndian of [false, true]) {
    it(`swaps the sides from orientation 5 on, in ${isLittleEndian ? 'little' : 'big'}-endian order`, () => {
      for (let orientation = 1; orientation <= 8; orientation++) {
        const [width, height] = orientation < 5 ? [400, 300] : [300, 400];
        expect(layoutOf({ tags: [[0x112, SHORT, orientation]], isLittleEndian })).to.eql({
          width,
          height,
          orientation,
        });
      }
    });
  }

  it("takes no notice of a camera's resolution", () => {
    expect(layoutOf({ dpi: 300, exifTags: [[0xa002, LONG, 400]] })).to.include(STORED);
  });

  for (const [name, options] of Object.entries({
    'asks for another size': { dpi: 144, exifTags: [[0xa002, SHORT, 200]] },
    'has an orientation that does not exist': { tags: [[0x112, SHORT, 9]] },
    'has two orientations': {
      tags: [
        [0x112, SHORT, 1],
        [0x112, SHORT, 6],
      ],
    },
    'has its orientation in the second directory': { exifTags: [[0x112, SHORT, 6]] },
    'has an orientation of the wrong type': { tags: [[0x112, LONG, 6]] },
  })) {
    it(`is left to the browser where the file ${name}`, () => {
      expect(layoutOf(options)).to.equal(undefined);
    });
  }

  it('is the stored size, upright or turned, or unknown, however the bytes are damaged', () => {
    const whole = jpegStart({ tags: [[0x112, SHORT, 6]] });
    const changes = fc.array(fc.tuple(fc.nat(whole.length - 1), fc.nat(255)), { maxLength: 8 });
    const property = fc.property(changes, fc.nat(2 * whole.length), (edits, length) => {
      const bytes = whole.slice();
      for (const [at, value] of edits) bytes[at] = value;
      const { width, height } = readJpegLayout(bytes.subarray(0, length), STORED) ?? STORED;
      expect([width, height]).to.have.members([400, 300]);
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });
});
