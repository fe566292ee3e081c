// Settings in the address, such as #effect=blur(2)+sepia(1)&edge=mirror. A fragment never reaches the server.
import { KERNEL_OPTIONS, KEYWORDS } from '../catalogue.js';
import { MASK_MODES } from '../mask/mask.js';
import { assetOf, defaultSettings, toAttributes } from '../settings.js';
import { addressInLink } from './assets.js';
import { readMask } from './read-mask.js';
import { readSteps } from './read-steps.js';
import { quote, refuse } from './refuse.js';

const OPTIONS = [...Object.keys(KEYWORDS), ...KERNEL_OPTIONS, 'region'];

const readKeyword = (name, value, words) =>
  words.includes(value) ? value : refuse(`${name} cannot be ${quote(value)}`);

/** The settings of a fragment. Throws a `SyntaxError` that says what is wrong with it. */
export function readLink(fragment) {
  const settings = defaultSettings();
  for (const [name, value] of new URLSearchParams(fragment.replace(/^#/, ''))) {
    if (name === 'effect') settings.steps = readSteps(value.trim());
    else if (name === 'mask') readMask(settings.mask, value.trim());
    else if (name === 'mask-mode') settings.mask.mode = readKeyword(name, value, MASK_MODES);
    else if (!OPTIONS.includes(name)) refuse(`there is no setting named ${quote(name)}`);
    else settings.options[name] = KEYWORDS[name] ? readKeyword(name, value, KEYWORDS[name]) : value;
  }
  return settings;
}

/** The address of this page with these settings. */
export function writeLink(settings) {
  const url = new URL(location.href);
  // Brackets, commas and semicolons are safe in a fragment, and easier to read as they are.
  url.hash = String(new URLSearchParams(toAttributes(settings, addressInLink))).replace(
    /%(28|29|2C|3B)/g,
    decodeURIComponent,
  );
  return url.href;
}

/** What to say of the files that settings from a link go without, or ''. */
export function describeMissing({ steps, mask }) {
  return [...steps.map(assetOf), mask.picture]
    .filter((asset) => asset?.standsInFor)
    .map(({ name, standsInFor }) => `A link holds no files, so ${name} stands in until you open ${quote(standsInFor)}.`)
    .join(' ');
}
