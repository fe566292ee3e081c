import { buffer } from 'node:stream/consumers';

/**
 * A plugin for the test runner. It filters posted pixels with the built engine in Node, so that
 * every browser can compare its own results with the same bytes.
 */
export function serveNodePixels() {
  return {
    name: 'serve-node-pixels',
    serverStart({ app }) {
      app.use(async (context, next) => {
        if (context.path !== '/filtered-in-node') return next();
        const { applyEffect } = await import('../../dist/engine.js');
        const { width, height, effect, options } = JSON.parse(context.query.job);
        const result = applyEffect(
          { data: new Uint8ClampedArray(await buffer(context.req)), width, height },
          effect,
          options,
        );
        context.set('x-width', String(result.width));
        context.set('x-height', String(result.height));
        context.body = Buffer.from(result.data);
      });
    },
  };
}
