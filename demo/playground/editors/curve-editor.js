import { applyEffect } from '../../../dist/picture-filter.min.js';
import { CURVES } from '../catalogue.js';
import { create, createSvg, field } from '../dom.js';
import { clamp, grip, placeGrip, shareOf } from '../grip.js';
import { pointsText } from '../settings.js';
import { presetMenu } from './menu.js';

const WHITE = 255;
const RAMP = {
  data: Uint8ClampedArray.from({ length: 4 * 256 }, (_, index) => (index % 4 < 3 ? index >> 2 : WHITE)),
  width: 256,
  height: 1,
};

/** What each level becomes. The effect itself is asked, so the graph cannot differ from the picture. */
function levelsOf(points) {
  return applyEffect(RAMP, `curves(${pointsText(points)})`).data.filter((_, index) => index % 4 === 0);
}

const toShare = ([input, output]) => [input / WHITE, 1 - output / WHITE];
const toLevels = ([x, y]) => [x, 1 - y].map((share) => clamp(Math.round(share * WHITE), 0, WHITE));

/** The point of the curve in the middle of the widest gap. */
function pointInGap(points) {
  const gaps = points.slice(1).map(([input], index) => input - points[index][0]);
  const index = gaps.indexOf(Math.max(...gaps));
  const input = Math.round(points[index][0] + gaps[index] / 2);
  return [input, levelsOf(points)[input]];
}

/** A graph whose points can be moved, added and removed, with presets. It edits `step.points`. */
export function curveEditor(step, changed) {
  const line = createSvg('polyline');
  const grips = create('div');
  const drawing = createSvg('svg', { viewBox: '0 0 255 255', preserveAspectRatio: 'none', 'aria-hidden': true }, line);
  const graph = create('div', { class: 'curve', role: 'group', 'aria-label': 'curve' }, drawing, grips);
  const presets = presetMenu(CURVES, pointsText, (points) => {
    step.points = points;
    selected = 0;
    showGrips();
    edited();
  });
  const button = (name, text, onclick) => create('button', { type: 'button', name, onclick }, text);
  const adder = button('add-point', 'Add point', () => add(pointInGap(step.points)));
  const remover = button('remove-point', 'Remove point', remove);
  let selected = 0;

  function showCurve() {
    line.setAttribute('points', Array.from(levelsOf(step.points), (level, x) => `${x},${WHITE - level}`).join(' '));
    step.points.forEach((point, index) => {
      const element = grips.children[index];
      placeGrip(element, toShare(point));
      element.title = element.ariaLabel = `Point ${index + 1}: ${point[0]} becomes ${point[1]}`;
      element.ariaCurrent = index === selected;
    });
    remover.disabled = step.points.length <= 2;
    presets.show(step.points);
  }

  function edited() {
    showCurve();
    changed();
  }

  /** A point stays between its neighbours, since the effect takes them only in order. */
  function move(index, share) {
    const [input, output] = toLevels(share);
    const [before, after] = [step.points[index - 1]?.[0] ?? -1, step.points[index + 1]?.[0] ?? WHITE + 1];
    step.points[index] = [clamp(input, before + 1, after - 1), output];
    edited();
  }

  function pointGrip(_, index) {
    const element = grip({
      box: graph,
      keyStep: 1 / WHITE,
      position: () => toShare(step.points[index]),
      moveTo: (share) => move(index, share),
    });
    element.addEventListener('focus', () => {
      selected = index;
      showCurve();
    });
    element.addEventListener('keydown', ({ key }) => ['Delete', 'Backspace'].includes(key) && remove());
    return element;
  }

  function showGrips() {
    grips.replaceChildren(...step.points.map(pointGrip));
  }

  /** The grips are made anew, so the focus has to be put back. */
  function rebuild(focused) {
    showGrips();
    grips.children[focused].focus();
    edited();
  }

  function add(point) {
    step.points = [...step.points.filter(([input]) => input !== point[0]), point].sort(([a], [b]) => a - b);
    rebuild(step.points.indexOf(point));
  }

  function remove() {
    if (step.points.length <= 2) return;
    step.points.splice(selected, 1);
    rebuild(Math.max(0, selected - 1));
  }

  drawing.addEventListener('click', ({ clientX, clientY }) => add(toLevels(shareOf(graph, clientX, clientY))));
  showGrips();
  showCurve();
  return [
    create('div', { class: 'pair' }, field('preset', presets.element)),
    graph,
    create('div', { class: 'pair' }, adder, remover),
  ];
}
