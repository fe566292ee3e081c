/** The name of a value's built-in class. Unlike `instanceof`, it also works for objects from another frame. */
export function classNameOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice('[object '.length, -1);
}
