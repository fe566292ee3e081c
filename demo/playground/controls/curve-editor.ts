import { html, type TemplateResult } from 'lit';
import { applyEffect } from 'picture-filter';
import { pointsText } from '../settings/attributes.js';
import { clamp } from '../settings/numbers.js';
import { CURVES } from '../settings/presets.js';
import type { Point } from '../settings/types.js';
import { presetMenu, type Setter } from './basics.js';
import { grip, shareOf } from './grip.js';
import { LightElement } from './light-element.js';

const WHITE = 255;
const RAMP = {
  data: Uint8ClampedArray.from({ length: 4 * 256 }, (_, index) => (index % 4 < 3 ? index >> 2 : WHITE)),
  width: 256,
  height: 1,
};

/** What each level becomes. The effect itself is asked, so the graph cannot differ from the picture. */
function levelsOf(points: readonly Point[]): number[] {
  return [...applyEffect(RAMP, `curves(${pointsText(points)})`).data].filter((_, index) => index % 4 === 0);
}

const toLevel = (share: number): number => clamp(Math.round(share * WHITE), 0, WHITE);
const toLevels = ([x, y]: Point): Point => [toLevel(x), toLevel(1 - y)];

/** The point of the curve in the middle of the widest gap. */
function pointInGap(points: readonly Point[]): Point {
  const gaps = points.slice(1).map(([input], index) => input - points[index][0]);
  const index = gaps.indexOf(Math.max(...gaps));
  const input = Math.round(points[index][0] + gaps[index] / 2);
  return [input, levelsOf(points)[input]];
}

/** A graph whose points can be moved, added and removed, with presets. */
class CurveEditor extends LightElement {
  static override properties = { points: { attribute: false }, selected: { state: true } };
  declare points: readonly Point[];
  declare set: Setter<readonly Point[]>;
  private selected = 0;

  protected override willUpdate(): void {
    this.selected = Math.min(this.selected, this.points.length - 1);
  }

  protected override render(): TemplateResult {
    const { points } = this;
    const line = levelsOf(points).map((level, x) => `${x},${WHITE - level}`);
    const addAt = ({ clientX, clientY }: MouseEvent): void =>
      this.#add(toLevels(shareOf(this.#graph(), clientX, clientY)));
    return html`<div class="pair">${presetMenu(CURVES, pointsText, points, (preset) => this.set(preset))}</div>
      <div class="curve" role="group" aria-label="curve">
        <svg viewBox="0 0 255 255" preserveAspectRatio="none" aria-hidden="true" @click=${addAt}>
          <polyline points=${line.join(' ')} />
        </svg>
        <div @focusin=${this.#onFocus} @keydown=${this.#onKey}>
          ${points.map((point, index) => this.#grip(point, index))}
        </div>
      </div>
      <div class="pair">
        <button type="button" name="add-point" @click=${() => this.#add(pointInGap(points))}>Add point</button>
        <button type="button" name="remove-point" ?disabled=${points.length <= 2} @click=${this.#remove}>
          Remove point
        </button>
      </div>`;
  }

  readonly #graph = (): Element => this.querySelector('.curve')!;

  #grip([input, output]: Point, index: number): TemplateResult {
    return grip({
      name: String(index),
      label: `Point ${index + 1}: ${input} becomes ${output}`,
      position: [input / WHITE, 1 - output / WHITE],
      isCurrent: index === this.selected,
      box: this.#graph,
      within: this.#graph,
      keyStep: 1 / WHITE,
      moveTo: (share) => this.#move(index, toLevels(share)),
    });
  }

  #onFocus({ target }: FocusEvent): void {
    this.selected = Number((target as HTMLButtonElement).name);
  }

  #onKey({ key }: KeyboardEvent): void {
    if (key === 'Delete' || key === 'Backspace') this.#remove();
  }

  /** A point stays between its neighbours, since the effect takes them only in order. */
  #move(index: number, [input, output]: Point): void {
    const [before, after] = [this.points[index - 1]?.[0] ?? -1, this.points[index + 1]?.[0] ?? WHITE + 1];
    this.set(this.points.with(index, [clamp(input, before + 1, after - 1), output]));
  }

  #add(point: Point): void {
    const points = [...this.points.filter(([input]) => input !== point[0]), point].sort(([a], [b]) => a - b);
    this.set(points);
    this.focusSoon(`.grip[name="${points.indexOf(point)}"]`);
  }

  #remove(): void {
    if (this.points.length <= 2) return;
    this.set(this.points.toSpliced(this.selected, 1));
    this.focusSoon(`.grip[name="${Math.max(0, this.selected - 1)}"]`);
  }
}

customElements.define('curve-editor', CurveEditor);

export function curveEditor(points: readonly Point[], set: Setter<readonly Point[]>): TemplateResult {
  return html`<curve-editor .points=${points} .set=${set}></curve-editor>`;
}
