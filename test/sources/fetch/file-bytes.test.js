import { expect } from '@open-wc/testing';
import { FileBuilder } from '../../../src/sources/fetch/file-bytes.ts';

const MIB = 2 ** 20;

describe('a file that is built from chunks', () => {
  for (const [length, announced, chunkLength] of [
    [0, 0, 1],
    [1000, 1000, 300],
    [1000, 10, 300],
    [1000, 5000, 300],
    [3 * MIB + 1, 0, 70_001],
    [8 * MIB, 8 * MIB, 3 * MIB],
    [8 * MIB + 1, 0, MIB - 1],
    [20 * MIB + 5, 100, 9 * MIB],
    [9 * MIB + 7, 9 * MIB + 7, 2 * MIB + 3],
  ]) {
    it(`holds ${length} bytes that were announced as ${announced}, in a Blob only if they are many`, async () => {
      const bytes = new Uint8Array(length).map((_, at) => at % 251);
      const builder = new FileBuilder(announced);
      for (let at = 0; at < length; at += chunkLength)
        await builder.add(bytes.subarray(at, at + chunkLength), async () => {});
      const file = builder.finish();
      const built = new Uint8Array(await new Blob([file]).arrayBuffer());
      expect([built.length, built.findIndex((byte, at) => byte !== bytes[at])]).to.eql([length, -1]);
      expect(file instanceof Blob).to.equal(length > 8 * MIB);
    });
  }
});
