// `toBlob()` with options. Each call keeps the effect and the masks that were asked for then, and waits only for its source.

import { abortable, abortError } from '../../base/abort.js';
import { PictureError } from '../../base/picture-error.js';
import { warnOnce } from '../../base/warn.js';
import { noPictureError } from '../../lifecycle/commands.js';
import { fileResolution, followsBox, type PictureRequest } from '../../lifecycle/request.js';
import { errorOf, openSourceOf } from '../../lifecycle/state.js';
import { readSaving, type SaveOptions, type Saving } from '../../sources/file-options.js';
import type { Rendered, Source } from '../../sources/source.js';
import type { InputStore } from '../../sources/store/input-store.js';
import type { PageListener } from '../page-listener.js';
import type { Page } from '../reading/page.js';
import { requestFile } from './saved-resolution.js';

export class Saver {
  readonly #listener: PageListener;
  readonly #page: Page;
  readonly #inputs: InputStore;
  /** For each call under way, what takes it on in a new state. */
  readonly #calls = new Set<() => void>();

  /** `inputs` are the element's own. */
  constructor(listener: PageListener, page: Page, inputs: InputStore) {
    this.#listener = listener;
    this.#page = page;
    this.#inputs = inputs;
  }

  /** Call this after each change of the state. */
  follow(): void {
    for (const follow of this.#calls) follow();
  }

  async save(options: SaveOptions): Promise<Blob> {
    const saving = readSaving(options);
    const { wanted } = this.#listener.state;
    if (options.signal?.aborted) throw abortError(options.signal);
    if (!wanted.source) throw noPictureError();
    if (wanted.effect.error) throw wanted.effect.error;

    const control = new AbortController();
    const { signal } = control;
    options.signal?.addEventListener('abort', () => control.abort(options.signal!.reason), { signal });
    const inputs = this.#inputs.fork(wanted.effect.inputs, signal);
    const rendering = new Promise<Rendered>((resolve, reject) => {
      let isWaiting = true;
      const follow = (): void => {
        const { state } = this.#listener;
        if (state.wanted.source !== wanted.source) return control.abort();
        const outcome = isWaiting && (openSourceOf(state) ?? errorOf(state));
        if (!outcome) return;
        isWaiting = false;
        if (outcome instanceof PictureError) reject(outcome);
        else resolve(this.#render(saving, wanted, outcome, inputs, signal));
      };
      this.#calls.add(follow);
      signal.addEventListener('abort', () => this.#calls.delete(follow));
      // This starts a lazy element, and then calls `follow`.
      this.#listener.send({ type: 'awaited', needsCanvas: false });
    });
    try {
      return (await abortable(rendering, signal)).file!;
    } finally {
      control.abort();
    }
  }

  async #render(
    saving: Saving,
    wanted: PictureRequest,
    source: Source,
    inputs: InputStore,
    signal: AbortSignal,
  ): Promise<Rendered> {
    const { state } = this.#listener;
    const { resolution, look } = this.#page.measure({ ...state, wanted }, source);
    // Without a box, the last one counts, as on the canvas.
    const last = state.wanted.resolution;
    const seen =
      resolution ?? (last && (last.from === 'box') === followsBox(wanted) ? last : fileResolution(source.size));
    if (followsBox(wanted) && seen.from === 'file' && wanted.effect.inPixels) {
      warnOnce(
        `toBlob() counts the file's pixels for ${wanted.effect.inPixels}, as the element has no box. Give its lengths in %.`,
      );
    }
    // A video that plays would go on to its next frame, which may have another size.
    const picture = source.motion === 'video' && state.playback ? source.share() : source;
    if (picture !== source) signal.addEventListener('abort', () => picture.close());
    const request = requestFile(saving, wanted.effect, picture, seen);
    return inputs.render(picture, {
      ...request,
      colorScheme: (look ?? state.shown?.look)?.colorScheme,
      isForScreen: true,
      signal,
    });
  }
}
