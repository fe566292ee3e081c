// Colours from tables in float64, for reference.js. Each function takes a step and a pixel's levels.

import { lumaOf } from './reference-masks.js';

const CHANNELS = [0, 1, 2];
const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

/** `lumaShift` lets a test ask for the entry on either side of where the luma falls. */
export function toneColour({ byLuma, table, lumaShift = 0 }, levels) {
  const lumaEntry = Math.floor(16 * Math.max(lumaOf(levels) + lumaShift + 1e-9, 0));
  return CHANNELS.map((channel) => table[4 * (byLuma ? lumaEntry : levels[channel]) + channel]);
}

/** The weights of a tetrahedron's corners are the gaps between the sorted places in the cell. */
function inCube({ size, values }, positions, channel) {
  const corner = positions.map((position) => Math.min(Math.floor(position), size - 2));
  const places = positions.map((position, axis) => position - corner[axis]);
  const entry = () => values[4 * (corner[0] + size * corner[1] + size * size * corner[2]) + channel];
  let [value, before] = [0, 1];
  for (const axis of [...CHANNELS].sort((a, b) => places[b] - places[a])) {
    value += (before - places[axis]) * entry();
    before = places[axis];
    corner[axis]++;
  }
  return value + before * entry();
}

function onLine({ size, values }, positions, channel) {
  const position = positions[channel];
  const [low, high] = [Math.floor(position), Math.min(Math.floor(position) + 1, size - 1)];
  return values[4 * low + channel] + (position - low) * (values[4 * high + channel] - values[4 * low + channel]);
}

/** What a table gives for a colour. Both count 1 for level 255. */
function lookUp(table, colour) {
  const { dimensions, size, domainMin, domainMax, shaper } = table;
  const inputs = shaper ? lookUp(shaper, colour) : colour;
  const positions = CHANNELS.map(
    (axis) => (size - 1) * clamp((inputs[axis] - domainMin[axis]) / (domainMax[axis] - domainMin[axis]), 0, 1),
  );
  return CHANNELS.map((channel) => (dimensions === 3 ? inCube : onLine)(table, positions, channel));
}

export function lutColour({ input: { content: table }, amount }, levels) {
  const colour = lookUp(
    table,
    CHANNELS.map((channel) => levels[channel] / 255),
  );
  return CHANNELS.map((channel) => levels[channel] + amount * (255 * clamp(colour[channel], 0, 1) - levels[channel]));
}
