// Reads the masks and regions that the playground writes. Its handles could not show every gradient of CSS.
import { CUT_OUT } from '../settings/assets.js';
import { CLEAR, FULL } from '../settings/attributes.js';
import { MASK_MODES } from '../settings/options.js';
import type { Area } from '../settings/types.js';
import { readAsset } from './assets.js';
import { quote, readKeyword, refuse } from './refuse.js';

const NUMBER = String.raw`(-?(?:\d+(?:\.\d+)?|\.\d+)(?:[eE][+-]?\d+)?)`;
const COLOUR = `(${CLEAR}|${FULL})`;
const LINEAR = new RegExp(
  String.raw`^linear-gradient\(${NUMBER}deg, ${COLOUR} ${NUMBER}%, (?!\2)${COLOUR} ${NUMBER}%\)$`,
);
const RADIAL = new RegExp(
  String.raw`^radial-gradient\(${NUMBER}% ${NUMBER}% at ${NUMBER}% ${NUMBER}%, ${COLOUR} ${NUMBER}%, (?!\5)${COLOUR}\)$`,
);
const SHARE = new RegExp(`^(?:${NUMBER}%|0)$`);

function readLinear(text: string): Partial<Area> | undefined {
  const match = LINEAR.exec(text);
  if (!match) return undefined;
  const [, angle, firstColour, first, , second] = match;
  const [start, end] = firstColour === CLEAR ? [first, second] : [second, first];
  return { shape: 'linear', linear: { angle, start, end, aside: 0 } };
}

function readRadial(text: string): Partial<Area> | undefined {
  const match = RADIAL.exec(text);
  if (!match) return undefined;
  const [, across, down, x, y, middleColour, inner] = match;
  return { shape: 'radial', radial: { x, y, across, down, inner, isInside: middleColour === FULL } };
}

function readPicture(text: string): Partial<Area> | undefined {
  const match = /^url\(([^()]+)\)$/.exec(text);
  return match ? { shape: 'picture', picture: readAsset(match[1], CUT_OUT) } : undefined;
}

export function withMask(area: Area, text: string): Area {
  const mask = readLinear(text) ?? readRadial(text) ?? readPicture(text);
  return { ...area, ...(mask ?? refuse(`the playground has no controls for the mask ${quote(text)}`)) };
}

/** The area has to have its mask already. */
export function withMode(area: Area, text: string): Area {
  const mode = readKeyword('mask-mode', text, MASK_MODES);
  if (mode.startsWith('inverse') && area.shape !== 'picture') refuse(`only a picture can have the mask-mode ${mode}`);
  return { ...area, mode };
}

export function withRegion(area: Area, text: string): Area {
  const region = text.split(/[\s,]+/);
  if (region.length !== 4 || !region.every((word) => SHARE.test(word))) {
    refuse(`the region of one effect needs four percentages, not ${quote(text)}`);
  }
  return { ...area, shape: 'region', region: region.map((word) => word.replace('%', '')) };
}
