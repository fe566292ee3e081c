import { pairTable } from '../rows/pair-tables.js';
import type { Pass } from '../rows/pass.js';
import type { Rows } from '../rows/row-stream.js';
import type { OperationOf } from '../step.js';
import { madePixels } from './made-pixels.js';

export function* evenLight(pass: Pass, operation: OperationOf<'even-light'>, y: number): Rows {
  const table = pass.keptTable('u8', pairTable('divide'));
  const { at } = pass.planeRows(1);
  for (const paper of madePixels(pass, operation, y)) {
    pass.kernels.combine(paper, at(y++), paper, table, pass.width);
    yield paper;
  }
}
