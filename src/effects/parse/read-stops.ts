import type { Length } from '../../engine/length.js';
import type { Colour } from '../../engine/step.js';
import { WORD_BREAK, splitOuter } from './css-text.js';
import { throwInvalid } from './errors.js';
import { readColour } from './read-colour.js';
import { looksNumeric } from './read-number.js';

const MOST_STOPS = 256;

/** As `GradientStop`, with a colour for its strength. */
export interface ColourStop {
  colour: Colour;
  position: Length | undefined;
  hint: Length | undefined;
}

/** Reads what stands between the commas of a CSS gradient: colours with up to two positions, and hints. */
export function readStops(subject: string, parts: string[], readPosition: (text: string) => Length): ColourStop[] {
  if (parts.length > MOST_STOPS) throwInvalid(subject, `${parts.length} stops`, `at most ${MOST_STOPS}`, 'too-large');
  const stops: ColourStop[] = [];
  let hint: Length | undefined;
  for (const [index, part] of parts.entries()) {
    const words = splitOuter(subject, part, WORD_BREAK);
    if (words.length === 1 && looksNumeric(part) && stops.length && !hint && index < parts.length - 1) {
      hint = readPosition(part);
      continue;
    }
    const colour = readColour(`a colour of ${subject}`, words.shift()!);
    if (words.length > 2) throwInvalid(`a stop of ${subject}`, part, 'a colour and at most two positions');
    for (const position of words.length ? words.map((word) => readPosition(word)) : [undefined]) {
      stops.push({ colour, position, hint });
      hint = undefined;
    }
  }
  return stops;
}
