// Reads the arguments that are neither numbers nor keywords.
import { toHex } from '../settings/colour.js';
import { KERNEL_SIDES, MOST_STOPS } from '../settings/options.js';
import { toRows } from '../settings/presets.js';
import type { Point, Rows, Stop } from '../settings/types.js';
import { quote, refuse } from './refuse.js';

export function readRows(name: string, text: string): Rows {
  const rows = toRows(text);
  const most = Math.max(...KERNEL_SIDES);
  const isGrid =
    !text.includes('(') &&
    rows.length <= most &&
    rows.every((row) => row[0] && row.length === rows[0].length && row.length <= most);
  return isGrid ? rows : refuse(`${name} needs up to ${most} equal rows of up to ${most} numbers, split by “;”`);
}

export function readPoints(text: string): Point[] {
  const rows = toRows(text).map((row) => row.map((cell) => (/^\d+$/.test(cell) ? Number(cell) : NaN)));
  const isPoint = (row: number[], index: number): boolean =>
    row.length === 2 && row.every((level) => level <= 255) && row[0] > (rows[index - 1]?.[0] ?? -1);
  if (rows.length >= 2 && rows.every(isPoint)) return rows.map(([input, output]) => [input, output]);
  return refuse(`curves needs two or more points in order, of whole levels up to 255, not ${quote(text)}`);
}

export const readColour = (text: string): string => toHex(text) ?? refuse(`a colour cannot be ${quote(text)}`);

/** Splits at commas and spaces, except within parentheses. */
export const wordsOf = (text: string): string[] => text.match(/[^\s,()]*\([^()]*\)|[^\s,]+/g) ?? [];

/** As in CSS, a stop never lies before the last, and those without a place share the room between their neighbours. */
function fillPlaces(given: (number | undefined)[]): number[] {
  const places = [given[0] ?? 0];
  for (let index = 1; index < given.length; index++) {
    let next = index;
    while (next < given.length - 1 && given[next] === undefined) next++;
    const [from, to] = [places[index - 1], Math.max(places[index - 1], given[next] ?? 100)];
    places.push(next === index ? to : from + (to - from) / (next - index + 1));
  }
  return places;
}

export function readStops(text: string): Stop[] {
  const colours: string[] = [];
  const places: (number | undefined)[] = [];
  for (const word of wordsOf(text)) {
    const place = word.endsWith('%') ? Number(word.slice(0, -1) || NaN) : NaN;
    const last = colours.length - 1;
    if (Number.isFinite(place) && last >= 0 && places[last] === undefined) places[last] = place;
    else {
      colours.push(readColour(word));
      places.push(undefined);
    }
    if (colours.length > MOST_STOPS) break;
  }
  if (colours.length < 2 || colours.length > MOST_STOPS) refuse(`gradient-map needs 2 to ${MOST_STOPS} colours`);
  return fillPlaces(places).map((place, index) => ({ colour: colours[index], place: String(place) }));
}
