// The lifecycle's source, compiled for Node. It is one bundle, so that there is one PictureError class.
import { build } from 'esbuild';
import { ROOT } from '../../tools/root.mjs';

const contents = `
  export { next } from './src/lifecycle/next.ts';
  export { cssToFollow, mustReadCss } from './src/lifecycle/css.ts';
  export { requestEffect } from './src/lifecycle/effect-request.ts';
  export { mustMeasure } from './src/lifecycle/sizing.ts';
  export { errorOf, INITIAL_STATE, statusOf } from './src/lifecycle/state.ts';
  export { mustStartLoad } from './src/lifecycle/update.ts';
  export { PictureError } from './src/base/picture-error.ts';
`;
const { outputFiles } = await build({
  stdin: { contents, resolveDir: ROOT },
  bundle: true,
  format: 'esm',
  write: false,
});
const compiled = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);

export const { next, errorOf, INITIAL_STATE, statusOf, PictureError, requestEffect } = compiled;
export const { cssToFollow, mustMeasure, mustReadCss, mustStartLoad } = compiled;
