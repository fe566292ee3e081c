import { PictureError, type PictureErrorCode } from '../../base/picture-error.js';
import { quote } from '../../base/quote.js';

/** Only this much of a word is compared with the known ones. */
const LONGEST_WORD = 60;
/** A list of the known words is cut where a message would grow past this. */
const LONGEST_MESSAGE = 499;
/** Enough for the largest kernel as indented JSON with every digit, and for the largest region. */
const MOST_CHARACTERS = 500_000;
const MOST_WORDS = 50_000;

/** Throws the error for a value that `subject` cannot have. `allowed` says what it can. */
export function throwInvalid(
  subject: string,
  value: unknown,
  allowed: string,
  code: PictureErrorCode = 'invalid-effect',
): never {
  throw new PictureError(code, `${subject} cannot be ${quote(value)}. Use ${allowed}.`);
}

/** Throws for a text that would hold up the page if it were parsed. It reads no further than the limits. */
export function checkLength(subject: string, text: string): void {
  if (text.length <= MOST_CHARACTERS && text.split(/[\s,;]+/, MOST_WORDS + 1).length <= MOST_WORDS) return;
  throwInvalid(subject, text, `at most ${MOST_WORDS} numbers and ${MOST_CHARACTERS} characters`, 'too-large');
}

/** How many letters must be added, dropped or changed to turn one word into the other. */
function editDistance(from: string, to: string): number {
  let above = [...Array(to.length + 1).keys()];
  for (const letter of from) {
    const row = [above[0] + 1];
    for (let i = 0; i < to.length; i++) {
      row.push(Math.min(row[i] + 1, above[i + 1] + 1, above[i] + (letter === to[i] ? 0 : 1)));
    }
    above = row;
  }
  return above[to.length];
}

/** Throws the error for a word that is not among `known`, and suggests the nearest where one is near. */
export function throwUnknown(subject: string, value: unknown, known: readonly string[]): never {
  const word = typeof value === 'string' ? value.slice(0, LONGEST_WORD).toLowerCase() : '';
  let hint = '';
  // A suggestion may differ in up to two letters, and in no more than half of the word.
  let nearest = Math.min(3, word.length / 2 + 0.5);
  for (const name of known) {
    const isAbbreviation = word.length > 3 && name.startsWith(word);
    const distance = isAbbreviation ? 1 : editDistance(word, name);
    if (distance < nearest) {
      nearest = distance;
      hint = ` Did you mean "${name}"?`;
    }
  }
  const message = `Unknown ${subject} ${quote(value)}.${hint} Use one of: ${known.join(', ')}.`;
  const cut = `${message.slice(0, message.lastIndexOf(', ', LONGEST_MESSAGE - 3))}, …`;
  throw new PictureError('invalid-effect', message.length > LONGEST_MESSAGE ? cut : message);
}
