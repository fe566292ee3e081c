/** A value as a message shows it. */
export function quote(value: unknown, longest = 60): string {
  const text = String(value instanceof Object ? JSON.stringify(value) : value);
  return `"${text.length > longest ? `${text.slice(0, longest)}…` : text}"`;
}
