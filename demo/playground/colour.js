// The settings hold a colour as #rrggbb or #rrggbbaa, since a colour picker takes nothing but hex.

const hexByte = (level) => Math.round(level).toString(16).padStart(2, '0');

/** Gives #rrggbb an opacity from 0 to 1. */
export const withOpacity = (colour, opacity) => (opacity >= 1 ? colour : colour + hexByte(255 * Math.max(0, opacity)));

/** A name, hex, rgb() or hsl() as hex, and undefined for other text. */
export function toHex(text) {
  const context = new OffscreenCanvas(1, 1).getContext('2d');
  // A canvas ignores what is no colour, and then still holds the gradient.
  context.fillStyle = context.createLinearGradient(0, 0, 0, 0);
  context.fillStyle = text;
  const colour = String(context.fillStyle);
  if (colour.startsWith('#')) return colour;
  if (!colour.startsWith('rgba(')) return undefined;
  const [red, green, blue, opacity] = colour.match(/[\d.]+/g).map(Number);
  return withOpacity(`#${[red, green, blue].map(hexByte).join('')}`, opacity);
}
