// Draws demo/sample.jpg: node tools/pictures/make-sample.mjs. It is seeded, but the lettering follows
// the machine's fonts.
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { launchChromium } from '../chromium.mjs';
import { ROOT } from '../root.mjs';
import { openPage, serveProject } from '../site/static-server.mjs';

const browser = await launchChromium();
const server = await serveProject();
try {
  const page = await openPage(browser, server);
  const dataUrl = await page.call('/tools/pictures/sample/scene.js', 'drawScene');
  await writeFile(join(ROOT, 'demo/sample.jpg'), Buffer.from(dataUrl.split(',')[1], 'base64'));
} finally {
  await browser.close();
  server.close();
}
