// The lifecycle's source, compiled for Node. It is one bundle, so that there is one PictureError class.
import { build } from 'esbuild';
import { ROOT } from '../../tools/root.mjs';

const contents = `
  export { next } from './src/lifecycle/next.ts';
  export { errorOf, initialState, statusOf } from './src/lifecycle/state.ts';
  export { PictureError } from './src/base/picture-error.ts';
`;
const { outputFiles } = await build({
  stdin: { contents, resolveDir: ROOT },
  bundle: true,
  format: 'esm',
  write: false,
});
const compiled = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);

export const { next, errorOf, initialState, statusOf, PictureError } = compiled;
