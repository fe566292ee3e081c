// npm run test:images -- FOLDER: compares every file in a folder and its subfolders with <img>.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { extname, join, resolve } from 'node:path';
import { startTestRunner } from '@web/test-runner';
import config from '../../web-test-runner.config.mjs';

// npm runs a script in the project's folder, and says where it was called.
const folder = process.argv[2] && resolve(process.env.INIT_CWD ?? '.', process.argv[2]);
const isFolder = folder && existsSync(folder) && statSync(folder).isDirectory();
const names = isFolder
  ? readdirSync(folder, { recursive: true })
      .filter((name) => statSync(join(folder, name)).isFile())
      .sort()
  : [];
if (!names.length) {
  console.error('Name a folder that holds pictures: npm run test:images -- FOLDER');
  process.exit(2);
}

function serveFolder(context, next) {
  const [, which] = /^\/folder\/(\d+|names)$/.exec(context.path) ?? [];
  if (!which) return next();
  // An <img> needs the type of an SVG, and finds any other by the bytes.
  return Object.assign(
    context,
    which === 'names'
      ? { body: names }
      : { type: extname(names[which]), body: readFileSync(join(folder, names[which])) },
  );
}

await startTestRunner({
  config: { ...config, files: 'test/images/like-img.js', middleware: [serveFolder] },
  readCliArgs: false,
  readFileConfig: false,
});
