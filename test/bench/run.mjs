// npm run bench -- [suite…] [options]. A suite is a module in suites/ whose default export takes
// { openPage, files, options } and resolves to Markdown. What it puts in `files` is served.
import { execSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { cpus, platform, totalmem } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { ROOT } from '../../tools/root.mjs';
import { EMPTY_PAGE, serveProject } from '../../tools/site/static-server.mjs';
import { BROWSERS } from './browsers.mjs';
import { BENCH, PEER_VERSIONS } from './peer-versions.mjs';

const SETTLE_MS = 10_000;
const SUITES = readdirSync(join(BENCH, 'suites')).map((file) => file.replace(/\.mjs$/, ''));
const USAGE = `npm run bench -- [${SUITES.join('] [')}] [options]

  --rows a,b   only the rows whose name contains one of these words
  --runs n     timed runs of each contender (7)
  --browser b  ${Object.keys(BROWSERS).join(', ')} (chromium)
  --no-peers   time picture-filter alone
  --no-build   use dist/ as it is
  --chart      write the charts in docs/images`;

const flag = { type: 'boolean' };
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    rows: { type: 'string' },
    runs: { type: 'string', default: '7' },
    browser: { type: 'string', default: 'chromium' },
    'no-peers': flag,
    'no-build': flag,
    chart: flag,
    help: flag,
  },
});
const isKnown = Object.hasOwn(BROWSERS, values.browser) && positionals.every((name) => SUITES.includes(name));
if (values.help || !isKnown || !/^[1-9]\d*$/.test(values.runs)) {
  console.error(USAGE);
  process.exit(values.help ? 0 : 2);
}
const options = {
  runs: Number(values.runs),
  browser: values.browser,
  peers: !values['no-peers'],
  chart: Boolean(values.chart),
  wants: (row) => (values.rows ?? '').split(',').some((word) => row.includes(word)),
};

// Only the report goes to standard output.
const npm = (command, cwd) => execSync(`npm ${command}`, { cwd, stdio: ['ignore', 2, 2] });
if (!values['no-build']) npm('run build', ROOT);
if (options.peers && Object.keys(PEER_VERSIONS).some((name) => !existsSync(join(BENCH, 'node_modules', name))))
  npm('ci', BENCH);

/** Processors of one name differ much from family to family, which only Linux tells. */
function processor() {
  const family = existsSync('/proc/cpuinfo') && /^cpu family\s*: (\d+)/m.exec(readFileSync('/proc/cpuinfo', 'utf8'));
  return cpus()[0].model.trim() + (family ? ` (family ${family[1]})` : '');
}

const files = new Map([['/', EMPTY_PAGE]]);
const server = await serveProject({ isolated: true, files });
const browser = await BROWSERS[values.browser](server);
try {
  const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`;
  console.log(`Machine: ${processor()}, ${cpus().length} cores, ${memory}, ${platform()}; ${browser.version}.`);
  // A browser has work of its own for some seconds after it starts.
  await sleep(SETTLE_MS);
  for (const name of positionals.length ? positionals : SUITES) {
    const { default: suite } = await import(`./suites/${name}.mjs`);
    console.log(`\n${await suite({ openPage: browser.openPage, files, options })}`);
  }
} finally {
  await browser.close();
  server.close();
}
