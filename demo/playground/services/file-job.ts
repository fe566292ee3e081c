import { imageDimensionsFromData } from 'image-dimensions';
import { Picture } from 'picture-filter';
import { toAttributes } from '../settings/attributes.js';
import { fileNameFor, toSaveOptions } from '../settings/saving.js';
import type { Settings, Size } from '../settings/types.js';
import type { Source } from '../state/source.js';

/** A file's size in pixels is within its first bytes. */
const HEADER_BYTES = 65_536;

export type FileOutcome =
  | { readonly is: 'made'; readonly file: File; readonly size: Size | undefined }
  | { readonly is: 'failed'; readonly message: string };

/**
 * Makes the file for a source and settings. It has a `Picture` of its own, so nothing that the page shows later can
 * reach it. Of a video it takes the present frame.
 */
export class FileJob {
  readonly source: Source;
  readonly settings: Settings;
  /** It never rejects. */
  readonly outcome: Promise<FileOutcome>;
  readonly #picture: Picture;
  #isKept = false;

  constructor(source: Source, settings: Settings) {
    this.source = source;
    this.settings = settings;
    this.#picture = new Picture(source.srcObject ?? source.name);
    this.outcome = this.#make()
      .catch(({ message }: Error): FileOutcome => ({ is: 'failed', message }))
      .finally(() => this.#picture.dispose());
  }

  /** From now on, `cancel()` does nothing. */
  keep(): void {
    this.#isKept = true;
  }

  cancel(): void {
    if (!this.#isKept) this.#picture.dispose();
  }

  async #make(): Promise<FileOutcome> {
    const { saving } = this.settings;
    const { effect, 'mask-mode': maskMode, ...options } = toAttributes(this.settings);
    await this.#picture.apply(effect, { ...options, maskMode });
    const blob = await this.#picture.toBlob(toSaveOptions(saving));
    const size = imageDimensionsFromData(new Uint8Array(await blob.slice(0, HEADER_BYTES).arrayBuffer()));
    return { is: 'made', file: new File([blob], fileNameFor(this.source.name, saving), { type: blob.type }), size };
  }
}
