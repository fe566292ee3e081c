import { nodeResolve } from '@rollup/plugin-node-resolve';
import { convertCommonJs } from './convert-commonjs.mjs';

const commonJs = {
  name: 'commonjs',
  transform: (code, id) => (id.includes('node_modules') ? convertCommonJs(code, id) : null),
};

/** The rollup plugins that bundle the browser's build of an npm library, be it ES modules or CommonJS. */
export function libraries() {
  return [nodeResolve({ browser: true }), commonJs];
}
