import type { Pass } from '../rows/pass.js';
import { bandSource } from '../rows/row-source.js';
import type { Rows } from '../rows/row-stream.js';
import type { OperationOf } from '../step.js';

/** The rows that a step's stage has made, as by a page's function. */
export function* madePixels(
  { workspace, result }: Pass,
  { made }: OperationOf<'function' | 'made' | 'even-light'>,
  y: number,
): Rows {
  const { copy } = bandSource(workspace, { ...made!, top: 0 });
  for (; ; y++) {
    copy(y, result);
    yield result;
  }
}
