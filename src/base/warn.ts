/** Past this many, messages are forgotten, so that a page that runs for long does not collect them. */
const MOST_REMEMBERED = 1000;

const said = new Set<string>();

export function warnOnce(message: string): void {
  if (said.has(message)) return;
  if (said.size === MOST_REMEMBERED) said.clear();
  said.add(message);
  console.warn(`picture-filter: ${message}`);
}

/** Warns of each key of an object that is not among `known`, and so would be ignored without a word. */
export function warnOfKeys(subject: string, given: object | null | undefined, known: readonly string[]): void {
  for (const key of Object.keys(given ?? {})) {
    if (!known.includes(key)) warnOnce(`The key "${key}" means nothing in ${subject}. Use ${known.join(', ')}.`);
  }
}
