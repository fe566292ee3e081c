import { configure } from '../../../dist/picture-filter.min.js';
import { sleep } from '../../support/waiting.js';
import { median, race, time } from '../timing.js';
import { add, append, clear, drawBlurred, rest } from './stage.js';

/** Changes the radius by a hair, so that each call is a change of the same cost. */
function nudge(element, radius) {
  return Object.assign(element, { radius: element.radius === radius ? radius * 0.999 : radius }).decode();
}

/** The ms from a new radius to pixels on a canvas, for the element and for `ctx.filter`. */
export async function changeRadius(src, radius, runs) {
  const element = add(src, { effect: 'gaussian-blur' });
  await element.decode();
  const bitmap = await createImageBitmap(await (await fetch(src)).blob());
  const canvas = append('canvas', { width: bitmap.width, height: bitmap.height, style: 'width: 400px' });
  const withFilter = () => drawBlurred(canvas, bitmap, radius);
  const [ours, , theirs] = await race([{ run: () => nudge(element, radius) }, rest, { run: withFilter }, rest], runs);
  await clear();
  return [ours.ms, theirs.ms];
}

/** Moves the radius 60 times a second. Gives the results shown a second, and the ms from the last change to its result. */
export async function drag(src, effect) {
  const element = add(src, { effect });
  await element.decode();
  const { prototype } = CanvasRenderingContext2D;
  const { putImageData } = prototype;
  let shown = 0;
  prototype.putImageData = function (...parameters) {
    // The screen copy is painted too, and is no further result.
    if (this.canvas.width === element.naturalWidth) shown++;
    putImageData.apply(this, parameters);
  };
  const ms = await time(async () => {
    for (let step = 0; step < 180; step++) await sleep(16).then(() => (element.radius = 2 + step / 10));
  });
  prototype.putImageData = putImageData;
  const result = [(1000 * shown) / ms, await time(() => element.decode())];
  await clear();
  return result;
}

/** Loads, filters and filters again. Gives the median ms of both, and the page's tasks over 50 ms in all runs. */
export async function loadAndChange(src, runs) {
  const longTasks = [];
  const observer = new PerformanceObserver((list) =>
    longTasks.push(...list.getEntries().map(({ duration }) => duration)),
  );
  observer.observe({ type: 'longtask' });
  const [firsts, changes] = [[], []];
  for (let run = 0; run < runs; run++) {
    let element;
    firsts.push(await time(() => (element = add(src, { effect: 'gaussian-blur', radius: 10 })).decode()));
    for (let change = 0; change < 3; change++)
      changes.push(await sleep(200).then(() => time(() => nudge(element, 10))));
    await clear();
  }
  observer.disconnect();
  return { first: median(firsts), change: median(changes), longTasks };
}

/** The median ms of a change with one worker and with two. */
export async function byWorkers(src, effect, radius, runs) {
  const medians = [];
  for (const workers of [1, 2]) {
    configure({ workers });
    const element = add(src, { effect, radius: 1 });
    await element.decode();
    medians.push((await race([{ run: () => nudge(element, radius) }, rest], runs))[0].ms);
    await clear();
  }
  configure({ workers: null });
  return medians;
}

/** The ms to a small picture alone, while a large job runs, and just after that job was dropped. */
export async function besideLargeJob(small, large, effect, runs) {
  const showSmall = () => time(() => add(small, { effect: 'blur(2)' }).decode());
  const times = [[], [], []];
  for (let run = 0; run < runs; run++) {
    const element = add(large, { effect: 'blur', width: 40 });
    await element.decode();
    times[0].push(await showSmall());
    element.effect = effect;
    await sleep(100);
    times[1].push(await showSmall());
    if (element.complete) throw new Error('The large job ended too soon to tell anything.');
    element.src = '';
    times[2].push(await showSmall());
    await clear();
  }
  return times.map(median);
}
