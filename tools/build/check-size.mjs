import { gzipSync } from 'node:zlib';
import { bundleApp } from './bundle-app.mjs';

function check(subject, code, mostBytes) {
  const { length } = gzipSync(code);
  const report = `${subject} is ${length} bytes gzipped, of ${mostBytes} allowed.`;
  if (length > mostBytes) throw new Error(report);
  console.error(report);
}

/** A rollup plugin that prints each written script's gzipped size, and fails the build when one is over the budget. */
export function checkFileSize(mostBytes) {
  return {
    name: 'check-file-size',
    writeBundle(_, bundle) {
      const chunks = Object.values(bundle).filter(({ type }) => type === 'chunk');
      for (const { fileName, code } of chunks) check(fileName, code, mostBytes);
    },
  };
}

/** The same for an app of that code, bundled and minified. What it imports dynamically counts too. */
export function checkAppSize(app, mostBytes) {
  return {
    name: 'check-app-size',
    async writeBundle() {
      check(`A bundle of \`${app}\``, await bundleApp(app, { minify: true }), mostBytes);
    },
  };
}
