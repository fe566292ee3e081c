// Makes demo/page.jpg, the playground's photographed letter: node tools/pictures/make-page-sample.mjs
// It is a JPEG, since an SVG would be drawn at the size shown, where a threshold breaks up small print.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { launchChromium } from '../chromium.mjs';
import { ROOT } from '../root.mjs';

const browser = await launchChromium();
try {
  const page = await browser.newPage();
  await page.setViewport({ width: 2400, height: 1600 });
  await page.goto(pathToFileURL(join(ROOT, 'tools/pictures/page-sample.svg')).href);
  await page.screenshot({ path: join(ROOT, 'demo/page.jpg'), quality: 70 });
} finally {
  await browser.close();
}
