import { html, type TemplateResult } from 'lit';
import { type Entry, field, menu } from '../controls/basics.js';
import { numberField } from '../controls/number-field.js';
import { percentSlider, slider } from '../controls/slider.js';
import { FileJob, type FileOutcome } from '../services/file-job.js';
import { readLimit, readQuality } from '../settings/numbers.js';
import { FORMAT_NAMES, FORMATS } from '../settings/saving.js';
import type { Format, Saving } from '../settings/types.js';
import { changeSettings } from '../state/changes.js';
import { videoOf } from '../state/source.js';
import { sourceOf, type State } from '../state/state.js';
import { store } from '../state/store.js';
import { StateElement } from './state-element.js';
import { bytesText, sizeText } from './wording.js';

/** The file is made once the settings have rested this long. */
const REST_MS = 500;
/** A browser may still be reading a file's address for a while after the click. */
const KEEP_FILE_MS = 60_000;

const FIRST_FRAME_HINT = html`<p id="first-frame" class="hint">The file is a still of the animation’s first frame.</p>`;
const QUALITY = { ...percentSlider('quality'), min: 1, read: readQuality };

/** A canvas gives a PNG for a type that it cannot write, as Safari does for WebP. */
function canWrite(format: Format): boolean {
  const canvas = Object.assign(document.createElement('canvas'), { width: 1, height: 1 });
  return canvas.toDataURL(`image/${format}`).startsWith(`data:image/${format}`);
}

const OFFERED = FORMAT_NAMES.filter(canWrite).map((format): Entry<Format> => [format, FORMATS[format].label]);

function handOver(file: File): void {
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement('a'), { href, download: file.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_FILE_MS);
}

/** The format, the quality and the limits, the size of the file that they give, and its download. */
class SavePanel extends StateElement {
  static override properties = { measured: { state: true }, downloadText: { state: true } };
  /** The outcome of `#job`. */
  declare private measured: FileOutcome | undefined;
  private downloadText = '';
  /** The job for the present source and settings, once it has started. */
  #job: FileJob | undefined;
  #timer: number | undefined;

  protected override stateChanged(state: State, before: State): void {
    const isOther = state.settings !== before.settings || sourceOf(state) !== sourceOf(before);
    if (isOther) {
      this.#job?.cancel();
      this.#job = this.measured = undefined;
      this.downloadText = '';
    } else if (state.outcome === before.outcome) return;
    clearTimeout(this.#timer);
    if (state.outcome.is === 'ready') this.#timer = setTimeout(() => this.#job ?? this.#startJob(), REST_MS);
  }

  protected override render(): TemplateResult {
    const { settings, outcome } = this.state;
    const { saving } = settings;
    const change = (changed: Partial<Saving>): void =>
      store.update(changeSettings({ saving: { ...saving, ...changed } }));
    const limit = (name: 'maxSide' | 'maxKilobytes', label: string): TemplateResult => {
      const set = (value: string): void => change({ [name]: value });
      const options = { name, label, value: saving[name], set, read: readLimit, hasKeypad: true, placeholder: 'any' };
      return field(label, numberField(options));
    };
    const formats = menu(
      'format',
      OFFERED,
      saving.format,
      (format) => change({ format }),
      FORMATS[saving.format].label,
    );
    const { defaultQuality } = FORMATS[saving.format];
    return html`<section class="panel" aria-labelledby="save-title">
      <h2 id="save-title">Save a file</h2>
      <div class="saving">
        ${field('format', formats)} ${limit('maxSide', 'longest side, px')} ${limit('maxKilobytes', 'at most, kB')}
      </div>
      ${defaultQuality ? slider(QUALITY, saving.quality || defaultQuality, (quality) => change({ quality })) : ''}
      <div class="heading">
        <p id="file-size" class=${this.measured?.is === 'failed' ? 'missing' : ''}>${this.#sizeText()}</p>
        <button
          id="download"
          type="button"
          class="primary"
          ?disabled=${outcome.is === 'failed'}
          @click=${this.#download}
        >
          Download
        </button>
      </div>
      ${sourceOf(this.state).isAnimated ? FIRST_FRAME_HINT : ''}
      <p id="saved" class="hint status" role="status" .textContent=${this.downloadText}></p>
    </section>`;
  }

  #sizeText(): string {
    const { measured, state } = this;
    if (state.outcome.is === 'failed') return 'There is no result to save.';
    if (!measured) return 'Working out the size…';
    if (measured.is === 'failed') return measured.message;
    const bytes = `${videoOf(sourceOf(state)) ? 'about ' : ''}${bytesText(measured.file.size)}`;
    return measured.size ? `${sizeText(measured.size)}, ${bytes}` : bytes;
  }

  #startJob(): FileJob {
    this.#job?.cancel();
    const job = (this.#job = new FileJob(sourceOf(this.state), this.state.settings));
    void job.outcome.then((outcome) => {
      if (job === this.#job) this.measured = outcome;
    });
    return job;
  }

  /** Saves the very file that was measured, unless that is of an earlier frame, or failed. */
  async #download(): Promise<void> {
    const isStale = videoOf(sourceOf(this.state)) || this.measured?.is === 'failed';
    const job = (isStale ? undefined : this.#job) ?? this.#startJob();
    job.keep();
    this.downloadText = 'Making the file…';
    const outcome = await job.outcome;
    if (outcome.is === 'failed') this.downloadText = `The file could not be made. ${outcome.message}`;
    else {
      handOver(outcome.file);
      this.downloadText = `Downloading ${outcome.file.name}, ${bytesText(outcome.file.size)}.`;
    }
  }
}

customElements.define('save-panel', SavePanel);
