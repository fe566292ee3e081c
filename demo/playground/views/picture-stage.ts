import { html, type TemplateResult } from 'lit';
import { ifDefined } from 'lit/directives/if-defined.js';
import { live } from 'lit/directives/live.js';
import { type StyleInfo, styleMap } from 'lit/directives/style-map.js';
import type { ModifiedPictureLoadedDetail, PictureFilter, PictureProgressDetail } from 'picture-filter';
import { valueOf } from '../controls/basics.js';
import { assetsOf } from '../settings/assets.js';
import { type Attributes, toAttributes } from '../settings/attributes.js';
import { effectOf } from '../settings/catalogue.js';
import { sourceOffset } from '../settings/growth.js';
import type { Point, Size } from '../settings/types.js';
import { sourceLoaded } from '../state/changes.js';
import { handlesIn } from '../state/handles.js';
import { videoOf } from '../state/source.js';
import { type Outcome, sourceOf, type State, type View } from '../state/state.js';
import { store } from '../state/store.js';
import { filtered } from './filtered.js';
import './picture-handles.js';
import './play-button.js';
import { StageDrag } from './stage-drag.js';
import { StateElement } from './state-element.js';
import { errorText, milliseconds, sizeText } from './wording.js';

type Layout = View['mode'] | 'adjusting';

function layoutOf(state: State): Layout {
  return state.isAdjusting && handlesIn(state)?.given ? 'adjusting' : state.view.mode;
}

/** Behind a divider, the original has the list's geometry too, so that the two sides line up. */
function originalAttributes(state: State): Attributes {
  const { settings, outcome } = state;
  const steps = settings.steps.filter((step) => effectOf(step).isGeometry);
  if (!steps.length || layoutOf(state) !== 'divider' || outcome.is === 'failed') return {};
  const { effect, edge, light } = toAttributes({ ...settings, steps });
  return { effect, edge, light };
}

/** The original and the result at one scale, split by a divider or side by side. It reports how the result is doing. */
class PictureStage extends StateElement {
  static override properties = { originalSize: { state: true }, progress: { state: true } };
  declare private originalSize: Size | undefined;
  /** From 0 to 1, where that is known. */
  declare private progress: number | undefined;
  /** How far the original's middle lies from that of the result on show. */
  #offset: Point = [0, 0];
  readonly #drag = new StageDrag();
  /** The browser's zoom changes the size of a screen pixel. */
  readonly #onResize = (): void => this.requestUpdate();

  override connectedCallback(): void {
    super.connectedCallback();
    window.addEventListener('resize', this.#onResize);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    window.removeEventListener('resize', this.#onResize);
  }

  protected override render(): TemplateResult {
    const { settings, view, outcome, result, stills, opening } = this.state;
    const source = sourceOf(this.state);
    const layout = layoutOf(this.state);
    const timing = result && outcome.is !== 'failed' ? `${sizeText(result)} in ${milliseconds(result.duration)}` : '';
    return html`<div
      id="stage"
      class="stage"
      style=${styleMap(this.#variables())}
      data-view=${layout}
      ?data-zoomed=${view.isZoomed}
      ?data-failed=${outcome.is === 'failed'}
      @pointerdown=${(event: PointerEvent) => this.#drag.start(event, layout === 'divider')}
      @pointermove=${(event: PointerEvent) => this.#drag.move(event)}
    >
      <picture-filter
        id="backdrop"
        effect="gaussian-blur(14) brightness(0.45)"
        alt=""
        .srcObject=${stills?.detail}
      ></picture-filter>
      <div class="pane before" @picture-loaded=${this.#onLoaded} @modified-picture-loaded=${this.#onOriginal}>
        ${filtered('original', source.alt, source, originalAttributes(this.state))}<span class="badge">Before</span>
      </div>
      <div
        class="pane after"
        @picture-progress=${this.#onProgress}
        @picture-loaded=${this.#onLoaded}
        @modified-picture-loaded=${this.#onResult}
        @picture-error=${this.#report}
      >
        ${filtered('result', 'The filtered picture', source, toAttributes(settings))}<span class="badge">After</span>
      </div>
      <div class="pane on-result" ?hidden=${!settings.caption}>
        <p id="caption" .textContent=${settings.caption}></p>
      </div>
      <input
        id="divider"
        type="range"
        class="unseen"
        aria-label="Divider between before and after"
        ?hidden=${layout !== 'divider'}
        .value=${live(String(view.split))}
        @input=${(event: Event) => store.update({ view: { ...view, split: Number(valueOf(event)) } })}
      />
      <div class="handle"></div>
      <play-button .video=${videoOf(source)}></play-button>
      <picture-handles></picture-handles>
      <progress
        id="progress"
        aria-label="Progress"
        value=${ifDefined(this.progress)}
        ?hidden=${outcome.is !== 'working' && !opening}
      ></progress>
      <p id="timing" class="badge" .textContent=${timing}></p>
    </div>`;
  }

  protected override updated(): void {
    this.#report();
  }

  #variables(): StyleInfo {
    const { view, result, outcome } = this.state;
    const after = outcome.is === 'failed' ? undefined : result;
    return {
      '--split': `${view.split}%`,
      '--wanted-pan-x': `${view.pan[0]}px`,
      '--wanted-pan-y': `${view.pan[1]}px`,
      '--screen-pixel': `${1 / devicePixelRatio}px`,
      '--before-width': this.originalSize?.width,
      '--before-height': this.originalSize?.height,
      '--after-width': after?.width,
      '--after-height': after?.height,
      '--offset-x': this.#offset[0],
      '--offset-y': this.#offset[1],
    };
  }

  /** Puts the result's status in the state, where it differs. */
  #report(): void {
    const { error, complete } = this.querySelector<PictureFilter>('#result')!;
    const { settings, outcome: known } = this.state;
    const outcome: Outcome = error
      ? { is: 'failed', message: errorText(error, assetsOf(settings)) }
      : { is: complete ? 'ready' : 'working' };
    if (complete) this.progress = undefined;
    if (JSON.stringify(outcome) !== JSON.stringify(known)) store.update({ outcome });
  }

  #onProgress({ detail: { loaded, total } }: CustomEvent<PictureProgressDetail>): void {
    this.progress = total ? loaded / total : undefined;
  }

  #onLoaded({ target }: Event): void {
    const { naturalWidth: width, naturalHeight: height } = target as PictureFilter;
    this.progress = undefined;
    if (width) store.update(sourceLoaded({ width, height }));
  }

  #onOriginal(event: CustomEvent<ModifiedPictureLoadedDetail>): void {
    this.originalSize = event.detail;
    this.#onLoaded(event);
  }

  #onResult({ detail }: CustomEvent<ModifiedPictureLoadedDetail>): void {
    this.#offset = sourceOffset(this.state.settings);
    store.update({ result: detail });
  }
}

customElements.define('picture-stage', PictureStage);
