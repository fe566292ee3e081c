import assert from 'node:assert/strict';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { before, describe, test } from 'node:test';
import { blurred, drive, PHOTO, serve } from './support/drive.mjs';
import { pack, Project, snapshot } from './support/project.mjs';

const PAGE = readFileSync(new URL('script-tag/index.html', import.meta.url), 'utf8');

for (const [way, locate] of [
  ['npm pack', pack],
  ['a git URL', snapshot],
]) {
  describe(`the package, installed from ${way} into an empty folder`, () => {
    const project = new Project();
    before(async () => {
      writeFileSync(join(project.folder, 'package.json'), '{}');
      await project.run('npm', 'install', await locate());
    });

    test('brings no framework along', () => {
      assert.deepEqual(
        readdirSync(join(project.folder, 'node_modules')).filter((name) => /react|vue|solid/.test(name)),
        [],
      );
    });

    test('brings only what dist/ imports, and lit', () => {
      const folder = join(project.folder, 'node_modules/picture-filter');
      const modules = readdirSync(join(folder, 'dist'), { recursive: true }).filter((name) => name.endsWith('.js'));
      const code = modules.map((name) => readFileSync(join(folder, 'dist', name), 'utf8')).join('\n');
      const imported = Array.from(code.matchAll(/^import .* from '([^.][^']*)';$/gm), ([, name]) => name);
      const { dependencies } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
      assert.deepEqual(new Set(Object.keys(dependencies)), new Set([...imported, 'lit']));
    });

    test('filters pixels in Node', async () => {
      const script = `import { applyEffect } from 'picture-filter';
        const photo = { width: ${PHOTO.width}, height: ${PHOTO.height}, data: Uint8Array.of(${PHOTO.data}) };
        console.log(applyEffect(photo, 'blur(2)').data.join());`;
      assert.equal((await project.run('node', '--input-type=module', '--eval', script)).trim(), blurred(2).data.join());
    });

    test('works from a script tag that names a second origin', async (context) => {
      const second = await serve(context, join(project.folder, 'node_modules/picture-filter/dist'), { cors: true });
      const [, example] = /<script type="module" src="(https:\/\/[^/]+)/.exec(PAGE);
      writeFileSync(join(project.subfolder('site'), 'index.html'), PAGE.replace(example, second));
      await drive(context, await serve(context, project.subfolder('site')));
    });
  });
}
