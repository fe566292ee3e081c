/** The shares of red, green and blue in luma. */
export const LUMA_WEIGHTS = [0.2126, 0.7152, 0.0722];

/** The entries to a level of luma: enough that steep gradients are smooth. The kernel `lookUp` assumes this number. */
const LUMA_STEPS = 16;

/** A table for a `tone` step by luma. `colourAt` gives the levels of red, green and blue. */
export function lumaTable(colourAt: (luma: number) => readonly number[]): Uint8ClampedArray {
  const table = new Uint8ClampedArray(4 * 256 * LUMA_STEPS);
  for (let entry = 0; entry < 256 * LUMA_STEPS; entry++) table.set(colourAt(entry / LUMA_STEPS), 4 * entry);
  return table;
}
