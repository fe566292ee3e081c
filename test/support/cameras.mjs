// Screenshots in each engine that is installed. Chromium always is.
import { PNG } from 'pngjs';
import puppeteer from 'puppeteer-core';
import { findOnPath, launchChromium } from '../../tools/chromium.mjs';
import { firefoxOptions } from '../runner/firefox.mjs';
import { startWebKit } from '../runner/webkit.mjs';

const decode = (base64) => PNG.sync.read(Buffer.from(base64, 'base64'));

async function underPuppeteer(browser, url, deviceScaleFactor) {
  const page = await browser.newPage();
  await page.setViewport({ width: 500, height: 260, deviceScaleFactor });
  await page.goto(url);
  return {
    run: (script, ...args) => page.evaluate(script, ...args),
    shoot: async () => decode(await page.screenshot({ encoding: 'base64' })),
    print: async () => Buffer.from(await page.pdf()),
    close: () => browser.close(),
  };
}

async function underWebDriver({ send, close }, url) {
  await send('POST', '/url', { url });
  return {
    run: (script, ...args) => send('POST', '/execute/sync', { script: `return (${script})(...arguments)`, args }),
    shoot: async () => decode(await send('GET', '/screenshot')),
    close,
  };
}

/** For each engine, a function that opens an address at a pixel ratio, and gives `{ run(script, ...args), shoot(), close() }`. */
export const CAMERAS = {
  chromium: async (url, pixelRatio) => underPuppeteer(await launchChromium(), url, pixelRatio),
  ...(findOnPath('firefox-esr', 'firefox') && {
    async firefox(url, pixelRatio) {
      const options = firefoxOptions();
      options.extraPrefsFirefox = {
        ...options.extraPrefsFirefox,
        'layout.css.devPixelsPerPx': String(pixelRatio),
        // Scripts that a test holds back would take all of the usual six, and leave none for a picture.
        'network.http.max-persistent-connections-per-server': 32,
      };
      return underPuppeteer(await puppeteer.launch(options), url, pixelRatio);
    },
  }),
  ...(findOnPath('WebKitWebDriver') && {
    webkit: async (url, pixelRatio) => underWebDriver(await startWebKit({ pixelRatio }), url),
  }),
};
