/** Page-wide options. One that is left out stays as it is, and `null` brings back its default. */
export interface Configuration {
  /** Where the page hosts `picture-filter.worker.js`, for a policy that forbids `blob:` workers. */
  workerUrl?: string | URL | null;
  /** The most workers at once; 0 filters on the page's thread. The default is the number of cores, up to 4. */
  workers?: number | null;
  /** The most pixels in a picture. The default is 16384². */
  maxPixels?: number | null;
  /** The most bytes in a file. The default is 256 MiB. */
  maxBytes?: number | null;
  /** The most bytes of full-size results that elements keep under their smaller copies, in all. The default is 256 MiB. */
  maxKeptBytes?: number | null;
}

interface Settings {
  workerUrl: string;
  workers: number;
  maxPixels: number;
  maxBytes: number;
  maxKeptBytes: number;
}

const DEFAULTS: Settings = {
  workerUrl: '',
  workers: Math.min(globalThis.navigator?.hardwareConcurrency || 2, 4),
  maxPixels: 16384 ** 2,
  maxBytes: 256 * 2 ** 20,
  maxKeptBytes: 256 * 2 ** 20,
};

export const settings: Settings = { ...DEFAULTS };

/** Each is called after the settings have changed. */
export const settingsListeners = new Set<() => void>();

function readUrl(value: unknown): string {
  if (typeof value === 'string' || value instanceof URL) return String(value);
  throw new TypeError('workerUrl must be a string or a URL.');
}

function readCount(name: string, value: unknown, least: number): number {
  if (typeof value === 'number' && Number.isInteger(value) && value >= least) return value;
  const given = typeof value === 'number' ? value : typeof value;
  throw new RangeError(`${name} must be a whole number, ${least} or more, not ${given}.`);
}

function readSetting(name: string, value: unknown): string | number {
  if (!Object.hasOwn(DEFAULTS, name)) {
    throw new TypeError(`configure() has no option "${name}". It takes ${Object.keys(DEFAULTS).join(', ')}.`);
  }
  if (value === undefined) return settings[name as keyof Settings];
  if (value === null) return DEFAULTS[name as keyof Settings];
  if (name === 'workerUrl') return readUrl(value);
  if (name === 'workers') return readCount(name, value, 0);
  return value === Infinity ? value : readCount(name, value, name === 'maxKeptBytes' ? 0 : 1);
}

/** Checks all of the options before it takes any. */
export function changeSettings(options: Configuration): void {
  const checked = Object.entries(options).map(([name, value]) => [name, readSetting(name, value)]);
  Object.assign(settings, Object.fromEntries(checked));
  for (const listener of settingsListeners) listener();
}
