import { DIRECTIONS, EFFECTS, KERNEL_SIDES, MOST_EFFECTS, MOST_STOPS } from '../catalogue.js';
import { toHex } from '../colour.js';
import { assetOf, newStep, toRows } from '../settings.js';
import { readAsset } from './assets.js';
import { quote, refuse } from './refuse.js';

/** A number as its field holds it, which is without a unit. */
function readValue(text, { name, unit }) {
  const [, digits, suffix] = /^([+-]?[\d.]+(?:e[+-]?\d+)?)(px|deg|%)?$/i.exec(text) ?? [];
  const fitting = { px: 'px', '°': 'deg', '%': '%' }[unit] ?? (name === 'amount' && '%');
  // To the element, a bare number is not a percentage.
  const fits = suffix ? suffix.toLowerCase() === fitting : unit !== '%' || Number(digits) === 0;
  if (!Number.isFinite(Number(digits)) || !fits) refuse(`${name} cannot be ${quote(text)}`);
  return String(suffix === '%' && unit !== '%' ? digits / 100 : Number(digits));
}

function readRows(name, text) {
  const rows = toRows(text);
  const most = Math.max(...KERNEL_SIDES);
  const isGrid =
    !text.includes('(') &&
    rows.length <= most &&
    rows.every((row) => row[0] && row.length === rows[0].length && row.length <= most);
  return isGrid ? rows : refuse(`${name} needs up to ${most} equal rows of up to ${most} numbers, split by “;”`);
}

function readPoints(text) {
  const points = toRows(text).map((row) => row.map((cell) => (/^\d+$/.test(cell) ? Number(cell) : NaN)));
  const isPoint = (point, index) =>
    point.length === 2 && point.every((level) => level <= 255) && point[0] > (points[index - 1]?.[0] ?? -1);
  if (points.length >= 2 && points.every(isPoint)) return points;
  refuse(`curves needs two or more points in order, of whole levels up to 255, not ${quote(text)}`);
}

const readColour = (text) => toHex(text) ?? refuse(`a colour cannot be ${quote(text)}`);

const readDirection = (text) =>
  DIRECTIONS.find((word) => word === text.toLowerCase()) ?? refuse(`direction cannot be ${quote(text)}`);

/** Splits at commas and spaces, except within parentheses. */
const wordsOf = (text) => text.match(/[^\s,()]*\([^()]*\)|[^\s,]+/g) ?? [];

/** As in CSS, a stop never lies before the last, and those without a place share the room between their neighbours. */
function fillPlaces(given) {
  const places = [given[0] ?? 0];
  for (let index = 1; index < given.length; index++) {
    let next = index;
    while (next < given.length - 1 && given[next] === undefined) next++;
    const [from, to] = [places[index - 1], Math.max(places[index - 1], given[next] ?? 100)];
    places.push(next === index ? to : from + (to - from) / (next - index + 1));
  }
  return places;
}

function readStops(text) {
  const [colours, places] = [[], []];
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

/** Takes the colour or the asset out of a step's arguments, and gives those that should be numbers. */
function readExtras(step, inside) {
  if (step.colour) {
    const words = wordsOf(inside);
    const index = words.findIndex((word) => /^[#a-z]/i.test(word));
    if (index >= 0) step.colour = readColour(...words.splice(index, 1));
    return words;
  }
  if (assetOf(step)) {
    const [url, ...numbers] = wordsOf(inside);
    const [, address] = /^url\((.+)\)$/i.exec(url) ?? refuse(`${step.name} cannot take ${quote(inside)}`);
    step[step.table ? 'table' : 'image'] = readAsset(address, assetOf(step));
    return numbers;
  }
  return inside.split(step.name === 'perspective' ? /[\s,;]+/ : /[\s,]+/);
}

function readStep(name, inside) {
  const { parameters, grid } = EFFECTS.get(name) ?? refuse(`there is no effect named ${quote(name)}`);
  const step = newStep(name);
  if (!inside) return step;
  if (grid) return { name, rows: readRows(name, inside) };
  if (step.points) return { ...step, points: readPoints(inside) };
  if (step.stops) return { ...step, stops: readStops(inside) };
  if (step.direction) return { ...step, direction: readDirection(inside) };
  const given = readExtras(step, inside);
  if (given.length > parameters.length) refuse(`${name} cannot take ${quote(inside)}`);
  given.forEach((text, index) => (step.values[index] = readValue(text, parameters[index])));
  return step;
}

/** The steps of a link's `effect`. Arguments may hold one more level of parentheses, for url() and rgb(). */
export function readSteps(text) {
  const steps = [];
  const call = /([^\s()]+)(?:\(((?:[^()]|\([^()]*\))*)\))?\s*/y;
  while (call.lastIndex < text.length) {
    const [, name, inside] = call.exec(text) ?? refuse(`${quote(text)} is not a list of effects`);
    if (steps.push(readStep(name.toLowerCase(), inside?.trim())) > MOST_EFFECTS)
      refuse(`it has more than ${MOST_EFFECTS} effects`);
  }
  return steps;
}
