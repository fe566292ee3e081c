import { gzipSync } from 'node:zlib';

/** A rollup plugin that prints a file's gzipped size, and fails the build when it is over the budget. */
export function checkSize(fileName, mostBytes) {
  return {
    name: 'check-size',
    writeBundle(_, bundle) {
      const { length } = gzipSync(bundle[fileName].code);
      const report = `${fileName} is ${length} bytes gzipped, of ${mostBytes} allowed.`;
      if (length > mostBytes) this.error(report);
      console.error(report);
    },
  };
}
