import assert from 'node:assert/strict';
import { rm } from 'node:fs/promises';
import { after, before, describe, it } from 'node:test';
import { copied, follow, setUp, settled, textOf, visit } from './playground-driver.mjs';

/** People have kept links such as these, so each must go on opening as it is. Add to the list, but change none. */
const WRITTEN = [
  // Format 1: effects with numbers or a grid, and options.
  'effect=none',
  'effect=gaussian-blur(6)+blur(2.5)+motion-blur(16,+20)+lens-blur(8)+pixelate(12)+sharpen(2,+1.5,+0)',
  'effect=unsharp-mask(10)+emboss+edge-detect+sobel+median(1)+dilate(2)+erode(2)',
  'effect=grayscale(1)+sepia(0.5)+invert(1)+hue-rotate(150)+saturate(2)+brightness(1.5)+contrast(1.8)+opacity(0.5)',
  'effect=convolve(-3+-1+0;+-1+1%2F9+1;+0+1+3)&divisor=4&bias=20',
  'effect=color-matrix(0+0+1+0+0;+0+1+0+0+0;+1+0+0+0+0;+0+0+0+1+0)',
  'effect=blur(6)&edge=mirror&light=linear&channels=rb&alpha=keep&region=25%25+25%25+50%25+50%25;+0+0+9+9',
  // Format 2: colours, curves, tables and the list's mask.
  'effect=gamma(1.8)+threshold(110)+adaptive-threshold(15,+10)+smooth(6,+30)+progressive-blur(16)',
  'effect=curves(0+9;+64+40;+255+255)+gradient-map(%23000080+0%25,+%23ffd700+80%25)+lut(url(film.cube),+0.5)',
  'effect=outline(4px+%23ffffff)+drop-shadow(-4px+6px+3px+%2300000080)',
  'effect=sepia(1)&mask=linear-gradient(33.5deg,+transparent+-5%25,+white+80%25)',
  'effect=sepia(1)&mask=linear-gradient(180deg,+white+10%25,+transparent+80%25)',
  'effect=sepia(1)&mask=radial-gradient(35%25+40%25+at+55%25+20.5%25,+white+45%25,+transparent)',
  'effect=sepia(1)&mask=url(boat.svg)&mask-mode=luminance',
  // Format 3: corrections, overlay and geometry.
  'effect=grain(0.08)+background-blur(12)',
  'effect=auto-levels(0.5%25)+auto-color(2%25)+even-light(1%25)+overlay(url(boat.svg),+0.5)',
  'effect=crop(10%25,+0%25,+50%25,+62.5%25)+flip(vertical)+rotate(-3.5)+resize(50%25)&edge=crop',
  'effect=perspective(20%25,+10%25,+80%25,+10%25,+100%25,+100%25,+0%25,+100%25)',
  // Format 4: named arguments, lengths in %, saving, the caption and the sample.
  'effect=gaussian-blur(0.5%25)+pixelate(2%25,+region%3A+10%25+20%25+30%25+40%25)+even-light(9)+grain(0.1,+7)',
  'effect=rotate(2.5,+edge%3A+crop)+crop(5%25,+5%25,+90%25,+90%25,+ratio%3A+16%2F9)+resize(256,+fit%3A+cover)',
  'effect=overlay(url(boat.svg),+1,+fit%3A+cover,+blend%3A+screen)+outline(1%25+%23ffffff)',
  'effect=sepia(1,+mask%3A+linear-gradient(90deg,+transparent+0%25,+white+50%25),+mask-mode%3A+alpha)+emboss(mask%3A+url(boat.svg))&mask=url(boat.svg)&mask-mode=inverse-alpha',
  'effect=none&format=jpeg&max-side=1600&max-kb=300&caption=Fish+%26+chips&sample=page',
  'effect=none&format=webp&quality=60',
];

/** The keys of a link that are no attributes of the element. */
const OTHER_KEYS = ['format', 'quality', 'max-side', 'max-kb', 'caption', 'sample'];

/** Links as people type them, with the effect that each gives. */
const TYPED = {
  'effect=BLUR(2px)+sepia(60%25)+motion-blur(3,40deg)+sharpen':
    'blur(2) sepia(0.6) motion-blur(3, 40) sharpen(2, 1.5, 0)',
  'effect=crop(16:9)+blur(radius:3)': 'crop(0%, 0%, 100%, 100%, ratio: 16/9) blur(3)',
  'effect=outline(4px+white)': 'outline(4px #ffffff)',
  'effect=drop-shadow(rgb(0+0+0+/+50%25)+4px+6px+3px)': 'drop-shadow(4px 6px 3px #00000080)',
  'effect=gradient-map(navy,red,gold+80%25)': 'gradient-map(#000080 0%, #ff0000 40%, #ffd700 80%)',
  'effect=flip+rotate(90deg)+crop(0+0+50%25+50%25)': 'flip(horizontal) rotate(90) crop(0%, 0%, 50%, 50%)',
  'effect=perspective(9%25+0;+90%25+0;+99%25+80%25;+0+80%25)': 'perspective(9%, 0%, 90%, 0%, 99%, 80%, 0%, 80%)',
};

const attributesOf = (page) =>
  page.$eval('#result', ({ attributes }) =>
    [...attributes].map(({ name, value }) => [name, value]).filter(([name]) => !['id', 'alt'].includes(name)),
  );

describe("the playground's links", () => {
  let browser, server, folder;
  const open = (t) => visit(t, browser, `${server.origin}/demo/`);

  before(async () => {
    ({ browser, server, folder } = await setUp());
  });

  after(async () => {
    await browser.close();
    server.close();
    await rm(folder, { recursive: true });
  });

  it('open whole, and are written again unchanged', async (t) => {
    const page = await open(t);
    for (const fragment of WRITTEN) {
      await follow(page, fragment);
      const expected = Object.fromEntries(
        [...new URLSearchParams(fragment)].filter(([key]) => !OTHER_KEYS.includes(key)),
      );
      assert.deepEqual(Object.fromEntries(await attributesOf(page)), expected);
      await settled(page);
      assert.equal((await textOf(page, '#notice')) + (await textOf(page, '#error')), '', fragment);
      assert.equal(await copied(page, '#copy-link'), `${server.origin}/demo/#${fragment}`);
    }
    for (const [fragment, effect] of Object.entries(TYPED)) {
      await follow(page, fragment);
      assert.deepEqual(await attributesOf(page), [['effect', effect]]);
    }
  });

  it('keep the rest when a part cannot be read', async (t) => {
    const page = await open(t);
    await follow(page, 'effect=sepia(0.5)+convolve(1+2+0+0;+0+1+0;+0+0+0)+blur(3)&colour=red&edge=wrap');
    assert.deepEqual(await attributesOf(page), [
      ['effect', 'sepia(0.5) blur(3)'],
      ['edge', 'wrap'],
    ]);
    assert.match(await textOf(page, '#notice'), /left out: .*no setting named “colour”; convolve needs/);
  });

  it('keep a cell that is no number, for mending', async (t) => {
    const page = await open(t);
    await follow(page, 'effect=convolve(0+a%3A1+0;+0+1+0;+0+0+0)');
    assert.ok((await copied(page, '#copy-link')).endsWith('#effect=convolve(0+a%3A1+0;+0+1+0;+0+0+0)'));
    assert.equal(await textOf(page, '#notice'), '');
  });

  it('say what they cannot hold, and load no file but the built-in ones', async (t) => {
    const page = await open(t);
    const requests = [];
    page.on('request', (request) => requests.push(request.url()));
    for (const [fragment, reason] of [
      ['effect=lut(url(other.cube))', 'film.cube stands in until you open “other.cube”'],
      ['mask=url(other.png)', 'boat.svg stands in until you open “other.png”'],
      ['effect=overlay(url(other.png))', 'boat.svg stands in until you open “other.png”'],
      ['effect=resize(16em)', 'size cannot be “16em”'],
      ['effect=flip(up)', 'direction cannot be “up”'],
      ['effect=lut(0.5)', 'lut cannot take “0.5”'],
      ['effect=outline(4px+whte)', 'a colour cannot be “whte”'],
      ['effect=outline(4px+red+blue)', 'outline cannot take'],
      ['effect=curves(9+0;+3+255)', 'points in order'],
      ['effect=gradient-map(red)', 'needs 2 to 16 colours'],
      ['mask=conic-gradient(red,blue)', 'no controls for the mask “conic-gradient(red,blue)”'],
      ['effect=blur(2,+region:+0+0+9+9)', 'needs four percentages'],
      ['effect=flip(mask:+url(boat.svg))', 'no control for “mask” of flip'],
      ['format=gif', 'format cannot be “gif”'],
      ['quality=0.8', 'quality cannot be “0.8”'],
      ['max-side=-1', 'max-side cannot be “-1”'],
      ['mask-mode=match', 'mask-mode cannot be “match”'],
    ]) {
      await follow(page, fragment);
      await settled(page);
      assert.ok((await textOf(page, '#notice')).includes(reason), fragment);
    }
    assert.deepEqual(
      requests.filter((address) => /^[^#]*other/.test(address)),
      [],
    );
  });
});
