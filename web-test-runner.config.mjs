import { esbuildPlugin } from '@web/dev-server-esbuild';
import { defaultReporter } from '@web/test-runner';
import { chromeLauncher } from '@web/test-runner-chrome';
import { chromiumOptions } from './test/tools/chromium.mjs';
import { serveEmbedded } from './test/tools/embed.mjs';
import { serveFiles } from './test/tools/file-server.mjs';
import { firefoxLauncher } from './test/tools/firefox.mjs';
import { tallyReporter } from './test/tools/tally.mjs';
import { webkitLauncher } from './test/tools/webkit.mjs';

const LAUNCHERS = {
  chromium: async () => chromeLauncher({ launchOptions: await chromiumOptions() }),
  firefox: firefoxLauncher,
  webkit: webkitLauncher,
};

const names = (process.env.BROWSERS || 'chromium').split(',');
const unknown = names.find((name) => !Object.hasOwn(LAUNCHERS, name));
if (unknown) throw new Error(`BROWSERS cannot hold "${unknown}". Use ${Object.keys(LAUNCHERS).join(', ')}.`);

export default {
  files: ['test/**/*.test.js', '!**/node_modules/**'],
  nodeResolve: { exportConditions: ['browser', 'production'] },
  hostname: '127.0.0.1',
  // Background tabs get no animation frames.
  concurrency: 1,
  concurrentBrowsers: 1,
  browsers: await Promise.all(names.map((name) => LAUNCHERS[name]())),
  plugins: [serveFiles(), serveEmbedded(), esbuildPlugin({ ts: true, target: 'es2022' })],
  reporters: [defaultReporter(), tallyReporter()],
  testFramework: { config: { timeout: 60_000 } },
  browserStartTimeout: 120_000,
  testsStartTimeout: 120_000,
  testsFinishTimeout: 600_000,
};
