const LONGEST_QUOTE = 40;

export function quote(text: string): string {
  return `“${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text}”`;
}

/** A part of a link that the playground cannot hold. */
class Refusal extends Error {}

export function refuse(reason: string): never {
  throw new Refusal(reason);
}

/** Reads a part of a link. If that is refused, the reason is added to `problems`, so that the rest can still open. */
export function attempt(problems: string[], read: () => void): void {
  try {
    read();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    problems.push(error.message);
  }
}

export function readKeyword<Word extends string>(name: string, text: string, words: readonly Word[]): Word {
  return words.find((word) => word === text.toLowerCase()) ?? refuse(`${name} cannot be ${quote(text)}`);
}
