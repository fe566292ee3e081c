import { chromeLauncher } from '@web/test-runner-chrome';
import { chromiumOptions } from '../../tools/chromium.mjs';
import { firefoxLauncher } from './firefox.mjs';
import { sideBySide } from './side-by-side.mjs';
import { webkitLauncher } from './webkit.mjs';

/** Two browsers, since many tests wait for a clip, a frame or a time limit and leave the processor idle. */
async function chromiumLauncher() {
  const launchOptions = await chromiumOptions();
  return sideBySide([chromeLauncher({ launchOptions }), chromeLauncher({ launchOptions })]);
}

const LAUNCHERS = {
  chromium: chromiumLauncher,
  firefox: firefoxLauncher,
  webkit: webkitLauncher,
};

/** The test runner's launchers for the engines that BROWSERS lists. The default is Chromium. */
export function launchers() {
  const names = (process.env.BROWSERS || 'chromium').split(',');
  const unknown = names.find((name) => !Object.hasOwn(LAUNCHERS, name));
  if (unknown) throw new Error(`BROWSERS cannot hold "${unknown}". Use ${Object.keys(LAUNCHERS).join(', ')}.`);
  return Promise.all(names.map((name) => LAUNCHERS[name]()));
}
