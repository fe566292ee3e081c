// Reads one effect of a link, with its arguments.
import { type Choice, effectOf, EFFECTS } from '../settings/catalogue.js';
import { newStep } from '../settings/defaults.js';
import type { Step } from '../settings/types.js';
import { readAsset } from './assets.js';
import { withMask, withMode, withRegion } from './read-area.js';
import { readColour, readPoints, readRows, readStops, wordsOf } from './read-extras.js';
import { quote, readKeyword, refuse } from './refuse.js';

const SUFFIXES = { px: 'px', '°': 'deg', '%': '%' };
const RATIO = /^\d+(?:\.\d+)?(?:[/:]\d+(?:\.\d+)?)?$/;

/** Sets the value of a parameter. It is kept as its field holds it, which is without a unit. */
function withValue(step: Step, index: number, text: string): Step {
  const { name, unit, relative } = effectOf(step).parameters[index];
  const [, digits, suffix = ''] = /^([+-]?[\d.]+(?:e[+-]?\d+)?)(px|deg|%)?$/.exec(text.toLowerCase()) ?? [];
  const isShareOfAmount = suffix === '%' && name === 'amount';
  const fits = suffix
    ? suffix === (unit && SUFFIXES[unit]) || (suffix === '%' && !!relative) || isShareOfAmount
    : // To the element, a bare number is not a percentage.
      unit !== '%' || Number(digits) === 0;
  if (!Number.isFinite(Number(digits)) || !fits) refuse(`${name} cannot be ${quote(text)}`);
  const values = step.values.with(index, String(Number(digits) / (isShareOfAmount ? 100 : 1)));
  return { ...step, values, ...(relative && { unit: suffix === '%' ? '%' : 'px' }) };
}

function withWord(step: Step, { name, words }: Choice, text: string): Step {
  const word = name === 'ratio' && RATIO.test(text) ? text.replace(':', '/') : readKeyword(name, text, words);
  return { ...step, words: { ...step.words, [name]: word } };
}

function withPlainArguments(step: Step, text: string): Step {
  const { parameters, choices } = effectOf(step);
  const cannotTake = (): never => refuse(`${step.name} cannot take ${quote(text)}`);
  const withValues = (start: Step, texts: string[]): Step =>
    texts.length > parameters.length
      ? cannotTake()
      : texts.reduce((sum, one, index) => withValue(sum, index, one), start);

  if (step.rows) return { ...step, rows: readRows(step.name, text) };
  if (step.points) return { ...step, points: readPoints(text) };
  if (step.stops) return { ...step, stops: readStops(text) };
  if (choices[0]?.isBare) return withWord(step, choices[0], text);
  if (step.name === 'crop' && RATIO.test(text) && Number(text) !== 0) {
    return withWord({ ...step, values: ['0', '0', '100', '100'] }, choices[0], text);
  }
  if (step.colour) {
    const words = wordsOf(text);
    const index = words.findIndex((word) => /^[#a-z]/i.test(word));
    if (index < 0) return withValues(step, words);
    return withValues({ ...step, colour: readColour(words[index]) }, words.toSpliced(index, 1));
  }
  if (step.asset) {
    const [url, ...numbers] = wordsOf(text);
    const [, address] = /^url\((.+)\)$/i.exec(url) ?? cannotTake();
    return withValues({ ...step, asset: readAsset(address, step.asset) }, numbers);
  }
  return withValues(step, text.split(step.name === 'perspective' ? /[\s,;]+/ : /[\s,]+/));
}

function withNamedArgument(step: Step, [name, text]: [string, string]): Step {
  const { parameters, choices, isGeometry } = effectOf(step);
  const index = parameters.findIndex((parameter) => parameter.name === name);
  if (index >= 0) return withValue(step, index, text);
  const choice = choices.find((candidate) => candidate.name === name);
  if (choice) return withWord(step, choice, text);
  if (!isGeometry && step.name !== 'none') {
    if (name === 'mask-mode') return { ...step, area: withMode(step.area, text) };
    if (name === 'mask' || name === 'region') {
      if (step.area.shape !== 'none') refuse(`${step.name} can have a mask or a region here, but not both`);
      return { ...step, area: (name === 'mask' ? withMask : withRegion)(step.area, text) };
    }
  }
  return refuse(`the playground has no control for ${quote(name)} of ${step.name}`);
}

/** Parts the plain arguments from those that are written as `name: value`. A grid keeps a cell such as `a:1` for mending. */
function splitAtNames(inside: string, isGrid: boolean): { plain: string; named: [string, string][] } {
  // A colon within url() starts no value.
  const outer = inside.replace(/\([^()]*\)/g, (nested) => '_'.repeat(nested.length));
  const names = [...outer.matchAll(isGrid ? /, *([a-z-]+): */gi : /(?:^|[,;\s] *)([a-z-]+): */gi)];
  const named = names.map((match, index): [string, string] => [
    match[1].toLowerCase(),
    inside.slice(match.index + match[0].length, names[index + 1]?.index).trim(),
  ]);
  return { plain: inside.slice(0, names[0]?.index).trim(), named };
}

/** `inside` is what its parentheses hold. `inheritedMode` is the `mask-mode` of the list. */
export function readStep(name: string, inside: string, inheritedMode: string): Step {
  if (!EFFECTS.has(name)) refuse(`there is no effect named ${quote(name)}`);
  const fresh = newStep(name);
  const { plain, named } = splitAtNames(inside, !!fresh.rows);
  const step = named.reduce(withNamedArgument, plain ? withPlainArguments(fresh, plain) : fresh);
  const inheritsMode = step.area.shape === 'picture' && !named.some(([key]) => key === 'mask-mode');
  return inheritsMode ? { ...step, area: { ...step.area, mode: inheritedMode } } : step;
}
