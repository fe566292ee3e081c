// The three engines behind one interface: `{ version, openPage(path), close() }`. A page has `call` and `close`.
import puppeteer from 'puppeteer-core';
import { launchChromium } from '../../tools/chromium.mjs';
import { openPage } from '../../tools/site/static-server.mjs';
import { firefoxOptions } from '../runner/firefox.mjs';
import { startWebKit } from '../runner/webkit.mjs';

const LONGEST_CALL_MS = 600_000;
const CALL_SCRIPT = 'const [module, name, ...args] = arguments; return import(module).then((m) => m[name](...args));';

async function underPuppeteer(browser, server) {
  return {
    version: `headless ${await browser.version()}`,
    openPage: (path) => openPage(browser, server, path),
    close: () => browser.close(),
  };
}

/** It has one page at a time. */
async function underWebDriver({ send, version, close }, server) {
  await send('POST', '/timeouts', { script: LONGEST_CALL_MS });
  const page = {
    call: (...args) => send('POST', '/execute/sync', { script: CALL_SCRIPT, args }),
    close: () => send('POST', '/url', { url: 'about:blank' }),
  };
  return {
    version: `WebKitGTK ${version}`,
    openPage: (path = '/') => send('POST', '/url', { url: server.origin + path }).then(() => page),
    close,
  };
}

export const BROWSERS = {
  // Watching the network would copy every file on the page's thread.
  chromium: async (server) => underPuppeteer(await launchChromium([], { networkEnabled: false }), server),
  firefox: async (server) => {
    const options = { ...firefoxOptions(), networkEnabled: false, protocolTimeout: LONGEST_CALL_MS };
    return underPuppeteer(await puppeteer.launch(options), server);
  },
  webkit: async (server) => underWebDriver(await startWebKit(), server),
};
