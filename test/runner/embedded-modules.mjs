import { embeddedCode, isEmbedded } from '../../tools/build/embedded-modules.mjs';

/** A plugin for the test runner that serves the modules of src/embedded.d.ts. */
export function serveEmbeddedModules() {
  return {
    name: 'serve-embedded-modules',
    resolveImport: ({ source }) => (isEmbedded(source) ? `/${source}` : undefined),
    async serve({ path }) {
      const id = path.slice(1);
      return isEmbedded(id) ? { body: await embeddedCode(id), type: 'js' } : undefined;
    },
  };
}
