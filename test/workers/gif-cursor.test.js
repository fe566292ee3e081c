import { expect } from '@open-wc/testing';
import { GifCursor } from '../../src/workers/host/gif/gif-cursor.ts';
import { control, extension, gifOf, image, loopCount } from '../support/gif.js';
import { seededRandom } from '../support/pixels.js';
import { rejection } from '../support/waiting.js';

const COLOURS = { r: [255, 0, 0, 255], g: [0, 255, 0, 255], b: [0, 0, 255, 255], w: [255, 255, 255, 255] };
const LETTERS = { ...COLOURS, k: [0, 0, 0, 255], '.': [0, 0, 0, 0] };
const PALETTE = Object.values(COLOURS);
/** The clear code and the first free code, for a palette of four. */
const [CLEAR, FREE] = [4, 6];
const RED = image(['000', '000']);

const open = (width, height, ...blocks) => new GifCursor(gifOf(width, height, PALETTE, ...blocks));

/** A frame as a letter for each pixel, with a space between rows. */
async function lettersAt(cursor, index) {
  const { data, width } = (await cursor.moveTo(index)).image;
  let letters = '';
  for (let at = 0; at < data.length; at += 4) {
    if (at && at % (4 * width) === 0) letters += ' ';
    letters += Object.keys(LETTERS).find((letter) => LETTERS[letter].join() === data.subarray(at, at + 4).join());
  }
  return letters;
}

async function play(cursor) {
  const { frames } = await cursor.track();
  const shown = [];
  while (shown.length < frames) shown.push(await lettersAt(cursor, shown.length));
  return shown;
}

describe('the frames of a GIF', () => {
  const AFTER_DISPOSAL = ['bgg rrr', 'bgg rrr', 'b.. rrr', 'brr rrr', 'brr rrr'];
  for (const [disposal, last] of AFTER_DISPOSAL.entries()) {
    it(`follow the disposal method ${disposal}`, async () => {
      const cursor = open(3, 2, RED, control({ disposal }), image(['11'], { x: 1 }), image(['2']));
      expect(await play(cursor)).to.eql(['rrr rrr', 'rgg rrr', last]);
    });
  }

  it('restore what was there after the last disposal, which at first is nothing', async () => {
    const blocks = [3, 1, 2, 3, 3, 0].flatMap((disposal, x) => [control({ disposal }), image(['1'], { x })]);
    expect(await play(open(6, 1, ...blocks))).to.eql(['g.....', '.g....', '.gg...', '.g.g..', '.g..g.', '.g...g']);
  });

  it('show through the transparent index, which holds for one frame', async () => {
    const clear = control({ transparent: 1 });
    const cursor = open(3, 1, clear, image(['011']), clear, image(['121']), image(['1']));
    expect(await play(cursor)).to.eql(['r..', 'rb.', 'gb.']);
  });

  it('take a local palette for one frame, and black past its end', async () => {
    const cursor = open(3, 1, image(['012'], { palette: [COLOURS.w, COLOURS.b] }), image(['012']));
    expect(await play(cursor)).to.eql(['wbk', 'rgb']);
  });

  it('put interlaced rows in order, at any height', async () => {
    const order = [0, 8, 4, 2, 6, 10, 1, 3, 5, 7, 9];
    const indexesOf = (y) => [y >> 2, y & 3];
    for (let height = 1; height <= order.length; height++) {
      const rows = order.filter((y) => y < height).map(indexesOf);
      const expected = Array.from({ length: height }, (_, y) => 'rgbw'[y >> 2] + 'rgbw'[y & 3]).join(' ');
      expect(await play(open(2, height, image(rows, { interlaced: true })))).to.eql([expected]);
    }
  });

  it('are cut off at the edge, also when they are cleared', async () => {
    const cleared = control({ disposal: 2 });
    const [across, outside] = [image(['123', '213', '333'], { x: 2 }), image(['11'], { x: 4 })];
    const cursor = open(3, 2, RED, cleared, across, cleared, outside, image(['3'], { y: 2 }));
    expect(await play(cursor)).to.eql(['rrr rrr', 'rrg rrb', 'rr. rr.', 'rr. rr.']);
  });

  it('grow to hold a first frame that is larger than the logical screen', async () => {
    expect(await play(open(2, 1, RED, image(['1'], { x: 2, y: 1 })))).to.eql(['rrr rrr', 'rrr rrg']);
  });

  it('have the size of the still, by whichever rule the browser has', async () => {
    for (const first of [image(['00', '00'], { x: 1, y: 3 }), image(['000'])]) {
      const file = gifOf(2, 4, PALETTE, first, RED);
      const { width, height } = await createImageBitmap(new Blob([file]));
      expect((await new GifCursor(file).moveTo(1)).image).to.include({ width, height });
    }
  });

  it('are the same in any order', async () => {
    const cursor = open(3, 1, image(['0']), image(['1'], { x: 1 }), control({ disposal: 3 }), image(['2'], { x: 2 }));
    for (const index of [2, 0, 2, 2, 1, 0])
      expect(await lettersAt(cursor, index)).to.equal(['r..', 'rg.', 'rgb'][index]);
  });

  it('are right with codes of every width, and past a full table', async () => {
    const random = seededRandom(5);
    for (let minCodeSize = 2; minCodeSize <= 8; minCodeSize++) {
      const palette = Array.from({ length: 1 << minCodeSize }, (_, index) => [index, 255 - index, 7, 255]);
      const pick = (y) => (y < 20 ? 1 : Math.floor(random() * palette.length));
      const rows = Array.from({ length: 200 }, (_, y) => Array.from({ length: 200 }, () => pick(y)));
      const { data } = (await new GifCursor(gifOf(200, 200, palette, image(rows, { minCodeSize }))).moveTo(0)).image;
      const expected = rows.flat().flatMap((index) => palette[index]);
      expect(expected.findIndex((level, at) => level !== data[at])).to.equal(-1);
    }
  });

  it('are all drawn on one image, which is not made before the first move', async () => {
    const cursor = open(3, 2, ...Array(500).fill(RED));
    expect((await cursor.moveTo(0)).image).to.equal((await cursor.moveTo(499)).image);
    expect(await open(65535, 65535, RED, RED).track()).to.include({ frames: 2, width: 65535 });
  });
});

describe('the timing of a GIF', () => {
  it('gives each frame its own delay, past blocks of other kinds', async () => {
    const others = [extension(0xfe, 'a comment'), extension(0xff, 'XMP DataXMP', [1, 2, 3]), extension(0x77, 'new')];
    const cursor = open(3, 2, control({ delay: 3000 }), ...others, RED, RED, control({ delay: 10 }), RED);
    expect(await cursor.track()).to.eql({ frames: 3, repetitions: 0, delay: 3000, width: 3, height: 2 });
    for (const [index, delay] of [3000, 0, 10].entries()) expect(await cursor.moveTo(index)).to.include({ delay });
  });

  it('repeats as often as the loop count says, and for ever at 0', async () => {
    for (const count of [0, 1, 300]) {
      expect(await open(3, 2, loopCount(count), RED, RED).track()).to.include({ repetitions: count || Infinity });
    }
  });
});

describe('a damaged GIF', () => {
  it('has its whole frames, wherever it ends', async () => {
    const second = [...control(), ...image(['12'], { palette: PALETTE })];
    const file = gifOf(3, 2, PALETTE, RED, second);
    for (let missing = 0; missing <= second.length + 1; missing++) {
      const expected = missing > 1 ? ['rrr rrr'] : ['rrr rrr', 'gbr rrr'];
      expect(await play(new GifCursor(file.subarray(0, file.length - missing)))).to.eql(expected);
    }
  });

  it('draws the pixels that a frame holds, if they are too few or too many', async () => {
    const size = { width: 3, height: 2 };
    const cursor = open(3, 2, image(['3333333333'], size), image(['1212'], size));
    expect(await play(cursor)).to.eql(['www www', 'gbg bww']);
  });

  it('takes a frame that claims 65535×65535 pixels for the few that it holds', async () => {
    const cursor = open(
      3,
      2,
      RED,
      control({ disposal: 2 }),
      image(['12'], { width: 65535, height: 65535 }),
      image(['3']),
    );
    expect(await play(cursor)).to.eql(['rrr rrr', 'gbr rrr', 'w.. ...']);
  });

  it('reads only so far into a huge frame that does hold its pixels', async () => {
    // Each code is a pixel longer than the last. That makes 8 million pixels, or 127 rows, before the table is full.
    const codes = [CLEAR, 1, ...Array.from({ length: 4096 - FREE }, (_, index) => FREE + index)];
    const cursor = open(1, 100, image(['0']), image([''], { width: 65535, height: 65535, codes }));
    expect(await lettersAt(cursor, 1)).to.match(/^g( g)+( \.)+$/);
  });

  const BROKEN = {
    'a code that stands for itself': { codes: [CLEAR, FREE, FREE, FREE] },
    'a code past the table': { codes: [CLEAR, 0, FREE + 1] },
    'a code size of 30': { codes: [0], minCodeSize: 30 },
  };
  for (const [name, options] of Object.entries(BROKEN)) {
    it(`refuses a frame with ${name}, and keeps the one before`, async () => {
      const cursor = open(3, 2, control({ disposal: 2 }), RED, image(['000', '000'], options));
      expect(await rejection(cursor.moveTo(1))).to.include({ code: 'decode' });
      expect(await lettersAt(cursor, 0)).to.equal('rrr rrr');
    });
  }

  it('gives frames or is refused, whichever of its bytes are wrong', async () => {
    const random = seededRandom(3);
    const below = (limit) => Math.floor(random() * limit);
    const frame = image(Array.from({ length: 8 }, () => Array.from({ length: 8 }, () => below(4))));
    for (let round = 0; round < 3000; round++) {
      const damaged = [...frame, ...frame];
      for (let count = 0; count < 3; count++) damaged[below(damaged.length)] = below(256);
      await open(8, 8, frame, damaged)
        .moveTo(2)
        .catch((error) => expect(error).to.include({ code: 'decode' }));
    }
  });
});
