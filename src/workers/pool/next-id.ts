let lastId = 0;

/** A new id for a job, an image or a canvas. */
export function nextId(): number {
  return ++lastId;
}
