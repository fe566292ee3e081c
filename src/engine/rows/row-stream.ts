/** What an operation yields in place of an address, to let its caller pause. No row lies at 0. */
export const PAUSE = 0;

/**
 * An operation under way. It yields the address of each row of its result in turn, as bytes, with
 * any number of `PAUSE`s between. It reads nothing for a row until that row is asked for, and never ends.
 */
export type Rows = Generator<number, void>;
