/** What `console.warn` is told until `work` has ended. */
export async function warningsDuring(work) {
  const { warn } = console;
  const warnings = [];
  console.warn = (message) => warnings.push(message);
  try {
    await work();
  } finally {
    console.warn = warn;
  }
  return warnings;
}
