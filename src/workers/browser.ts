// For the faults of one browser that no feature test can show. Each is known by the property in which
// its errors give their line: workers have that too, and unlike the user agent, no emulation changes it.

// Making an error takes a stack trace, which is too slow to do for each element.
const { line, lineNumber } = new Error() as { line?: number; lineNumber?: number };

export function isWebKit(): boolean {
  return line !== undefined;
}

export function isFirefox(): boolean {
  return lineNumber !== undefined;
}
