import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { readFileHeader, readHeader } from '../../../src/sources/decode/header.ts';
import { apng, gif, jpeg, png, svg } from '../../support/files.js';
import { noise } from '../../support/pixels.js';

const bytesOf = async (file) => new Uint8Array(await file.arrayBuffer());
const ascii = (text) => [...text].map((letter) => letter.charCodeAt(0));
const picture = noise(7, 5);

function bmp(width, height) {
  const bytes = new Uint8Array(54);
  bytes.set(ascii('BM'));
  [40, width, height].forEach((value, index) => new DataView(bytes.buffer).setInt32(14 + 4 * index, value, true));
  return new Blob([bytes]);
}

const FILES = {
  png: [() => png(picture), false],
  jpeg: [() => jpeg(picture), false],
  gif: [() => gif(7, 5, [[0, 0, 0]], [0]), true],
  bmp: [() => bmp(7, -5), false],
};

describe('the header reader', () => {
  for (const [name, [make, mayMove]] of Object.entries(FILES)) {
    it(`reads the type and size of a ${name}`, async () => {
      const header = readHeader(await bytesOf(await make()));
      expect(header).to.include({ type: `image/${name}`, mayMove });
      expect(header.size).to.include({ width: 7, height: 5 });
    });
  }

  it('leaves the size of an SVG to the browser', async () => {
    const header = readHeader(await bytesOf(svg('width="6ex" viewBox="0 0 1 2"', '')));
    expect(header).to.include({ type: 'image/svg+xml', size: undefined });
  });

  for (const [name, text] of Object.entries({
    'an HTML page': '<!DOCTYPE html><html><svg>',
    'a comment': '<!-- <svg> --><feed>',
    'an entity': '<!DOCTYPE a [<!ENTITY b "<svg>">]><a>',
    'an instruction': '<?a <svg> ?><a>',
  })) {
    it(`takes no svg tag in ${name} for the root`, () => {
      expect(readHeader(Uint8Array.from(ascii(text))).type).to.equal(undefined);
    });
  }

  it('sees that an APNG may move behind a megabyte of other chunks, whatever they hold', async () => {
    const file = await apng([picture, picture], [10, 10]);
    const padding = [Uint8Array.of(0, 16, 0, 0), 'prVt', 'IDAT'.repeat(1 << 18), 'crc.'];
    expect((await readFileHeader(new Blob([file.slice(0, 33), ...padding, file.slice(33)]))).mayMove).to.equal(true);
  });

  it('reads from its flags whether a WebP moves, wherever its frames start', () => {
    const webp = (flags) => Uint8Array.from(ascii(`RIFF\0\0\0\0WEBPVP8X\n\0\0\0${flags}\0\0\0\0\0\0\0\0\0ICCP`));
    expect(['\x22', '\x20'].map((flags) => readHeader(webp(flags)).mayMove)).to.eql([true, false]);
  });

  it('finds the brand of an AVIF sequence at the end of a long list', () => {
    const header = readHeader(Uint8Array.from(ascii(`\0\0\0\x64ftypmsf1\0\0\0\0${'iso8'.repeat(20)}avis`)));
    expect(header).to.include({ type: 'image/avif', mayMove: true });
  });

  it('sees that an APNG may move', async () => {
    expect(readHeader(await bytesOf(await apng([picture, picture], [10, 10]))).mayMove).to.equal(true);
  });

  it('finds the size of a JPEG behind a megabyte of comments', async () => {
    const file = await jpeg(picture);
    const comment = new Uint8Array(65537).fill(32);
    comment.set([0xff, 0xfe, 0xff, 0xff]);
    expect(
      (await readFileHeader(new Blob([file.slice(0, 2), ...Array(16).fill(comment), file.slice(2)]))).size,
    ).to.include({ width: 7, height: 5 });
  });

  it('gives a header for any bytes, and no impossible size', async () => {
    const real = await Promise.all(Object.values(FILES).map(async ([make]) => [...(await bytesOf(await make()))]));
    const starts = [
      'RIFF\0\0\0\0WEBPVP8X',
      'RIFF\0\0\0\0WEBPVP8L',
      '\0\0\0\x14ftypavif\0\0\0\0avif\0\0\0\0meta',
      '\0\0\0\x10ftypheic',
      '\xff\xfe<',
      '<!--',
      '<svg width="1" viewBox="0 0 1 ',
      '',
    ];
    const damaged = fc
      .tuple(
        fc.constantFrom(...real, ...starts.map(ascii)),
        fc.nat(700),
        fc.array(fc.tuple(fc.nat(200), fc.constantFrom(0, 1, 8, 255))),
        fc.uint8Array({ size: 'medium' }),
      )
      .map(([start, length, edits, rest]) => {
        const bytes = new Uint8Array([...start.slice(0, length), ...rest]);
        for (const [at, value] of edits) bytes[at] = value;
        return bytes;
      });
    const property = fc.property(damaged, (bytes) => {
      const { description, size = { width: 0, height: 0 } } = readHeader(bytes);
      return description !== '' && [size.width, size.height].every((side) => Number.isInteger(side) && side >= 0);
    });
    fc.assert(property, { seed: 5, numRuns: 5000 });
  });
});
