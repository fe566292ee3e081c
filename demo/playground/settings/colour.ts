// The settings hold a colour as #rrggbb or #rrggbbaa, since a colour picker takes nothing but hex.

const hexByte = (level: number): string => Math.round(level).toString(16).padStart(2, '0');

/** Gives #rrggbb an opacity from 0 to 1. */
export const withOpacity = (colour: string, opacity: number): string =>
  opacity >= 1 ? colour : colour + hexByte(255 * Math.max(0, opacity));

/** A CSS colour as hex, clipped to sRGB, and undefined for other text. */
export function toHex(text: string): string | undefined {
  const context = new OffscreenCanvas(1, 1).getContext('2d')!;
  // A canvas ignores what is no colour, and then still holds the gradient.
  context.fillStyle = context.createLinearGradient(0, 0, 0, 0);
  context.fillStyle = text;
  const colour: unknown = context.fillStyle;
  if (typeof colour !== 'string') return undefined;
  if (colour.startsWith('#')) return colour;
  if (colour.startsWith('rgba(')) {
    const [red, green, blue, opacity] = colour.match(/[\d.]+/g)!.map(Number);
    return withOpacity(`#${[red, green, blue].map(hexByte).join('')}`, opacity);
  }
  // One from another colour space reads back as it was given. It is painted without its opacity, which would round it.
  const [, opaque, opacity = 1] = /^((?:ok)?l(?:ab|ch)\(.*?)(?: \/ (.*))?\)$/.exec(colour) ?? [];
  if (!opaque) return undefined;
  context.fillStyle = `${opaque})`;
  context.fillRect(0, 0, 1, 1);
  const [red, green, blue] = context.getImageData(0, 0, 1, 1).data;
  return withOpacity(`#${[red, green, blue].map(hexByte).join('')}`, Number(opacity) || 0);
}
