import { nodeResolve } from '@rollup/plugin-node-resolve';
import { convertCommonJs } from './convert-commonjs.mjs';

const commonJs = {
  name: 'commonjs',
  transform: (code, id) => (id.includes('node_modules') ? convertCommonJs(code, id) : null),
};

/** A library's own circles of imports are not for this project to mend. Returning false drops the warning. */
const quietCircles = {
  name: 'quiet-circles',
  onLog: (_, { code, ids }) => code !== 'CIRCULAR_DEPENDENCY' || !ids.every((id) => id.includes('node_modules')),
};

/** The rollup plugins that bundle the browser's build of an npm library, be it ES modules or CommonJS. */
export function libraries() {
  return [nodeResolve({ browser: true }), commonJs, quietCircles];
}
