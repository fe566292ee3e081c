/** A Markdown table whose first column is text and whose others are figures. */
export function table(head, rows) {
  const rule = head.map((_, column) => (column ? '---:' : '---'));
  return [head, rule, ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

/** A time or a ratio, with a decimal only where it is small. */
export function figure(value) {
  return value.toFixed(value < 100 ? 1 : 0);
}
