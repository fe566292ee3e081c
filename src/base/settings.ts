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
}

interface Settings {
  workerUrl: string;
  workers: number;
  maxPixels: number;
  maxBytes: number;
}

const DEFAULTS: Settings = {
  workerUrl: '',
  workers: Math.min(globalThis.navigator?.hardwareConcurrency || 2, 4),
  maxPixels: 16384 ** 2,
  maxBytes: 256 * 2 ** 20,
};

export const settings: Settings = { ...DEFAULTS };

function read(name: string, value: unknown): string | number {
  if (!Object.hasOwn(DEFAULTS, name))
    throw new TypeError(`configure() has no option "${name}". It takes ${Object.keys(DEFAULTS).join(', ')}.`);
  if (value === undefined) return settings[name as keyof Settings];
  if (value === null) return DEFAULTS[name as keyof Settings];
  if (name === 'workerUrl') {
    if (typeof value === 'string' || value instanceof URL) return String(value);
    throw new TypeError('workerUrl must be a string or a URL.');
  }
  const least = name === 'workers' ? 0 : 1;
  if (typeof value === 'number' && value >= least && (Number.isInteger(value) || (least && value === Infinity)))
    return value;
  throw new RangeError(
    `${name} must be a whole number, ${least} or more, not ${typeof value === 'number' ? value : typeof value}.`,
  );
}

/** Checks all of the options, then takes them. */
export function changeSettings(options: Configuration): void {
  Object.assign(
    settings,
    Object.fromEntries(Object.entries(options).map(([name, value]) => [name, read(name, value)])),
  );
}
