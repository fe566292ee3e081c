import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The project's top folder. */
export const ROOT = fileURLToPath(new URL('..', import.meta.url));

/** Where tools keep what they can make again. */
export const CACHE = join(ROOT, 'node_modules/.cache/picture-filter');
