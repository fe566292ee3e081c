import { existsSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { delimiter, join } from 'node:path';
import { CACHE, ROOT } from './root.mjs';

const QUIET = [
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

/** The first of these programs that is on PATH. */
export function findOnPath(...names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

async function findInstalled() {
  const found =
    process.env.CHROME_PATH || findOnPath('chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable');
  if (found) return found;
  const { Launcher } = await import('chrome-launcher');
  try {
    return Launcher.getFirstInstallation();
  } catch {
    return undefined;
  }
}

/** Unpacks the Chromium of @sparticuz/chromium, with the libraries and fonts that a bare Linux lacks. */
async function unpackBundled() {
  if (process.platform !== 'linux' || process.arch !== 'x64') {
    throw new Error('No Chrome or Chromium was found. Install one, or set CHROME_PATH.');
  }
  const { default: chromium } = await import('@sparticuz/chromium');
  const { inflate } = await import(new URL('lambdafs.js', import.meta.resolve('@sparticuz/chromium')));
  const folder = join(CACHE, 'chromium');
  await mkdir(folder, { recursive: true });
  // The package unpacks into the temporary folder, and would take any "chromium" that lies there.
  const { TMPDIR } = process.env;
  process.env.TMPDIR = folder;
  try {
    await inflate(join(ROOT, 'node_modules/@sparticuz/chromium/bin/al2023.tar.br'));
    const env = { ...process.env, LD_LIBRARY_PATH: join(folder, 'al2023/lib') };
    if (!existsSync('/etc/fonts')) env.FONTCONFIG_PATH = join(folder, 'fonts');
    return { executablePath: await chromium.executablePath(), headless: 'shell', env };
  } finally {
    if (TMPDIR === undefined) delete process.env.TMPDIR;
    else process.env.TMPDIR = TMPDIR;
  }
}

/** Puppeteer's launch options for a headless Chromium, installed or bundled. */
export async function chromiumOptions(extraArgs = []) {
  const executablePath = await findInstalled();
  const args = [...QUIET, ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []), ...extraArgs];
  return { ...(executablePath ? { executablePath, headless: true } : await unpackBundled()), args };
}

/** Starts a headless Chromium under Puppeteer. */
export async function launchChromium(extraArgs, options) {
  const { default: puppeteer } = await import('puppeteer-core');
  return puppeteer.launch({ ...(await chromiumOptions(extraArgs)), protocolTimeout: 600_000, ...options });
}
