import { join } from 'node:path';
import { convertCommonJs } from '../../tools/build/convert-commonjs.mjs';
import { isDependency } from '../../tools/build/dependencies.mjs';
import { ROOT } from '../../tools/root.mjs';

const PREFIX = '/node_modules/';

/** A plugin for the test runner that serves a CommonJS dependency as the ES module that the build makes of it. */
export function serveCommonJsLibraries() {
  return {
    name: 'serve-commonjs-libraries',
    async transform({ path, body, response }) {
      if (!path.startsWith(PREFIX) || !isDependency(path.slice(PREFIX.length)) || !response.is('js')) return;
      const converted = await convertCommonJs(body, join(ROOT, path));
      return converted?.code;
    },
  };
}
