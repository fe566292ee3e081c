import { readFileSync } from 'node:fs';

function memoryOf(pid) {
  try {
    // The proportional size counts memory that processes share only once.
    return 1024 * Number(/^Pss:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/smaps_rollup`, 'utf8'))[1]);
  } catch {
    return 0;
  }
}

/** Samples the bytes of all of a browser's processes, on Linux. `peak()` is the most so far. */
export async function watchMemory(browser) {
  const session = await browser.target().createCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  const now = () => processInfo.reduce((sum, { id }) => sum + memoryOf(id), 0);
  let most = 0;
  const timer = setInterval(() => (most = Math.max(most, now())), 20);
  return { now, peak: () => most, stop: () => clearInterval(timer) };
}
