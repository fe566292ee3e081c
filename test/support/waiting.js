export const sleep = (ms = 0) => new Promise((resolve) => setTimeout(resolve, ms));

/** Resolves to the first truthy value of `read`, which may be asynchronous. */
export async function until(read, limit = 20_000) {
  for (const end = performance.now() + limit; performance.now() < end; await sleep(10)) {
    const value = await read();
    if (value) return value;
  }
  throw new Error(`This never came true: ${read}`);
}

/** The error that a promise rejects with. */
export function rejection(promise) {
  return promise.then(
    () => Promise.reject(new Error('The promise should have been rejected.')),
    (error) => error,
  );
}

/** Lists the events of a `Picture` or an element as they come, without those of progress unless asked. */
export function record(target, { progress = false } = {}) {
  const events = [];
  const types = [
    'picture-loaded',
    'modified-picture-loaded',
    'picture-error',
    ...(progress ? ['picture-progress'] : []),
  ];
  for (const type of types) target.addEventListener(type, (event) => events.push(event));
  return Object.defineProperty(events, 'types', { get: () => events.map(({ type }) => type) });
}
