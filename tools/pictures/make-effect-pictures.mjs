// Makes the pictures of docs/effects.md from the demo's sample, with the built product:
// npm run build && node tools/pictures/make-effect-pictures.mjs
import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { launchChromium } from '../chromium.mjs';
import { ROOT } from '../root.mjs';
import { openPage, serveProject } from '../site/static-server.mjs';

const FOLDER = join(ROOT, 'docs/images/effects');
/** A part of the sample at its own size, since scaling would hide what a small kernel does. */
const DETAIL = [420, 400, 288, 192];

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
];

/** Each file's name, with its effect. */
const PICTURES = {
  ...Object.fromEntries(EFFECTS.map((effect) => [effect.split('(')[0], effect])),
  convolve: { name: 'convolve(-1 0 1)', bias: 128 },
  edge: { name: 'gaussian-blur(6)', edge: 'grow' },
  channels: { name: 'motion-blur(10)', channels: 'r' },
  light: { name: 'lens-blur(6)', light: 'linear' },
  region: { name: 'pixelate(8)', region: '96 96 80 24' },
};

/** Runs in the page, and gives a data URL. */
async function filterDetail(effect, [x, y, width, height]) {
  const { applyEffect } = await import('/dist/picture-filter.min.js');
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const context = canvas.getContext('2d');
  context.drawImage(await createImageBitmap(await (await fetch('/demo/sample.jpg')).blob()), -x, -y);
  const result = applyEffect(context.getImageData(0, 0, width, height), effect);
  Object.assign(canvas, { width: result.width, height: result.height });
  context.putImageData(new ImageData(result.data, result.width), 0, 0);
  return canvas.toDataURL('image/webp', 0.88);
}

const browser = await launchChromium();
const server = await serveProject();
try {
  const page = await openPage(browser, server);
  await mkdir(FOLDER, { recursive: true });
  for (const [name, effect] of Object.entries(PICTURES)) {
    const dataUrl = await page.evaluate(filterDetail, effect, DETAIL);
    await writeFile(join(FOLDER, `${name}.webp`), Buffer.from(dataUrl.split(',')[1], 'base64'));
  }
} finally {
  await browser.close();
  server.close();
}
