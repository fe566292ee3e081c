import { classNameOf } from '../../base/class-name.js';
import type { Input } from '../../engine/input.js';
import { readAddress } from './css-text.js';
import { throwInvalid } from './errors.js';

const SUBJECT = 'the table of lut';
const EXPECTED_TABLE = "lut(url(film.cube)), or the file's text as the option table";

const isAddress = (text: string): boolean => /^\s*url\(/i.test(text);

/** Throws unless an argument of `lut` is an address. Only the option may hold a file's text. */
export function checkTableArgument(argument: string): void {
  if (!isAddress(argument)) throwInvalid(SUBJECT, argument, EXPECTED_TABLE);
}

/** Where the table of `lut` comes from: an address in `url()`, or the file's text, which is not parsed here. */
export function readTableInput(table: unknown): Input {
  if (typeof table !== 'string') throwInvalid(SUBJECT, table === undefined ? '' : classNameOf(table), EXPECTED_TABLE);
  if (!isAddress(table)) return { is: 'given', value: table };
  return { is: 'address', address: readAddress(SUBJECT, table.trim()) ?? throwInvalid(SUBJECT, table, EXPECTED_TABLE) };
}
