import { throwIfAborted } from '../../base/abort.js';
import { classNameOf } from '../../base/class-name.js';
import { asPictureError } from '../../base/failure.js';
import { PictureError } from '../../base/picture-error.js';
import type { Pixels } from '../../base/pixels.js';
import { EXPECTED_MASK_PIXELS, readMaskValues } from '../../effects/parse/read-mask-values.js';
import type { InputRole } from '../../engine/step-inputs.js';
import { openTable } from '../decode/open-table.js';
import type { RequestOptions } from '../fetch/download.js';
import { openSource } from '../open-source.js';
import type { Source } from '../source.js';
import { ImageSource } from './image-source.js';
import type { TableSource } from './stored-table.js';

type Stage =
  | { readonly is: 'waiting' }
  | { readonly is: 'loading'; readonly control: AbortController; readonly end: Promise<void> }
  | { readonly is: 'open'; readonly source: Source | TableSource }
  | { readonly is: 'failed'; readonly error: PictureError };

/** It rejects for faulty values, and never throws, since a load must enter `loading` before it can fail. */
async function openMask(given: unknown, options: RequestOptions, signal: AbortSignal): Promise<Source> {
  const pixels = readMaskValues(given);
  if (pixels) return ImageSource.ofPixels(pixels);
  const hasFloats =
    classNameOf(given) !== 'ImageData' && classNameOf((given as Partial<Pixels>).data).startsWith('Float');
  if (hasFloats) {
    throw new PictureError('decode', `Its data does not fit its size. Use ${EXPECTED_MASK_PIXELS}.`);
  }
  return openSource(given, options, { signal });
}

/**
 * The loading of one mask, colour table or overlay. It counts its holders, of which its maker is the first, and frees
 * everything when the last one releases it.
 */
export class InputLoad {
  /** Called after each change of its stage. */
  onStage: ((stage: Stage['is']) => void) | undefined;
  readonly #role: InputRole;
  /** The absolute address, if it is loaded from one. A URL keeps a blob: address within reach. */
  readonly #address: string | URL | undefined;
  readonly #value: unknown;
  readonly #cache: RequestCache | undefined;
  #stage: Stage = { is: 'waiting' };
  #holders = 1;
  /** How many of those do not let it be stopped. */
  #insisting = 0;

  /** Without an address, it is read from `value`. */
  constructor(role: InputRole, value: unknown, address: string | URL | undefined, bypassesCache: boolean) {
    this.#role = role;
    this.#address = address;
    this.#value = value;
    this.#cache = bypassesCache ? 'reload' : undefined;
  }

  get stage(): Stage['is'] {
    return this.#stage.is;
  }

  get source(): Source | TableSource | undefined {
    return this.#stage.is === 'open' ? this.#stage.source : undefined;
  }

  /** Starts it, if it is waiting. Pixels and canvases are copied before this returns. */
  start(options: RequestOptions): void {
    if (this.#stage.is !== 'waiting') return;
    const control = new AbortController();
    this.#enter({ is: 'loading', control, end: this.#load({ ...options, cache: this.#cache }, control.signal) });
  }

  /** Resolves when a load that has started is open. It rejects if it has failed, or is stopped. */
  async whenOpen(): Promise<void> {
    const before = this.#stage;
    if (before.is === 'loading') {
      await before.end;
      throwIfAborted(before.control.signal);
    }
    if (this.#stage.is === 'failed') throw this.#stage.error;
  }

  /** Stops a load that is under way. It can be started again. */
  stop(): void {
    if (this.#stage.is !== 'loading' || this.#insisting) return;
    this.#stage.control.abort(null);
    this.#enter({ is: 'waiting' });
  }

  /** Holds it, and lets nobody stop it, until the signal is aborted. */
  insist(signal: AbortSignal): void {
    this.retain();
    this.#insisting++;
    signal.addEventListener('abort', () => {
      this.#insisting--;
      this.release();
    });
  }

  retain(): void {
    this.#holders++;
  }

  release(): void {
    this.#holders--;
    if (this.#holders) return;
    this.stop();
    this.source?.close();
  }

  #enter(stage: Stage): void {
    this.#stage = stage;
    this.onStage?.(stage.is);
  }

  async #load(options: RequestOptions, signal: AbortSignal): Promise<void> {
    const [role, address] = [this.#role, this.#address];
    try {
      const given = address ?? this.#value;
      const source = await (role === 'table'
        ? openTable(address?.toString(), this.#value as string, options, signal)
        : role === 'mask'
          ? openMask(given, options, signal)
          : openSource(given, options, { signal }));
      if (signal.aborted) source.close();
      else this.#enter({ is: 'open', source });
    } catch (cause) {
      if (signal.aborted) return;
      const { code, message, status } = asPictureError(cause);
      const error = new PictureError(code, `The ${role === 'image' ? 'overlay' : role} cannot be used. ${message}`, {
        cause,
        status,
      });
      this.#enter({ is: 'failed', error });
    }
  }
}
