import { expect } from '@open-wc/testing';
import { dataUrlOf } from '../../../src/sources/decode/image-element.ts';
import { ImageSource } from '../../../src/sources/store/image-source.ts';
import { storeImageElement } from '../../../src/sources/decode/open-file.ts';
import { openSource } from '../../../src/sources/open-source.ts';
import { png, svg } from '../../support/files.js';
import { openFrame } from '../../support/frame.js';
import { laidOutSize, loadImage } from '../../support/img.js';
import { flat, pixelAt } from '../../support/pixels.js';
import { serve } from '../../support/serve.js';
import { closeLater } from '../support.js';

const { signal } = new AbortController();
const IS_WEBKIT = /WebKit\/6/.test(navigator.userAgent);
const IS_FIREFOX = /Firefox/.test(navigator.userAgent);
const [CLEAR, RED, BLUE] = [
  [0, 0, 0, 0],
  [255, 0, 0, 255],
  [0, 0, 255, 255],
];
const SIZED = 'width="40" height="40"';
const SQUARE = `${SIZED} viewBox="0 0 40 40"`;
/** A blue square from 15 to 25 each way, and views of it. */
const MARK =
  '<rect x="15" y="15" width="10" height="10" fill="#00f"/><view id="near" viewBox="10 10 20 20"/>' +
  '<view id="left" viewBox="10 10 20 20" preserveAspectRatio="xMinYMin"/>';

const open = async (file, fragment = '') =>
  closeLater(await openSource((await serve(file)).url + fragment, {}, { signal }));

async function openLoaded(file, name = 'a.svg') {
  const image = await loadImage((await serve(file, { name })).url);
  return closeLater(new ImageSource(storeImageElement(image, 'It')));
}

const render = (source, request) => source.render({ output: { pixels: true }, signal, ...request });
const colourOf = async (source, request) => pixelAt(await render(source, request), 20, 20);

const pngAddress = async (colour) => dataUrlOf(await png(flat(40, 40, [...colour, 255])));

/** The left, top, right and bottom of what is mostly opaque. */
function bounds({ data, width, height }) {
  let box = [width, height, 0, 0];
  for (let at = 0; at < width * height; at++) {
    const [x, y] = [at % width, Math.floor(at / width)];
    if (data[4 * at + 3] < 128) continue;
    box = [Math.min(box[0], x), Math.min(box[1], y), Math.max(box[2], x + 1), Math.max(box[3], y + 1)];
  }
  return box;
}

/** Where the mark of a square lies in a box, by the rule of `preserveAspectRatio`. */
function expectedBounds({ width, height }, rule) {
  const scale = (rule.endsWith('slice') ? Math.max : Math.min)(width, height) / 40;
  const [across, down] = rule.match(/Min|Mid|Max/g).map((name) => ['Min', 'Mid', 'Max'].indexOf(name) / 2);
  const [x, y] = [(width - 40 * scale) * across, (height - 40 * scale) * down];
  return [x + 15 * scale, y + 15 * scale, x + 25 * scale, y + 25 * scale];
}

describe('an SVG in a box of another shape', () => {
  const WIDE = { width: 120, height: 80 };
  const TALL = { width: 80, height: 120 };
  const ALIGNMENTS = ['Min', 'Mid', 'Max'].flatMap((x) => ['Min', 'Mid', 'Max'].map((y) => `x${x}Y${y}`));

  for (const rule of ALIGNMENTS.flatMap((alignment) => [`${alignment} meet`, `${alignment} slice`])) {
    it(`follows ${rule}`, async () => {
      const source = await open(svg(`${SQUARE} preserveAspectRatio="${rule}"`, MARK));
      for (const size of [WIDE, TALL])
        expect(bounds(await render(source, { size }))).to.eql(expectedBounds(size, rule));
    });
  }

  for (const [attributes, fragment, expected] of [
    [SQUARE, '', [50, 30, 70, 50]],
    ['viewBox="0 0 40 40"', '', [50, 30, 70, 50]],
    ['width="10" height="90" viewBox="0 0 40 40"', '', [50, 30, 70, 50]],
    [`${SQUARE} preserveAspectRatio="none"`, '', [45, 30, 75, 50]],
    // Without a viewBox, WebKit's <img> keeps the shape, and the others' stretch.
    [SIZED, '', IS_WEBKIT ? [50, 30, 70, 50] : [45, 30, 75, 50]],
    ['', '', [15, 15, 25, 25]],
    [SQUARE, '#near', [40, 20, 80, 60]],
    [SQUARE, '#left', [20, 20, 60, 60]],
    [SQUARE, '#svgView(viewBox(10,10,20,20))', [40, 20, 80, 60]],
    [SQUARE, '#a&b%20c', [50, 30, 70, 50]],
  ]) {
    it(`is placed as in <img> with ${attributes || 'no attributes'} ${fragment}`, async () => {
      expect(bounds(await render(await open(svg(attributes, MARK), fragment), { size: WIDE }))).to.eql(expected);
    });
  }

  it('shows what lies beside its viewBox', async () => {
    const source = await open(svg(SQUARE, '<rect x="-99" width="999" height="40"/>'));
    expect(bounds(await render(source, { size: WIDE }))).to.eql([0, 0, 120, 80]);
  });

  it('counts CSS pixels where it has no size', async () => {
    const source = await open(svg('', MARK));
    expect(bounds(await render(source, { size: WIDE, pixelRatio: 2 }))).to.eql([30, 30, 50, 50]);
  });

  it('is whole at once where the file is large', async () => {
    const source = await open(svg(SQUARE, `<desc>${'text '.repeat(600_000)}</desc>${MARK}`));
    expect(bounds(await render(source, { size: WIDE }))).to.eql([50, 30, 70, 50]);
  });

  for (const [name, content] of [
    ['shapes', (colour) => `<rect width="40" height="40" fill="rgb(${colour})"/>`],
    ['an embedded picture', async (colour) => `<image width="40" height="40" href="${await pngAddress(colour)}"/>`],
  ]) {
    it(`is whole in each of several boxes that are drawn at once, with ${name}`, async () => {
      // A file that the browser has drawn before is there at once.
      for (let green = 0; green < 20; green++) {
        const source = await open(svg(SQUARE, await content([0, green, 255])));
        const colours = await Promise.all(
          [41, 42, 43, 44].map((width) => colourOf(source, { size: { width, height: 40 } })),
        );
        expect(colours).to.eql(Array(4).fill([0, green, 255, 255]));
      }
    });
  }

  it('keeps its shape where it came as a loaded <img>', async () => {
    expect(bounds(await render(await openLoaded(svg(SQUARE, MARK)), { size: WIDE }))).to.eql([50, 30, 70, 50]);
  });

  const TRUSTED_TYPES = "require-trusted-types-for 'script'; trusted-types picture-filter";
  for (const images of ["'self' data:", "'self' blob:", "'self'"]) {
    it(`follows its rule under Trusted Types and img-src ${images}`, async () => {
      const { create } = await openFrame({ policy: `default-src 'self'; img-src ${images}; ${TRUSTED_TYPES}` });
      for (const rule of ['xMidYMid meet', 'xMaxYMin meet', 'xMinYMax slice']) {
        const { url } = await serve(svg(`${SQUARE} preserveAspectRatio="${rule}"`, MARK));
        const element = create({ src: url, resolution: 'display', ...WIDE });
        expect(bounds(await element.getImageData())).to.eql(expectedBounds(WIDE, rule));
      }
    });
  }
});

describe('the size of an SVG', () => {
  const SIDES = [
    ...['', 'px', 'ex', 'em', 'rem', 'ch', 'Q', 'mm', 'cm', 'in', 'pt', 'pc', '%', 'PX', 'IN', 'e1'].flatMap((unit) => [
      `width="6${unit}" height="4${unit}"`,
      `width="6${unit}"`,
    ]),
    '',
    'height="30"',
    'preserveAspectRatio="none"',
    'width="60" preserveAspectRatio="none"',
    'width="300"',
    'width="300" height="150"',
    'width="300" height="300"',
    'width="50%" height="20"',
    'width="auto" height="auto"',
    'width="2em" font-size="30"',
    'height="5em" style="font-size: 30px"',
    'style="width: 50px; height: 20px"',
    'WIDTH="50" HEIGHT="20"',
    'width="calc(10px + 2em)" height="12"',
    "stroke-width='9' height = '1in'",
  ];
  for (const viewBox of ['', 'viewBox="0,0, 10, 20"', 'viewBox="5 5 2.5 1.25"']) {
    it(`is that of <img> for every unit, with ${viewBox || 'no viewBox'}`, async () => {
      const differences = [];
      for (const sides of SIDES) {
        const address = `data:image/svg+xml,${encodeURIComponent(await svg(`${sides} ${viewBox}`, '').text())}`;
        const expected = laidOutSize(await loadImage(address));
        const opened = [await openSource(address, {}, { signal })];
        // Of a loaded <img>, WebKit gives the viewBox only in whole numbers.
        if (!viewBox.includes('.')) opened.push(new ImageSource(storeImageElement(await loadImage(address), 'It')));
        for (const { size } of opened.map(closeLater)) {
          const actual = [size.width, size.height];
          if (String(actual) !== String(expected)) differences.push(`${sides}: ${actual}, not ${expected}`);
        }
      }
      expect(differences).to.eql([]);
    });
  }

  it('is the default where <img> gives it no area', async () => {
    for (const sides of ['width="10vw" height="10vh"', 'width="0" height="0"']) {
      expect((await open(svg(sides, ''))).size).to.eql({ width: 300, height: 150 });
    }
  });

  it('may be given by an entity', async () => {
    const file = new Blob(['<!DOCTYPE svg [<!ENTITY w "60">]>', svg('width="&w;" viewBox="0 0 300 150"', '')], {
      type: 'image/svg+xml',
    });
    expect((await open(file)).size).to.eql({ width: 60, height: 30 });
  });
});

const SCHEMES = '<style>rect { fill: red } @media (prefers-color-scheme: dark) { rect { fill: blue } }</style>' + MARK;

describe("an SVG's dark style", () => {
  /** WebKit's <img> follows only the system. */
  const DARK = IS_WEBKIT ? RED : BLUE;

  it('follows the scheme of each render, with one load', async () => {
    const file = await serve(svg(SQUARE, SCHEMES));
    const [first, second] = await Promise.all(
      [0, 1].map(async () => closeLater(await openSource(file.url, {}, { signal }))),
    );
    for (const size of [undefined, { width: 41, height: 41 }, undefined]) {
      const colours = [
        colourOf(first, { size, colorScheme: 'dark' }),
        colourOf(second, { size, colorScheme: 'light' }),
      ];
      expect(await Promise.all(colours)).to.eql([DARK, RED]);
    }
    expect(await file.requests()).to.have.length(1);
  });

  it('follows it in Chromium also where it came as a loaded <img>', async () => {
    const source = await openLoaded(svg(SQUARE, SCHEMES));
    expect(await colourOf(source, { colorScheme: 'dark' })).to.eql(IS_FIREFOX ? RED : DARK);
    expect(await colourOf(source, { colorScheme: 'light' })).to.eql(RED);
  });
});

describe('an animated SVG', () => {
  const css = (rule, frames) => `<style>rect { ${rule} } @keyframes a { ${frames} }</style>${MARK}`;
  const smil = (attributes, animation) => `<rect width="40" height="40" fill="#00f" ${attributes}>${animation}</rect>`;
  const fade = (attributes) => `<animate attributeName="opacity" dur="9s" ${attributes}/>`;

  for (const [name, content, expected] of [
    ['fades in by CSS', css('opacity: 0; animation: a 9s 2s forwards', 'to { opacity: 1 }'), BLUE],
    ['fades in by CSS, with no fill mode', css('animation: a 9s', 'from { opacity: 0 }'), BLUE],
    ['loops by CSS', css('animation: a 1.5s infinite', 'from { fill: red } to { fill: lime }'), RED],
    ['fades in by SMIL', smil('opacity="0"', fade('from="0" to="1" begin="1s" fill="freeze"')), BLUE],
    ['fades in by values', smil('opacity="0"', fade('values="0; .2; 1" keyTimes="0; .5; 1" fill="freeze"')), BLUE],
    ['fades in and does not freeze', smil('', fade('from="0" to="1"')), BLUE],
    ['is set visible later', smil('opacity="0"', '<set attributeName="opacity" to="1" begin="9s"></set>'), BLUE],
    ['fades out', smil('', fade('to="0" fill="freeze"')), CLEAR],
    ['fades out on a click', smil('', fade('to="0" begin="click" fill="freeze"')), BLUE],
    ['loops by SMIL', smil('', fade('values="1; 0" calcMode="discrete" repeatCount="indefinite" fill="freeze"')), BLUE],
    [
      'moves in',
      smil(
        'transform="translate(99)"',
        '<animateTransform attributeName="transform" type="translate" from="99" to="0" dur="9s" fill="freeze"/>',
      ),
      BLUE,
    ],
  ]) {
    it(`is shown at rest, or else at its start, where it ${name}`, async () => {
      const source = await open(svg(SQUARE, content));
      expect([await colourOf(source), await colourOf(source, { size: { width: 44, height: 40 } })]).to.eql([
        expected,
        expected,
      ]);
    });
  }
});

describe('an SVG file', () => {
  const BODY = `<svg xmlns="http://www.w3.org/2000/svg" ${SQUARE}><title>é 漢</title>${MARK}</svg>`;
  const utf16 = (text, isLittleEndian) => {
    const view = new DataView(new ArrayBuffer(2 * text.length));
    for (let at = 0; at < text.length; at++) view.setUint16(2 * at, text.charCodeAt(at), isLittleEndian);
    return view;
  };

  for (const [name, content] of Object.entries({
    'an entity with markup': `<!DOCTYPE svg [<!ENTITY a "<g id='>'></g>"> <!-- it's --> <!ENTITY b '<p/>'>]>${BODY}`,
    'a comment of a megabyte': `<!-- ${'<html> '.repeat(150_000)} -->${BODY}`,
    'much white space': `${'\n'.repeat(100_000)}${BODY}`,
    'an instruction with markup': `<?xml version="1.0"?><?editor <a href="it's"> ?>${BODY}`,
    'a long root tag': BODY.replace('<svg', `<svg class="${'> '.repeat(50_000)}"`),
    'a prefix': BODY.replace('xmlns', 'xmlns:s-1.é').replace(/<(\/?)/g, '<$1s-1.é:'),
    'UTF-16, little-endian': utf16(`\ufeff${BODY}`, true),
    'UTF-16, big-endian': utf16(`\ufeff<?xml version="1.0" encoding="UTF-16"?>${BODY}`, false),
  })) {
    it(`is shown with ${name}`, async () => {
      const file = new Blob([content], { type: 'image/svg+xml' });
      expect(await loadImage((await serve(file)).url), 'the <img>').not.to.equal(null);
      const source = closeLater(await openSource(new Blob([content]), {}, { signal }));
      expect(bounds(await render(source, { size: { width: 120, height: 40 } }))).to.eql([55, 15, 65, 25]);
    });
  }

  it('is shown or refused in Latin-1, as by <img>', async () => {
    const text = `<?xml version="1.0" encoding="ISO-8859-1"?>${BODY.replace('漢', '')}`;
    const file = new Blob([Uint8Array.from(text, (letter) => letter.charCodeAt(0))], { type: 'image/svg+xml' });
    const outcome = await open(file).then(
      ({ size }) => size.width,
      ({ code }) => code,
    );
    expect(outcome).to.equal((await loadImage((await serve(file)).url))?.naturalWidth ?? 'decode');
  });

  it('is a vector, also as a loaded <img>', async () => {
    const file = svg(SQUARE, MARK);
    expect([(await open(file)).isVector, (await openLoaded(file, 'a.SVG?v=1')).isVector]).to.eql([true, true]);
  });

  it('is measured and drawn without a change to the document', async () => {
    const records = [];
    const observer = new MutationObserver((list) => records.push(...list));
    observer.observe(document, { subtree: true, childList: true, attributes: true });
    const source = await open(svg('width="6ex" viewBox="0 0 40 40"', SCHEMES), '#near');
    await render(source, { size: { width: 90, height: 30 }, colorScheme: 'dark' });
    observer.disconnect();
    expect(records).to.have.length(0);
  });

  it('breaks no rule of the policy that the manual recommends', async () => {
    const { view, create } = await openFrame({
      policy: "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; worker-src blob:; img-src 'self' data:",
    });
    const violations = [];
    view.addEventListener('securitypolicyviolation', ({ violatedDirective }) => violations.push(violatedDirective));
    const { url } = await serve(svg('width="6ex" viewBox="0 0 40 40"', MARK));
    const pixels = await create({ src: url, resolution: 'display', width: 120, height: 40 }).getImageData();
    expect([bounds(pixels), violations]).to.eql([[55, 15, 65, 25], []]);
  });

  it('leaves only its last few sizes in the workers', async () => {
    const { postMessage } = Worker.prototype;
    const held = new Set();
    Worker.prototype.postMessage = function (request, ...rest) {
      if (request.type === 'run') held.add(request.task.inputs[0].image);
      if (request.type === 'drop') held.delete(request.id);
      postMessage.call(this, request, ...rest);
    };
    try {
      const source = await open(svg(SQUARE, MARK));
      for (let width = 50; width < 70; width++) await render(source, { size: { width, height: 40 } });
      expect(held.size).to.be.within(1, 6);
      source.close();
      expect(held.size).to.equal(0);
    } finally {
      Worker.prototype.postMessage = postMessage;
    }
  });
});

describe('an SVG in a WebKit that loads the pictures within it late', () => {
  const { drawImage } = OffscreenCanvasRenderingContext2D.prototype;
  const { Image } = window;
  afterEach(() => {
    Object.assign(OffscreenCanvasRenderingContext2D.prototype, { drawImage });
    Object.assign(window, { Image });
  });

  // As in 2.48: each depth of inner pictures is there only when a later data: address has loaded.
  it('is not drawn blank', async function () {
    if (!IS_WEBKIT) this.skip();
    const loaded = [];
    window.Image = function () {
      const image = new Image();
      image.addEventListener('load', () => loaded.push(image));
      return image;
    };
    OffscreenCanvasRenderingContext2D.prototype.drawImage = function (image, ...place) {
      const depth = image.src?.includes('foreignObject') ? 2 : 1;
      if (!loaded.includes(image) || loaded.length - 1 - loaded.indexOf(image) >= depth)
        drawImage.call(this, image, ...place);
    };
    const source = await open(svg(SQUARE, `<image width="40" height="40" href="${await pngAddress([0, 0, 255])}"/>`));
    expect(await colourOf(source)).to.eql(BLUE);
    expect(await colourOf(source, { size: { width: 80, height: 80 } })).to.eql(BLUE);
  });
});
