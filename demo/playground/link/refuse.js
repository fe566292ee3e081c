const LONGEST_QUOTE = 40;

export const quote = (text) => `“${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text}”`;

export function refuse(reason) {
  throw new SyntaxError(reason);
}
