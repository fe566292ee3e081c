import type { Pass } from '../rows/pass.js';
import { bandSource } from '../rows/row-source.js';
import type { Rows } from '../rows/row-stream.js';
import type { OperationOf } from '../step.js';

/** The rows that a page's function has made. */
export function* madePixels({ workspace, result }: Pass, { made }: OperationOf<'function'>, y: number): Rows {
  const { copy } = bandSource(workspace, { ...made!, top: 0 });
  for (; ; y++) {
    copy(y, result);
    yield result;
  }
}
