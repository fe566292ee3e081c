import assert from 'node:assert/strict';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { before, describe, test } from 'node:test';
import { EMPTY_PAGE } from '../../tools/site/static-server.mjs';
import { startGate } from '../support/gated-server.mjs';
import { redPng, testHeroInEachEngine } from '../support/hero.mjs';
import { drive, serve } from './support/drive.mjs';
import { Project } from './support/project.mjs';
import { testUnderVite } from './support/vite.mjs';

describe('a React app', () => {
  const project = new Project();
  before(() => project.setUp('react'));

  test('has its JSX checked through picture-filter/react', async () => assert.equal(await project.tool('tsc'), ''));
  testUnderVite(project);

  test('keeps an effect in server-rendered HTML only as text, as the manual warns', async () => {
    const script = `import { createElement } from 'react';
      import { renderToString } from 'react-dom/server';
      import 'picture-filter';
      for (const effect of ['blur', [{ name: 'blur' }]]) console.log(renderToString(createElement('picture-filter', { effect })));`;
    const lines = (await project.run('node', '--input-type=module', '--eval', script)).trim().split('\n');
    assert.deepEqual(lines, ['<picture-filter effect="blur"></picture-filter>', '<picture-filter></picture-filter>']);
  });

  describe('built by webpack', () => {
    before(() => project.tool('webpack', '--fail-on-warnings'));

    async function servePage(context, html) {
      writeFileSync(join(project.subfolder('dist'), 'index.html'), html);
      return serve(context, project.subfolder('dist'));
    }

    test('works when rendered in the browser', async (context) => {
      await drive(
        context,
        await servePage(
          context,
          readFileSync(join(project.folder, 'index.html'), 'utf8').replace('main.tsx', 'main.js'),
        ),
      );
    });

    test('shows a hero that was rendered in Node', async (context) => {
      const dist = project.subfolder('dist');
      writeFileSync(join(dist, 'red.png'), redPng(600, 300));
      writeFileSync(join(dist, 'empty.html'), EMPTY_PAGE);
      copyFileSync(
        join(project.folder, 'node_modules/picture-filter/dist/picture-filter.css'),
        join(dist, 'picture-filter.css'),
      );
      const gate = await startGate(await servePage(context, await project.run('node', 'dist/hero-server.cjs')));
      context.after(gate.close);
      await testHeroInEachEngine(context, gate, { path: '/', script: /hero\.js/, file: /red\.png/ });
    });

    test('works when rendered in Node, and hydrated after the picture is ready', async (context) => {
      const html = await project.run('node', 'dist/server.cjs');
      assert.match(html, /<picture-filter src="\/photo.png" alt="A photo" effect="blur" radius="2"><\/picture-filter>/);

      // React asks for its turn through a MessageChannel. Holding that back makes the order certain.
      const holdBack = `<script>
        const { postMessage } = MessagePort.prototype;
        MessagePort.prototype.postMessage = function (...message) {
          MessagePort.prototype.postMessage = postMessage;
          window.hydrate = () => this.postMessage(...message);
        };
      </script>`;
      await drive(context, await servePage(context, html.replace('<div', `${holdBack}<div`)), {
        async takeOver(page) {
          const element = await page.$('picture-filter');
          await page.evaluate(() => window.hydrate());
          await page.waitForFunction(
            (node) => Object.keys(node).some((key) => key.startsWith('__reactFiber')),
            {},
            element,
          );
          assert.equal(await element.evaluate((node) => node.decode().then(() => node.status)), 'ready');
        },
      });
    });
  });
});
