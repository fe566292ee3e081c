// Makes the pictures of docs/effects.md from the demo's sample, with the built product:
// npm run build && node tools/pictures/make-effect-pictures.mjs [NAME...]
// Without names, it makes them all.
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { launchChromium } from '../chromium.mjs';
import { ROOT } from '../root.mjs';
import { openPage, serveProject } from '../site/static-server.mjs';

const FOLDER = join(ROOT, 'docs/images/effects');
/** A part of the sample at its own size, since scaling would hide what a small kernel does. */
const DETAIL = { address: '/demo/sample.jpg', area: [420, 400, 288, 192] };
/** An outline or a shadow needs a shape. The ground lets both show on a light page and on a dark one. */
const CUT_OUT = { address: '/demo/boat.svg', area: [0, 0, 1200, 800], ground: '#b9c6dd' };
const SIZE = { width: 288, height: 192 };

const EFFECTS = [
  'none',
  'blur(4)',
  'gaussian-blur(4)',
  'motion-blur(10, 20deg)',
  'lens-blur(6)',
  'sharpen(2, 150%)',
  'unsharp-mask(10)',
  'emboss',
  'edge-detect',
  'sobel',
  'median(3)',
  'dilate(2)',
  'erode(2)',
  'pixelate(8)',
  'color-matrix(0 0 1; 0 1 0; 1 0 0)',
  'grayscale',
  'sepia',
  'invert',
  'saturate(2)',
  'brightness(1.5)',
  'contrast(1.6)',
  'opacity(50%)',
  'hue-rotate(120deg)',
  'progressive-blur(8)',
  'background-blur(6, mask: radial-gradient(transparent 40%, black 42%))',
  'grain(8%)',
  'smooth(4, 30)',
  'outline(4px white)',
  'drop-shadow(4px 6px 3px rgb(0 0 0 / 50%))',
  'threshold(110)',
  'adaptive-threshold(15, 10)',
  'gamma(1.8)',
  'curves(0 0; 64 40; 160 200; 255 255)',
  'gradient-map(navy, gold 80%)',
  'auto-levels(5%)',
  'auto-color(5%)',
  'even-light(6%)',
];

/** Each file's name, with its effect. */
const PICTURES = {
  ...Object.fromEntries(EFFECTS.map((effect) => [effect.split('(')[0], effect])),
  convolve: { name: 'convolve(-1 0 1)', bias: 128 },
  edge: { name: 'gaussian-blur(6)', edge: 'grow' },
  channels: { name: 'motion-blur(10)', channels: 'r' },
  light: { name: 'lens-blur(6)', light: 'linear' },
  region: { name: 'pixelate(8)', region: '96 96 80 24' },
  mask: { name: 'grayscale', mask: 'radial-gradient(transparent 30%, black 60%)' },
  lut: { name: 'lut', table: await readFile(join(ROOT, 'demo/film.cube'), 'utf8') },
  overlay: { name: 'overlay', region: '50% 0 50% 50%', image: CUT_OUT.address },
};
const SOURCES = { outline: CUT_OUT, 'drop-shadow': CUT_OUT };

/** Runs in the page, and gives a data URL. */
async function filterDetail(effect, { address, area, ground }, { width, height }) {
  const { applyEffect, Picture } = await import('/dist/picture-filter.min.js');
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const context = canvas.getContext('2d');
  const image = Object.assign(new Image(), { src: address });
  await image.decode();
  context.drawImage(image, ...area, 0, 0, width, height);
  // `applyEffect` loads nothing.
  if (effect.image) effect.image = await new Picture(effect.image).getPixels();
  const result = applyEffect(context.getImageData(0, 0, width, height), effect);
  Object.assign(canvas, { width: result.width, height: result.height });
  context.putImageData(new ImageData(result.data, result.width), 0, 0);
  if (ground) {
    Object.assign(context, { globalCompositeOperation: 'destination-over', fillStyle: ground });
    context.fillRect(0, 0, result.width, result.height);
  }
  return canvas.toDataURL('image/webp', 0.88);
}

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PICTURES);
const unknown = names.find((name) => !Object.hasOwn(PICTURES, name));
if (unknown) throw new Error(`There is no picture named "${unknown}".`);

const browser = await launchChromium();
const server = await serveProject();
try {
  const page = await openPage(browser, server);
  await mkdir(FOLDER, { recursive: true });
  for (const name of names) {
    const dataUrl = await page.evaluate(filterDetail, PICTURES[name], SOURCES[name] ?? DETAIL, SIZE);
    await writeFile(join(FOLDER, `${name}.webp`), Buffer.from(dataUrl.split(',')[1], 'base64'));
  }
} finally {
  await browser.close();
  server.close();
}
