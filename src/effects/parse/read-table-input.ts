import { classNameOf } from '../../base/class-name.js';
import type { Input } from '../../engine/input.js';
import { readAddress } from './css-text.js';
import { throwInvalid } from './errors.js';

const SUBJECT = 'the table of lut';
const EXPECTED_TABLE = "lut(url(film.cube)), or the file's text as the option table";

/** Where the table of `lut` comes from: its argument, or else the option `table`. The table is not parsed here. */
export function readTableInput(argument: string, table: unknown): Input {
  if (argument) {
    return {
      is: 'address',
      address: readAddress(SUBJECT, argument) ?? throwInvalid(SUBJECT, argument, EXPECTED_TABLE),
    };
  }
  if (typeof table !== 'string') throwInvalid(SUBJECT, table === undefined ? '' : classNameOf(table), EXPECTED_TABLE);
  return { is: 'given', value: table };
}
