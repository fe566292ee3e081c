import { esbuildPlugin } from '@web/dev-server-esbuild';
import { chromeLauncher } from '@web/test-runner-chrome';
import { chromiumOptions } from './test/tools/chromium.mjs';
import { serveEmbedded } from './test/tools/embed.mjs';

export default {
  files: ['test/**/*.test.js', '!**/node_modules/**'],
  nodeResolve: { exportConditions: ['browser', 'production'] },
  hostname: '127.0.0.1',
  // Background tabs get no animation frames.
  concurrency: 1,
  browsers: [chromeLauncher({ launchOptions: await chromiumOptions() })],
  plugins: [serveEmbedded(), esbuildPlugin({ ts: true, target: 'es2022' })],
  testFramework: { config: { timeout: 30_000 } },
  testsFinishTimeout: 300_000,
};
