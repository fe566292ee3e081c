const sources = [];
afterEach(() => {
  for (const source of sources.splice(0)) source.close();
});

/** Closes a source at the end of the test. */
export function closeLater(source) {
  sources.push(source);
  return source;
}
