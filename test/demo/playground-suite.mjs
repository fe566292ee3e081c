// The browser, the server and the visitor's files for one file of the playground's tests.
import { rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { after, before } from 'node:test';
import { png } from '../support/files.js';
import { pick, setUp, visit } from './playground-driver.mjs';

/** Call it within `describe`. `files` maps names to texts or pixels. */
export function playgroundSuite(files = {}) {
  const suite = {
    file: (name) => join(suite.folder, name),
    /** Opens the playground at a fragment, and then one of the files, if it is named. */
    async visit(t, fragment = '', picture, options) {
      const page = await visit(t, suite.browser, `${suite.server.origin}/demo/#${fragment}`, options);
      if (picture) await pick(page, suite.file(picture));
      return page;
    },
  };

  before(async () => {
    Object.assign(suite, await setUp());
    for (const [name, body] of Object.entries(files)) {
      await writeFile(suite.file(name), body.data ? Buffer.from(await (await png(body)).arrayBuffer()) : body);
    }
  });

  after(async () => {
    await suite.browser.close();
    suite.server.close();
    await rm(suite.folder, { recursive: true });
  });

  return suite;
}
