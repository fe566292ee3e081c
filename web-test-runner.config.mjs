import { esbuildPlugin } from '@web/dev-server-esbuild';
import { defaultReporter } from '@web/test-runner';
import { serveCommonJsLibraries } from './test/runner/commonjs-libraries.mjs';
import { serveEmbeddedModules } from './test/runner/embedded-modules.mjs';
import { serveFiles } from './test/runner/file-server.mjs';
import { launchers } from './test/runner/launchers.mjs';
import { serveNodePixels } from './test/runner/node-pixels.mjs';
import { tallyReporter } from './test/runner/tally.mjs';

export default {
  files: ['test/**/*.test.js', '!**/node_modules/**'],
  nodeResolve: { browser: true, exportConditions: ['browser', 'production'] },
  hostname: '127.0.0.1',
  // One tab in each browser, as background tabs get no animation frames.
  concurrency: 1,
  concurrentBrowsers: 1,
  browsers: await launchers(),
  plugins: [
    serveFiles(),
    serveNodePixels(),
    serveEmbeddedModules(),
    serveCommonJsLibraries(),
    esbuildPlugin({ ts: true, target: 'es2022' }),
  ],
  reporters: [defaultReporter(), tallyReporter()],
  testFramework: { config: { timeout: 60_000 } },
  browserStartTimeout: 120_000,
  testsStartTimeout: 120_000,
  testsFinishTimeout: 600_000,
};
