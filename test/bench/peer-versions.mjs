import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../tools/root.mjs';

export const BENCH = join(ROOT, 'test/bench');

/** Each peer's package, with the exact version that is installed for the benchmark. */
export const PEER_VERSIONS = JSON.parse(readFileSync(join(BENCH, 'package.json'), 'utf8')).dependencies;

/** These packages with their versions, as text. */
export const versionsOf = (names) => names.map((name) => `${name} ${PEER_VERSIONS[name]}`).join(', ');
