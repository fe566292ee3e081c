import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { readFileHeader, readHeader } from '../../src/sources/header.ts';
import { apng, gif, jpeg, png, svg } from '../support/files.js';
import { noise } from '../support/pixels.js';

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

  for (const [attributes, size] of [
    ['viewBox="0,0, 10, 20"', { width: 75, height: 150 }],
    ['width="100%" height="100%" viewBox="5 5 40 10"', { width: 300, height: 75 }],
    ["stroke-width='9' height = '1in' viewBox='0 0 1 2'", { width: 48, height: 96 }],
    ['width="30" height="30" viewBox="0 0 1 2"', undefined],
    ['viewBox="0 0 0 2"', undefined],
    ['width="1e999" viewBox="0 0 1e999 2"', undefined],
  ]) {
    it(`gives an SVG with ${attributes} ${size ? 'the size that CSS implies' : 'no size of its own'}`, async () => {
      expect(readHeader(await bytesOf(svg(attributes, ''))).size).to.eql(size);
    });
  }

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
