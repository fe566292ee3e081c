// Draws demo/sample.jpg: node test/tools/make-sample.mjs. It is seeded, but the lettering follows
// the machine's fonts.
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { launchChromium } from './chromium.mjs';
import { ROOT } from './root.mjs';
import { openPage, serveProject } from './static-server.mjs';

const browser = await launchChromium();
const server = await serveProject();
try {
  const page = await openPage(browser, server);
  const dataUrl = await page.call('/test/tools/sample/scene.js', 'drawScene');
  await writeFile(join(ROOT, 'demo/sample.jpg'), Buffer.from(dataUrl.split(',')[1], 'base64'));
} finally {
  await browser.close();
  server.close();
}
