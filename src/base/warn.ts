/** Past this many, messages are forgotten, so that a page that runs for long does not collect them. */
const MOST_REMEMBERED = 1000;

const said = new Set<string>();

export function warnOnce(message: string): void {
  if (said.has(message)) return;
  if (said.size === MOST_REMEMBERED) said.clear();
  said.add(message);
  console.warn(`picture-filter: ${message}`);
}
