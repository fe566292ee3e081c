// Serves the playground and the manual, for `npm start`. PORT names the port to try first.
import { ROOT } from '../root.mjs';
import { manualFiles } from './manual.mjs';
import { bundlePlayground, PLAYGROUND_SCRIPT } from './playground.mjs';
import { serveFolder } from './static-server.mjs';

const port = process.env.PORT || '8000';
if (!/^\d+$/.test(port) || port > 65535) {
  console.error(`PORT cannot be "${port}". Use a number from 0 to 65535.`);
  process.exit(1);
}

const { origin } = await serveFolder(ROOT, {
  only: ['demo', 'dist'],
  // The script is bundled for each request, so a reload shows an edit.
  files: new Map([...(await manualFiles()), [PLAYGROUND_SCRIPT, bundlePlayground]]),
  home: '/demo/',
  port: Number(port),
});
console.log(`\nThe playground is at ${origin}/demo/\nPress Ctrl+C to stop.`);
