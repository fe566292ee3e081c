import { chromeLauncher } from '@web/test-runner-chrome';
import { chromiumOptions } from '../../tools/chromium.mjs';
import { firefoxLauncher } from './firefox.mjs';
import { webkitLauncher } from './webkit.mjs';

const LAUNCHERS = {
  chromium: async () => chromeLauncher({ launchOptions: await chromiumOptions() }),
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
