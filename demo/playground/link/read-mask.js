// Reads the masks that the playground writes. Its handles could not show every gradient of CSS.
import { CLEAR, FULL } from '../mask/mask.js';
import { readAsset } from './assets.js';
import { quote, refuse } from './refuse.js';

const NUMBER = String.raw`(-?(?:\d+(?:\.\d+)?|\.\d+)(?:[eE][+-]?\d+)?)`;
const COLOUR = `(${CLEAR}|${FULL})`;
const LINEAR = new RegExp(
  String.raw`^linear-gradient\(${NUMBER}deg, ${COLOUR} ${NUMBER}%, (?!\2)${COLOUR} ${NUMBER}%\)$`,
);
const RADIAL = new RegExp(
  String.raw`^radial-gradient\(${NUMBER}% ${NUMBER}% at ${NUMBER}% ${NUMBER}%, ${COLOUR} ${NUMBER}%, (?!\5)${COLOUR}\)$`,
);

function readLinear(text) {
  const [isMatch, angle, firstColour, first, , second] = LINEAR.exec(text) ?? [];
  const [start, end] = firstColour === CLEAR ? [first, second] : [second, first];
  return isMatch && { shape: 'linear', linear: { angle, start, end, aside: 0 } };
}

function readRadial(text) {
  const [isMatch, across, down, x, y, middleColour, inner] = RADIAL.exec(text) ?? [];
  return isMatch && { shape: 'radial', radial: { x, y, across, down, inner, isInside: middleColour === FULL } };
}

function readPicture(text, builtIn) {
  const [isMatch, address] = /^url\(([^()]+)\)$/.exec(text) ?? [];
  return isMatch && { shape: 'picture', picture: readAsset(address, builtIn) };
}

/** Gives `mask` the shape and the values of a link's text. */
export function readMask(mask, text) {
  const read = readLinear(text) ?? readRadial(text) ?? readPicture(text, mask.picture);
  Object.assign(mask, read ?? refuse(`the playground has no controls for the mask ${quote(text)}`));
}
