// Takes the code blocks out of a Markdown file, and runs them as they are written.
import { execFile } from 'node:child_process';
import { mkdir, mkdtemp, readFile, rm, symlink, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { ROOT } from '../../tools/root.mjs';
import { serveFolder } from '../../tools/site/static-server.mjs';

/** Every fenced block of a file of the project, as { heading, language, code }. */
export async function readBlocks(path) {
  const text = (await readFile(join(ROOT, path), 'utf8')).replaceAll('\r\n', '\n');
  const blocks = [];
  let heading = '';
  for (const [, title, language, code] of text.matchAll(/^#+ ([^\n]*)|^```(\w*)\n(.*?)^```$/gms)) {
    if (title) heading = title;
    else blocks.push({ heading, language, code });
  }
  return blocks;
}

/** The code of the one block in that language under that heading. */
export function findBlock(blocks, heading, language) {
  const found = blocks.filter((block) => block.heading === heading && block.language === language);
  if (found.length !== 1)
    throw new Error(`"${heading}" has ${found.length} blocks of ${language}, and should have one.`);
  return found[0].code;
}

/**
 * Opens `html` as the body of a page that has picture-filter.min.js beside it, and `files`, which
 * maps names to bodies. `prepare(page)` runs before it loads. When the test `t` ends, all is closed,
 * and an uncaught error in the page fails it.
 */
export async function openExample(t, browser, html, { files = {}, prepare } = {}) {
  const head =
    '<!doctype html><html lang="en"><meta charset="utf-8"><title>Example</title><link rel="icon" href="data:,">';
  const bodies = Object.entries({ ...files, '': `${head}<body>${html}` }).map(([name, body]) => [`/${name}`, body]);
  const server = await serveFolder(join(ROOT, 'dist'), { files: new Map(bodies) });
  const page = await browser.newPage();
  const errors = [];
  page.on('pageerror', (error) => errors.push(error));
  t.after(async () => {
    await page.close();
    server.close();
    if (errors.length) throw errors[0];
  });
  await prepare?.(page);
  await page.goto(server.origin);
  return page;
}

/**
 * Runs `code` as a module in a new folder that holds `files`, and has this package and `packages`
 * installed. It resolves to the output and the folder, which is removed when the test `t` ends.
 */
export async function runInNode(t, code, { files = {}, packages = [] } = {}) {
  const folder = await mkdtemp(join(tmpdir(), 'picture-filter-example-'));
  t.after(() => rm(folder, { recursive: true }));
  await mkdir(join(folder, 'node_modules'));
  await symlink(ROOT, join(folder, 'node_modules/picture-filter'), 'junction');
  for (const name of packages)
    await symlink(join(ROOT, 'node_modules', name), join(folder, 'node_modules', name), 'junction');
  for (const [name, body] of Object.entries({ ...files, 'example.mjs': code }))
    await writeFile(join(folder, name), body);
  const { stdout } = await promisify(execFile)(process.execPath, ['example.mjs'], { cwd: folder });
  return { stdout, folder };
}
