// npm run bench -- [suite…] [options]. A suite is a module in suites/ whose default export takes
// { openPage, files, options } and resolves to Markdown. What it puts in `files` is served.
import { execSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { cpus, platform, totalmem } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { launchChromium } from '../../tools/chromium.mjs';
import { ROOT } from '../../tools/root.mjs';
import { EMPTY_PAGE, openPage, serveProject } from '../../tools/site/static-server.mjs';
import { BENCH, PEER_VERSIONS } from './peer-versions.mjs';

const SUITES = readdirSync(join(BENCH, 'suites')).map((file) => file.replace(/\.mjs$/, ''));
const USAGE = `npm run bench -- [${SUITES.join('] [')}] [options]

  --rows a,b   only the rows whose name contains one of these words
  --runs n     timed runs of each contender (7)
  --no-peers   time picture-filter alone
  --no-build   use dist/ as it is
  --chart      write the charts in docs/images`;

const flag = { type: 'boolean' };
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    rows: { type: 'string' },
    runs: { type: 'string', default: '7' },
    'no-peers': flag,
    'no-build': flag,
    chart: flag,
    help: flag,
  },
});
if (values.help || !/^[1-9]\d*$/.test(values.runs) || positionals.some((name) => !SUITES.includes(name))) {
  console.error(USAGE);
  process.exit(values.help ? 0 : 2);
}
const options = {
  runs: Number(values.runs),
  peers: !values['no-peers'],
  chart: Boolean(values.chart),
  wants: (row) => (values.rows ?? '').split(',').some((word) => row.includes(word)),
};

// Only the report goes to standard output.
const npm = (command, cwd) => execSync(`npm ${command}`, { cwd, stdio: ['ignore', 2, 2] });
if (!values['no-build']) npm('run build', ROOT);
if (options.peers && Object.keys(PEER_VERSIONS).some((name) => !existsSync(join(BENCH, 'node_modules', name))))
  npm('ci', BENCH);

// Watching the network would copy every file on the page's thread.
const browser = await launchChromium([], { networkEnabled: false });
const files = new Map([['/', EMPTY_PAGE]]);
const server = await serveProject({ isolated: true, files });
try {
  const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`;
  console.log(
    `Machine: ${cpus()[0].model.trim()}, ${cpus().length} cores, ${memory}, ${platform()}; headless ${await browser.version()}.`,
  );
  for (const name of positionals.length ? positionals : SUITES) {
    const { default: suite } = await import(`./suites/${name}.mjs`);
    console.log(`\n${await suite({ openPage: (path) => openPage(browser, server, path), files, options })}`);
  }
} finally {
  await browser.close();
  server.close();
}
