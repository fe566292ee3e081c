// Settings in the address, such as #effect=blur(2)+sepia(1)&edge=mirror. A fragment never reaches the server.
import { EFFECTS, KERNEL_OPTIONS, KERNEL_SIDES, KEYWORDS, MOST_EFFECTS } from './catalogue.js';
import { defaultSettings, newStep, toAttributes, toRows } from './settings.js';

const OPTIONS = [...Object.keys(KEYWORDS), ...KERNEL_OPTIONS, 'region'];
const LONGEST_QUOTE = 40;

const quote = (text) => `“${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text}”`;

function refuse(reason) {
  throw new SyntaxError(reason);
}

/** A number as its field holds it, which is without a unit. */
function readValue(text, { name, unit }) {
  const [, digits, suffix] = /^([+-]?[\d.]+(?:e[+-]?\d+)?)(px|deg|%)?$/i.exec(text) ?? [];
  const fitting = { px: 'px', '°': 'deg' }[unit] ?? (name === 'amount' && '%');
  const fits = !suffix || suffix.toLowerCase() === fitting;
  if (!Number.isFinite(Number(digits)) || !fits) refuse(`${name} cannot be ${quote(text)}`);
  return String(suffix === '%' ? digits / 100 : Number(digits));
}

function readRows(name, text) {
  const rows = toRows(text);
  const most = Math.max(...KERNEL_SIDES);
  const isGrid =
    rows.length <= most && rows.every((row) => row[0] && row.length === rows[0].length && row.length <= most);
  return isGrid ? rows : refuse(`${name} needs up to ${most} equal rows of up to ${most} numbers, split by “;”`);
}

function readStep(name, inside) {
  const { parameters, grid } = EFFECTS.get(name) ?? refuse(`there is no effect named ${quote(name)}`);
  const step = newStep(name);
  if (!inside) return step;
  if (grid) return { name, rows: readRows(name, inside) };
  const given = inside.split(/[\s,]+/);
  if (given.length > parameters.length) refuse(`${name} cannot take ${quote(inside)}`);
  given.forEach((text, index) => (step.values[index] = readValue(text, parameters[index])));
  return step;
}

function readSteps(text) {
  const steps = [];
  const call = /([^\s()]+)(?:\(([^()]*)\))?\s*/y;
  while (call.lastIndex < text.length) {
    const [, name, inside] = call.exec(text) ?? refuse(`${quote(text)} is not a list of effects`);
    if (steps.push(readStep(name.toLowerCase(), inside?.trim())) > MOST_EFFECTS)
      refuse(`it has more than ${MOST_EFFECTS} effects`);
  }
  return steps;
}

/** The settings of a fragment. Throws a `SyntaxError` that says what is wrong with it. */
export function readLink(fragment) {
  const settings = defaultSettings();
  for (const [name, value] of new URLSearchParams(fragment.replace(/^#/, ''))) {
    if (name === 'effect') settings.steps = readSteps(value.trim());
    else if (!OPTIONS.includes(name)) refuse(`there is no setting named ${quote(name)}`);
    else if (KEYWORDS[name]?.includes(value) === false) refuse(`${name} cannot be ${quote(value)}`);
    else settings.options[name] = value;
  }
  return settings;
}

/** The address of this page with these settings. */
export function writeLink(settings) {
  const url = new URL(location.href);
  // Brackets, commas and semicolons are safe in a fragment, and easier to read as they are.
  url.hash = String(new URLSearchParams(toAttributes(settings))).replace(/%(28|29|2C|3B)/g, decodeURIComponent);
  return url.href;
}
