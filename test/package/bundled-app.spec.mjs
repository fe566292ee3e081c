import assert from 'node:assert/strict';
import { test } from 'node:test';
import { bundleApp } from '../../tools/build/bundle-app.mjs';
import { launchChromium } from '../../tools/chromium.mjs';
import { openPage, serveProject } from '../../tools/site/static-server.mjs';

const app = await bundleApp(`import 'picture-filter';`);

const TRUSTED_TYPES_PAGE = `<!doctype html>
  <meta http-equiv="Content-Security-Policy" content="require-trusted-types-for 'script'; trusted-types picture-filter">
  <link rel="icon" href="data:,">
  <script>
    window.violations = [];
    addEventListener('securitypolicyviolation', ({ sample }) => violations.push(sample));
  </script>
  <script type="module" src="/app.js"></script>
  <picture-filter src="/demo/sample.jpg" effect="brightness(0)"></picture-filter>`;

test("a bundler's output holds Lit's ReactiveElement, and no lit-html", () => {
  // Unminified, the output names the file of each module in a comment.
  assert.ok(app.includes('node_modules/@lit/reactive-element/'));
  assert.equal(app.includes('lit-html'), false);
});

test("a bundler's output filters in a worker under Trusted Types that allow only its own policy", async (context) => {
  const server = await serveProject({ files: new Map(Object.entries({ '/': TRUSTED_TYPES_PAGE, '/app.js': app })) });
  context.after(() => server.close());
  const browser = await launchChromium();
  context.after(() => browser.close());

  const page = await openPage(browser, server);
  const firstPixel = await page.$eval('picture-filter', async (element) => {
    const { data } = await element.getImageData();
    return [...data.subarray(0, 4)];
  });
  assert.deepEqual(firstPixel, [0, 0, 0, 255]);
  assert.notEqual(page.workers().length, 0);
  assert.deepEqual(await page.evaluate('violations'), []);
});
