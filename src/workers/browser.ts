// Browser detection, for bugs that no feature test can show. An engine is recognised by the property that holds an
// error's line number. That works in workers too, and unlike the user agent, device emulation does not change it.

// Making an error takes a stack trace, which is too slow to do for each element.
const { line, lineNumber } = new Error() as { line?: number; lineNumber?: number };

export function isWebKit(): boolean {
  return line !== undefined;
}

export function isFirefox(): boolean {
  return lineNumber !== undefined;
}
