// The settings as the element's attributes. The result, the file, the snippet and the link are all made of these,
// so they cannot disagree. They differ only in `addressOf`, which says where an asset is found.
import { effectOf } from './catalogue.js';
import { KERNEL_OPTIONS, KEYWORDS, MASK_MODES } from './options.js';
import { fitParameter } from './parameters.js';
import type { Area, Asset, LinearMask, Point, RadialMask, Rows, Settings, Step, Stop } from './types.js';

export type Attributes = Readonly<Record<string, string>>;
type AddressOf = (asset: Asset) => string;

const addressHere: AddressOf = ({ address }) => address;

/** White, so that a gradient means the same by alpha and by luminance. */
export const FULL = 'white';
export const CLEAR = 'transparent';

export const gridText = (rows: Rows): string => rows.map((row) => row.join(' ')).join('; ');

export const pointsText = (points: readonly Point[]): string => points.map((point) => point.join(' ')).join('; ');

export const inOrder = (stops: readonly Stop[]): Stop[] => stops.toSorted((a, b) => Number(a.place) - Number(b.place));

/** In order of place, so that one colour can be moved past another. */
export const stopsText = (stops: readonly Stop[]): string =>
  inOrder(stops)
    .map(({ colour, place }) => `${colour} ${place}%`)
    .join(', ');

function linearText({ angle, start, end }: LinearMask): string {
  const stops = [`${CLEAR} ${start}%`, `${FULL} ${end}%`];
  // CSS would make a hard edge of stops that are out of order.
  if (Number(start) > Number(end)) stops.reverse();
  return `linear-gradient(${angle}deg, ${stops.join(', ')})`;
}

function radialText({ x, y, across, down, inner, isInside }: RadialMask): string {
  const [middle, outside] = isInside ? [FULL, CLEAR] : [CLEAR, FULL];
  return `radial-gradient(${across}% ${down}% at ${x}% ${y}%, ${middle} ${inner}%, ${outside})`;
}

/** `inheritedMode` is the `mask-mode` that would apply if the area named none. */
function areaAttributes(area: Area, addressOf: AddressOf, inheritedMode: string): Attributes {
  const mask = (text: string, mode = MASK_MODES[0]): Attributes => ({
    mask: text,
    ...(mode !== inheritedMode && { 'mask-mode': mode }),
  });
  switch (area.shape) {
    case 'none':
      return {};
    case 'region':
      return { region: area.region.map((value) => `${value}%`).join(' ') };
    case 'linear':
      return mask(linearText(area.linear));
    case 'radial':
      return mask(radialText(area.radial));
    case 'picture':
      return mask(`url(${addressOf(area.picture)})`, area.mode);
  }
}

function plainArguments(step: Step, addressOf: AddressOf): string[] {
  const { values, rows, points, stops, colour, asset } = step;
  if (rows) return [gridText(rows)];
  if (points) return [pointsText(points)];
  if (stops) return [stopsText(stops)];
  const numbers = effectOf(step).parameters.flatMap((parameter, index) => {
    if (parameter.isOptional && Number(values[index]) === parameter.start) return [];
    const isPercentage = fitParameter(parameter, step.unit, 1).unit === '%';
    return values[index] + (isPercentage ? '%' : colour ? 'px' : '');
  });
  if (colour) return [[...numbers, colour].join(' ')];
  return asset ? [`url(${addressOf(asset)})`, ...numbers] : numbers;
}

export function stepText(step: Step, addressOf = addressHere, inheritedMode = MASK_MODES[0]): string {
  const choices = effectOf(step).choices.flatMap(({ name, words, isBare }) => {
    const word = step.words[name];
    if (isBare) return word;
    return word === words[0] ? [] : `${name}: ${word}`;
  });
  const area = Object.entries(areaAttributes(step.area, addressOf, inheritedMode)).map((pair) => pair.join(': '));
  const inside = [...plainArguments(step, addressOf), ...choices, ...area].join(', ');
  return inside ? `${step.name}(${inside})` : step.name;
}

export function toAttributes({ steps, options, mask }: Settings, addressOf = addressHere): Attributes {
  const maskAttributes = areaAttributes(mask, addressOf, MASK_MODES[0]);
  const effects = steps
    .filter(({ name }) => name !== 'none')
    .map((step) => stepText(step, addressOf, maskAttributes['mask-mode']));
  const hasKernel = steps.some(({ name }) => name === 'convolve');
  const given = Object.entries(options).filter(
    ([name, value]) => value.trim() && value !== KEYWORDS[name]?.[0] && (hasKernel || !KERNEL_OPTIONS.includes(name)),
  );
  return { effect: effects.join(' ') || 'none', ...Object.fromEntries(given), ...maskAttributes };
}
