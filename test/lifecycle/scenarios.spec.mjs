// What the lifecycle does in the cases that a reader asks about first.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { FILE_SIDE, Simulation } from './simulation.mjs';

const shown = ({ picture }) => picture && `${picture.source.name} ${picture.effect.name}`;
const typesOf = ({ events }) => events.map(({ type }) => type);
const jobOf = (element) => element.runningOf('render')[0];

/** An element in the document that has shown the cat with an effect, long ago. */
function showingCat(effect = 'valid') {
  const element = new Simulation();
  element.setConnected(true);
  element.setSource('still', 'cat');
  element.setEffect(effect, effect === 'none' ? 'plain' : 'blur');
  element.settle();
  element.wait(1000);
  element.events.length = 0;
  return element;
}

/** The same element, in the middle of a job for `sharpen`. */
function sharpeningCat() {
  const element = showingCat();
  element.setEffect('valid', 'sharpen');
  element.flush();
  return element;
}

test('the status changes with the property, and several changes in one go cost one job', () => {
  const element = showingCat();
  for (const name of ['sepia', 'invert', 'emboss']) element.setEffect('valid', name);
  assert.deepEqual([element.status, element.running], ['filtering', []]);
  element.settle();
  assert.deepEqual([shown(element), element.stopped], ['cat emboss', []]);
  assert.deepEqual(typesOf(element), ['modified-picture-loaded']);
});

test('a new src and effect during a job stop it, and the old result stays until the new one comes', () => {
  const element = sharpeningCat();
  const [job, promise] = [jobOf(element), element.decode()];
  element.setSource('still', 'dog');
  element.setEffect('valid', 'sepia');
  assert.deepEqual([element.status, element.stopped, element.opened[0].closes], ['loading', [job], 1]);
  assert.deepEqual([shown(element), promise.outcome], ['cat blur', undefined]);
  element.settle();
  assert.deepEqual([shown(element), promise.outcome], ['dog sepia', 'resolved']);
  assert.deepEqual(typesOf(element), ['picture-loaded', 'modified-picture-loaded', 'load']);
});

test('a single new effect stops the job, and loads nothing again', () => {
  const element = sharpeningCat();
  const job = jobOf(element);
  element.wait(1000);
  element.setEffect('valid', 'sepia');
  element.flush();
  assert.deepEqual([element.stopped, jobOf(element).request.effect.name], [[job], 'sepia']);
  assert.equal(element.opened.length, 1);
});

test('in a drag the job goes on and its result shows, but only the last value fires an event', () => {
  const element = sharpeningCat();
  const job = jobOf(element);
  for (let radius = 1; radius <= 20; radius++) {
    element.wait(16);
    element.setEffect('valid', `blur(${radius})`);
  }
  element.flush();
  assert.equal(jobOf(element), job);
  element.progress(job);
  element.finish(job);
  assert.deepEqual([shown(element), element.status, element.events], ['cat sharpen', 'filtering', []]);
  element.settle();
  assert.deepEqual([shown(element), typesOf(element)], ['cat blur(20)', ['modified-picture-loaded']]);
});

test('when a drag ends, a stale job has 100 ms to finish', () => {
  const element = sharpeningCat();
  const job = jobOf(element);
  element.wait(16);
  element.setEffect('valid', 'sepia');
  element.wait(99);
  assert.equal(jobOf(element), job);
  element.wait(1);
  assert.equal(jobOf(element).request.effect.name, 'sepia');
});

test('the failure of a stale job is not the element’s error', () => {
  const element = showingCat();
  element.setEffect('failing');
  element.wait(16);
  element.setEffect('valid', 'sepia');
  element.settle();
  assert.deepEqual([shown(element), typesOf(element)], ['cat sepia', ['modified-picture-loaded']]);
});

test('setting an effect hides an unfiltered picture before any update', () => {
  const element = showingCat('none');
  assert.equal(shown(element), 'cat plain');
  element.setEffect('valid');
  assert.equal(shown(element), undefined);
});

test('a result from before there was a box is hidden when the box has another size', () => {
  const element = showingCat();
  element.setResolution('display');
  element.settle();
  assert.equal(element.picture.side, FILE_SIDE);
  element.changePage({ boxFor: () => 100 });
  element.update();
  assert.equal(element.picture, undefined);
  element.settle();
  assert.equal(element.picture.side, 100);
});

test('a guess that a box has confirmed stays on show through later sizes', () => {
  const element = showingCat();
  element.setResolution('display');
  for (const side of [undefined, FILE_SIDE, undefined]) {
    element.changePage({ boxFor: () => side });
    element.settle();
  }
  element.changePage({ boxFor: () => 100 });
  element.flush();
  assert.deepEqual([element.picture.side, jobOf(element).request.resolution.size.width], [FILE_SIDE, 100]);
});

test('a job that paints in place is stopped when its canvas is cleared', () => {
  const element = showingCat();
  element.changePage({ boxFor: () => 100 });
  element.setResolution('display');
  element.flush();
  const job = jobOf(element);
  element.setResolution('natural');
  element.flush();
  element.changePage({ boxFor: () => undefined });
  element.setResolution('display');
  element.flush();
  assert.equal(jobOf(element), job);
  element.changePage({ boxFor: () => 200 });
  element.flush();
  assert.deepEqual([element.picture, element.stopped.includes(job)], [undefined, true]);
});

test('a failed job is one error, even where the error changes the box', () => {
  const element = showingCat();
  element.changePage({ boxFor: (status) => (status === 'error' ? 50 : 100) });
  element.setResolution('display');
  element.setEffect('failing');
  element.settle();
  assert.deepEqual(typesOf(element), ['picture-error']);
});

test('a box that changed just before a job failed counts for the next effect', () => {
  const element = showingCat();
  element.changePage({ boxFor: () => 100 });
  element.setResolution('display');
  element.setEffect('failing');
  element.flush();
  element.changePage({ boxFor: () => 200 });
  element.finish(jobOf(element));
  element.setEffect('valid');
  element.settle();
  assert.equal(element.picture.side, 200);
});

test('an effect that is defined later ends the error, and the load starts only then', () => {
  const element = new Simulation();
  element.setConnected(true);
  element.setSource('still', 'cat');
  element.setEffect('not-defined', 'glow');
  element.settle();
  assert.deepEqual([element.error.code, element.opened], ['invalid-effect', []]);
  element.defineEffect();
  element.settle();
  assert.equal(shown(element), 'cat glow');
  assert.deepEqual(typesOf(element), ['picture-error', 'picture-loaded', 'modified-picture-loaded', 'load']);
});

test('a lazy element loads nothing until it is near, or a promise asks for it', () => {
  const element = new Simulation();
  element.changePage({ isNear: false });
  element.setConnected(true);
  element.setSource('still');
  element.settle();
  assert.deepEqual([element.status, element.opened], ['loading', []]);
  const promise = element.decode();
  element.settle();
  assert.equal(promise.outcome, 'resolved');
});

test('a move within the document keeps the job, and 100 ms out of it stop the job until it is back', () => {
  const element = sharpeningCat();
  const job = jobOf(element);
  element.setConnected(false);
  element.wait(99);
  element.setConnected(true);
  element.wait(1000);
  assert.equal(jobOf(element), job);
  element.setConnected(false);
  element.wait(100);
  assert.deepEqual(element.running, []);
  element.setConnected(true);
  element.settle();
  assert.equal(shown(element), 'cat sharpen');
});

test('an element that rests out of the document takes a new effect or source', () => {
  const element = showingCat();
  element.setConnected(false);
  element.settle();
  element.setEffect('valid', 'sepia');
  element.settle();
  assert.equal(shown(element), 'cat sepia');
  element.setSource('still', 'dog');
  element.settle();
  assert.equal(shown(element), 'dog sepia');
});

test('each frame of an animation is one job and no event, and a pause stops the playback', () => {
  const element = showingCat();
  element.setSource('animation');
  element.settle();
  element.events.length = 0;
  element.finish(element.runningOf('play')[0]);
  element.flush();
  assert.deepEqual([element.status, element.runningOf('render').length], ['ready', 1]);
  element.changePage({ isPaused: true });
  element.settle();
  assert.deepEqual([element.running, element.events], [[], []]);
});

for (const [kind, outcome] of [
  ['video', 'resolved'],
  ['animation', undefined],
]) {
  test(`in a drag that never ends, a promise of the ${kind} ${outcome ? 'gets the first result that is as new as it' : 'waits'}`, () => {
    const element = showingCat();
    element.setSource(kind);
    element.settle();
    const change = (name) => {
      element.setEffect('valid', name);
      element.wait(20);
    };
    change('first');
    change('second');
    const promise = element.decode();
    element.finish(jobOf(element));
    element.flush();
    assert.deepEqual([shown(element), promise.outcome], [`${kind} first`, undefined]);
    change('third');
    element.finish(jobOf(element));
    element.flush();
    assert.deepEqual([shown(element), element.status, promise.outcome], [`${kind} second`, 'filtering', outcome]);
  });
}

test('a mask is downloaded once, however its effect is changed or overridden meanwhile', () => {
  const element = showingCat('masked');
  element.setEffect('invalid');
  element.settle();
  element.setEffect('masked', 'again');
  for (const css of ['valid', undefined]) {
    element.setCss(css);
    element.noticeStyle();
    element.settle();
  }
  assert.deepEqual([shown(element), element.downloads], ['cat again', 1]);
});

test('an equal array brings no second error, and ends the first once its canvas can be read', () => {
  const element = showingCat();
  element.draw(true);
  element.setEffect('drawn');
  for (let render = 0; render < 3; render++) {
    element.settle();
    element.setEffectAgain();
  }
  element.draw();
  element.setEffectAgain();
  assert.equal(element.status, 'error');
  element.settle();
  assert.deepEqual([typesOf(element), element.picture.maskVersion], [['picture-error', 'modified-picture-loaded'], 2]);
});

test('printing shows a stand-in at once, and the result takes its place', () => {
  const element = new Simulation();
  element.changePage({ isNear: false });
  element.setConnected(true);
  element.setSource('still', 'cat');
  element.setEffect('valid', 'blur');
  element.settle();
  element.print();
  assert.equal(element.standIn.filter.name, 'blur');
  element.settle();
  assert.deepEqual([shown(element), element.standIn], ['cat blur', undefined]);
});

test('a stand-in follows the effect without a new load, and goes when CSS has no such effect', () => {
  const element = showingCat('none');
  element.changePage({ isFallback: true });
  element.setSource('foreign');
  element.settle();
  const [task] = element.runningOf('stand-in');
  element.setEffect('valid', 'blur');
  element.flush();
  assert.deepEqual([element.standIn.filter.name, element.runningOf('stand-in')], ['blur', [task]]);
  element.setEffect('masked');
  element.flush();
  assert.deepEqual([element.standIn, element.error.code], [undefined, 'cors']);
});
