// Settings as an address's fragment, such as effect=blur(2)+sepia(1)&edge=mirror. A fragment never reaches the server.
// Its keys are the element's attributes and a few more. Keys and syntax are only ever added, so every older link opens.
import { toAttributes } from '../settings/attributes.js';
import { DEFAULT_SETTINGS, newStep } from '../settings/defaults.js';
import { type Reading, readLimit, readQuality } from '../settings/numbers.js';
import { KERNEL_OPTIONS, KEYWORDS, MASK_MODES, MOST_EFFECTS } from '../settings/options.js';
import { FORMAT_NAMES } from '../settings/saving.js';
import type { Settings, Step } from '../settings/types.js';
import { addressInLink } from './assets.js';
import { withMask, withMode } from './read-area.js';
import { readStep } from './read-step.js';
import { attempt, quote, readKeyword, refuse } from './refuse.js';

/** Each of these keys needs those before it, so they are read last, in this order. */
const LATE_KEYS = ['mask', 'mask-mode', 'effect'];

/** Arguments may hold one more level of parentheses, for url(), rgb() and gradients. */
function readSteps(text: string, { mask }: Settings, problems: string[]): Step[] {
  const steps: Step[] = [];
  const inheritedMode = mask.shape === 'picture' ? mask.mode : MASK_MODES[0];
  const call = /([^\s()]+)(?:\(((?:[^()]|\([^()]*\))*)\)|(?=\s|$))\s*/y;
  attempt(problems, () => {
    while (call.lastIndex < text.length) {
      const rest = text.slice(call.lastIndex);
      const [, name, inside = ''] = call.exec(text) ?? refuse(`${quote(rest)} is not a list of effects`);
      if (steps.length === MOST_EFFECTS) refuse(`it has more than ${MOST_EFFECTS} effects`);
      attempt(problems, () => steps.push(readStep(name.toLowerCase(), inside.trim(), inheritedMode)));
    }
  });
  return steps.length ? steps : [newStep('none')];
}

function readKey(settings: Settings, name: string, text: string, problems: string[]): Partial<Settings> {
  const { mask, saving, options } = settings;
  const readWith = (read: (text: string) => Reading): string => {
    const reading = read(text);
    return reading.is === 'value' ? reading.value : refuse(`${name} cannot be ${quote(text)}`);
  };
  switch (name) {
    case 'effect':
      return { steps: readSteps(text.trim(), settings, problems) };
    case 'mask':
      return { mask: withMask(mask, text.trim()) };
    case 'mask-mode':
      return { mask: withMode(mask, text) };
    case 'format':
      return { saving: { ...saving, format: readKeyword(name, text, FORMAT_NAMES) } };
    case 'quality':
      return { saving: { ...saving, quality: readWith(readQuality) } };
    case 'max-side':
      return { saving: { ...saving, maxSide: readWith(readLimit) } };
    case 'max-kb':
      return { saving: { ...saving, maxKilobytes: readWith(readLimit) } };
    case 'caption':
      return { caption: text };
    case 'sample':
      return { sample: readKeyword(name, text, ['harbour', 'page'] as const) };
  }
  if (Object.hasOwn(KEYWORDS, name)) {
    return { options: { ...options, [name]: readKeyword(name, text, KEYWORDS[name]) } };
  }
  if (name === 'region' || KERNEL_OPTIONS.includes(name)) return { options: { ...options, [name]: text } };
  return refuse(`there is no setting named ${quote(name)}`);
}

/** The settings of a fragment, and the reason for each part that had to be left out. */
export function readLink(fragment: string): { settings: Settings; problems: string[] } {
  const problems: string[] = [];
  const pairs = [...new URLSearchParams(fragment)].sort(([a], [b]) => LATE_KEYS.indexOf(a) - LATE_KEYS.indexOf(b));
  let settings = DEFAULT_SETTINGS;
  for (const [name, text] of pairs) {
    attempt(problems, () => (settings = { ...settings, ...readKey(settings, name, text, problems) }));
  }
  return { settings, problems };
}

/** The fragment for these settings, without its "#". */
export function writeLink(settings: Settings): string {
  const { saving, caption, sample } = settings;
  const keys = new URLSearchParams({
    ...toAttributes(settings, addressInLink),
    ...(saving.format !== DEFAULT_SETTINGS.saving.format && { format: saving.format }),
    ...(saving.quality && { quality: saving.quality }),
    ...(saving.maxSide && { 'max-side': saving.maxSide }),
    ...(saving.maxKilobytes && { 'max-kb': saving.maxKilobytes }),
    ...(caption !== null && { caption }),
    ...(sample !== DEFAULT_SETTINGS.sample && { sample }),
  });
  // Brackets, commas and semicolons are safe in a fragment, and easier to read as they are.
  return String(keys).replace(/%(?:28|29|2C|3B)/g, (sign) => decodeURIComponent(sign));
}
