// Settings are { steps, options, mask }. A step is { name, rows } if it has a grid, and otherwise
// { name, values } with its effect's extras: `colour`, `points`, `stops`, `table`, `image` or `direction`.
// A step that `isSuggested` has values that nobody has chosen, so they follow the picture's size.
// Numbers stay the text that was typed, so that the element alone judges them.
import { EFFECTS, KERNEL_OPTIONS, KEYWORDS, parametersOf } from './catalogue.js';
import { defaultMask, maskAttributes } from './mask/mask.js';

export const toRows = (text) => text.split(';').map((row) => row.trim().split(/\s+/));

export function newStep(name, lengthScale = 1) {
  const { grid, extras } = EFFECTS.get(name);
  if (grid) return { name, rows: toRows(Object.values(grid.presets)[0]) };
  const values = parametersOf(name, lengthScale).map(({ start }) => String(start));
  return { name, values, ...structuredClone(extras) };
}

export const suggestedStep = (name, lengthScale) => ({ ...newStep(name, lengthScale), isSuggested: true });

export const defaultSettings = () => ({ steps: [suggestedStep('gaussian-blur')], options: {}, mask: defaultMask() });

export const gridText = (rows) => rows.map((row) => row.map((cell) => cell.trim() || '0').join(' ')).join('; ');

export const pointsText = (points) => points.map((point) => point.join(' ')).join('; ');

/** In order of place, so that one colour can be moved past another. */
export const stopsText = (stops) =>
  [...stops]
    .sort((a, b) => a.place - b.place)
    .map(({ colour, place }) => `${colour} ${place}%`)
    .join(', ');

/** The file that a step names in url(), if any. */
export const assetOf = ({ table, image }) => table ?? image;

function argumentText(step, addressOf) {
  const { name, values, rows, points, stops, colour, direction } = step;
  if (direction) return direction;
  if (rows) return gridText(rows);
  if (points) return pointsText(points);
  if (stops) return stopsText(stops);
  if (colour) return [...values.map((value) => `${value}px`), colour].join(' ');
  if (assetOf(step)) return [`url(${addressOf(assetOf(step))})`, ...values].join(', ');
  const { parameters } = EFFECTS.get(name);
  return values.map((value, index) => (parameters[index].unit === '%' ? `${value}%` : value)).join(', ');
}

const addressHere = ({ address }) => address;

export function stepText(step, addressOf = addressHere) {
  const inside = argumentText(step, addressOf);
  return inside ? `${step.name}(${inside})` : step.name;
}

/** The files that these settings need besides the picture, each once. */
export function assetsOf({ steps, mask }) {
  const assets = [...steps.map(assetOf), mask.shape === 'picture' && mask.picture].filter(Boolean);
  return [...new Map(assets.map((asset) => [asset.address, asset])).values()];
}

/**
 * The attributes for these settings. The result, the HTML and the link are all made of them, so they cannot disagree.
 * They differ only in `addressOf`, which says where an asset is found.
 */
export function toAttributes({ steps, options, mask }, addressOf = addressHere) {
  const effect =
    steps
      .filter(({ name }) => name !== 'none')
      .map((step) => stepText(step, addressOf))
      .join(' ') || 'none';
  const hasKernel = steps.some(({ name }) => name === 'convolve');
  const matters = ([name, value]) =>
    value.trim() && value !== KEYWORDS[name]?.[0] && (hasKernel || !KERNEL_OPTIONS.includes(name));
  return { effect, ...Object.fromEntries(Object.entries(options).filter(matters)), ...maskAttributes(mask, addressOf) };
}
