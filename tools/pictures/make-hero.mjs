// Makes docs/images/hero.webp from the demo's sample, with the built element:
// npm run build && node tools/pictures/make-hero.mjs. The labels follow the machine's fonts.
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { launchChromium } from '../chromium.mjs';
import { ROOT } from '../root.mjs';
import { openPage, serveProject } from '../site/static-server.mjs';

const SIZE = { width: 1600, height: 500 };
const MOST_BYTES = 120_000;
/** Slices of one view, from left to right. Each label is the effect that made its slice. */
const EFFECTS = ['none', 'gaussian-blur(4)', 'sobel', 'pixelate(10)', 'hue-rotate(-50)', 'emboss sepia'];

const slice = (effect) => `
  <div>
    <picture-filter src="/demo/sample.jpg" effect="${effect}"></picture-filter>
    <code>${effect === 'none' ? 'original' : effect}</code>
  </div>`;

const PAGE = `<!doctype html>
  <script type="module" src="/dist/picture-filter.min.js"></script>
  <style>
    body { display: flex; gap: 4px; height: 100vh; margin: 0; overflow: hidden; background: #fff; }
    div { position: relative; flex: 1; clip-path: inset(0); }
    picture-filter { position: fixed; inset: 0; width: 100vw; height: 100vh; object-fit: cover; object-position: 50% 66%; }
    code { position: absolute; bottom: 20px; left: 50%; translate: -50%; padding: 8px 14px; border-radius: 24px; }
    code { background: #14112a; color: #fff; font: bold 22px 'DejaVu Sans Mono', monospace; white-space: nowrap; }
  </style>
  ${EFFECTS.map(slice).join('')}`;

const browser = await launchChromium();
const server = await serveProject({ files: new Map([['/', PAGE]]) });
try {
  const page = await openPage(browser, server);
  await page.setViewport(SIZE);
  await page.$$eval('picture-filter', (elements) => Promise.all(elements.map((element) => element.decode())));
  let bytes;
  for (let quality = 90; !bytes || bytes.length >= MOST_BYTES; quality -= 2)
    bytes = await page.screenshot({ type: 'webp', quality });
  await writeFile(join(ROOT, 'docs/images/hero.webp'), bytes);
  console.log(`docs/images/hero.webp is ${bytes.length} bytes.`);
} finally {
  await browser.close();
  server.close();
}
