// Seeded random sequences of everything that can happen to an element, held to the lifecycle's promises.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { makeEffect } from './effects.mjs';
import { Simulation } from './simulation.mjs';

const RUNS = 3000;

/** An action is `[name, ...arguments]`, so that a failing sequence prints as it can be read. */
const action = (name, ...parameters) => fc.tuple(fc.constant(name), ...parameters);
const often = (weight, arbitrary) => ({ weight, arbitrary });

const pageAction = fc.oneof(
  often(
    3,
    action('setSource', fc.constantFrom('still', 'still', 'animation', 'video', 'broken', 'foreign', undefined)),
  ),
  often(
    4,
    action(
      'setEffect',
      fc.constantFrom('valid', 'valid', 'none', 'none', 'invalid', 'not-defined', 'failing', 'missing'),
    ),
  ),
  often(2, action('setEffect', fc.constantFrom('masked', 'mask-lost', 'drawn', 'drawn'))),
  often(1, action('setSource', fc.constant('object'))),
  often(1, action('recycle', fc.constantFrom('still', 'object'))),
  often(2, action('crowd')),
  often(1, action('changePage', fc.record({ isTooLargeToKeep: fc.boolean() }))),
  often(1, action('setEffectAgain')),
  often(1, action('draw', fc.constantFrom(false, false, true))),
  often(2, action('setCss', fc.constantFrom('valid', 'none', 'invalid', 'masked', undefined, undefined))),
  often(1, action('noticeStyle')),
  often(1, action('captureStream')),
  often(1, action('print')),
  often(1, action('setResolution', fc.constantFrom('natural', 'display'))),
  often(1, action('defineEffect')),
  often(2, action('setConnected', fc.boolean())),
  often(2, action('decode', fc.boolean())),
  often(2, action('resize', fc.constantFrom(100, 200, undefined))),
  often(1, action('changePage', fc.record({ isNear: fc.boolean(), isPaused: fc.boolean(), isSeen: fc.boolean() }))),
  often(1, action('changePage', fc.record({ isFallback: fc.boolean(), isCaptured: fc.constant(false) }))),
  often(1, action('changePage', fc.record({ colorScheme: fc.constantFrom('light', 'dark') }))),
);

const anyAction = fc.oneof(
  often(8, pageAction),
  often(2, action('onNextEvent', pageAction)),
  often(2, action('update')),
  often(1, action('dragSources', fc.constantFrom(1, 4))),
  often(5, action('flush')),
  often(6, action('answer', fc.nat(3))),
  often(2, action('answerLate', fc.nat(3))),
  often(1, action('reportProgress', fc.nat(3))),
  often(2, action('wait', fc.constantFrom(16, 150, 1000))),
  often(2, action('settle')),
);

const pick = (items, index) => items[index % items.length];

/** The actions that are not methods of the simulation. */
const ACTIONS = {
  resize: (element, side) => element.changePage({ boxFor: () => side }),
  onNextEvent(element, then) {
    element.listener = () => {
      element.listener = () => {};
      perform(element, then);
    };
  },
  answer(element, index) {
    const tasks = element.running.filter((task) => element.isUnderWay(task));
    if (tasks.length) element.finish(pick(tasks, index));
  },
  answerLate(element, index) {
    if (element.stopped.length) element.finish(pick(element.stopped, index));
  },
  reportProgress(element, index) {
    const tasks = [...element.running, ...element.stopped].filter(({ kind }) => kind === 'load' || kind === 'render');
    if (tasks.length) element.progress(pick(tasks, index));
  },
};

function perform(element, [name, ...values]) {
  if (name in ACTIONS) ACTIONS[name](element, ...values);
  else element[name](...values);
}

/** Runs the sequences. `always` is checked after every step, and `atEnd` once all work has ended. */
function holds(seed, { always = () => {}, atEnd = () => {} }) {
  const property = fc.property(fc.array(anyAction, { maxLength: 60, size: 'max' }), (actions) => {
    const element = new Simulation();
    element.afterStep = () => always(element);
    for (const step of actions) perform(element, step);
    element.listener = () => {};
    element.settle();
    atEnd(element);
  });
  fc.assert(property, { seed, numRuns: RUNS, includeErrorInReport: true });
}

function assertShowsWhatIsAskedFor({ picture, source, effect }) {
  assert.equal(picture.source, source, 'the canvas holds another source');
  assert.equal(picture.effect, effect, 'the canvas holds another effect');
}

/** How a `decode()` has to end, from what the page has asked for alone. */
function rightOutcomes({ source, askedEffect: effect, inputs }) {
  if (!source) return ['not-ready'];
  // Of two faults, the page hears of the one that was found first.
  const faults = [effect.error?.code, { broken: 'decode', foreign: 'cors' }[source.kind]].filter(Boolean);
  if (faults.length) return faults;
  const isBroken = (key) => [...inputs.values()].find(({ task }) => task.key.value === key.value).isBroken;
  if (effect.inputs.some(isBroken)) return ['network'];
  return [effect.kind === 'failing' ? 'too-large' : 'resolved'];
}

test('the last request wins', () => {
  holds(1, {
    always(element) {
      if (element.status === 'ready') assertShowsWhatIsAskedFor(element);
    },
    atEnd(element) {
      const promise = element.decode();
      element.settle();
      assert.ok(rightOutcomes(element).includes(promise.outcome), `it ended as ${promise.outcome}`);
      if (promise.outcome !== 'resolved') return;
      assertShowsWhatIsAskedFor(element);
      assert.equal(element.effect, element.askedEffect);
      if (element.effect.kind === 'drawn') assert.ok(element.picture.maskVersion >= element.canvas.setVersion);
      if (element.wantedSide) assert.equal(element.picture.side, element.wantedSide);
    },
  });
});

test('an element in the document and near the viewport comes to an end unasked', () => {
  holds(2, {
    atEnd(element) {
      element.setConnected(true);
      element.changePage({ isNear: true });
      element.noticeStyle();
      element.settle();
      const outcome = { ready: 'resolved', empty: 'not-ready', error: element.error?.code }[element.status];
      assert.ok(rightOutcomes(element).includes(outcome), `its status is ${element.status}`);
    },
  });
});

test('nothing unfiltered shows while an effect is asked for, and nothing at all after an error', () => {
  holds(3, {
    always({ picture, effect, status }) {
      if (picture && effect.isAskedFor) assert.ok(picture.effect.isAskedFor, 'an unfiltered picture shows');
      if (picture?.effect.kind === 'missing' && effect.isAskedFor) assert.equal(picture.effect, effect);
      if (status === 'empty' || status === 'error') assert.equal(picture, undefined);
    },
  });
});

test('every promise settles, and as things stand at that moment', () => {
  holds(4, {
    atEnd({ promises }) {
      for (const promise of promises) {
        assert.ok(promise.outcome, 'a promise is left pending');
        // In a drag on a video, a promise takes the first result that is painted after it was made.
        if (promise.source?.kind === 'video' && promise.status === 'filtering') {
          assert.ok(promise.outcome === 'resolved' && promise.settledAt > promise.madeAt);
          continue;
        }
        assert.equal(promise.outcome === 'resolved', promise.status === 'ready');
        if (promise.outcome === 'resolved') assertShowsWhatIsAskedFor(promise);
      }
    },
  });
});

test('events come in order, each once, and find the element as they describe it', () => {
  const STATUS_DURING = { 'picture-loaded': 'filtering', 'modified-picture-loaded': 'ready', 'picture-error': 'error' };
  holds(5, {
    atEnd({ events, status, source, effect }) {
      const announced = new Set();
      const told = events.filter(({ type }) => type in STATUS_DURING);
      for (const event of events) {
        const isLoadEvent = event.type === 'picture-loaded' || event.detail?.phase === 'load';
        if (event.type !== 'picture-error') assert.equal(announced.has(event.source), !isLoadEvent, event.type);
        if (event.type === 'picture-loaded') announced.add(event.source);
      }
      for (const event of told) {
        assert.equal(event.status, STATUS_DURING[event.type]);
        if (event.type === 'picture-loaded') assert.equal(event.detail.src, event.source.name);
        if (event.type === 'modified-picture-loaded') assertShowsWhatIsAskedFor(event);
      }
      const last = told.at(-1);
      if (status === 'ready') assert.ok(last.status === 'ready' && last.source === source && last.effect === effect);
      if (status === 'error') assert.ok(last.status === 'error' && last.source === source);
    },
  });
});

test('load fires once for each source that comes to show, with its picture on the canvas', () => {
  holds(9, {
    atEnd({ events, status, source }) {
      const loads = events.filter(({ type }) => type === 'load');
      for (const load of loads) assert.equal(load.picture.source, load.source);
      assert.equal(new Set(loads.map((load) => load.source)).size, loads.length);
      if (status === 'ready') assert.equal(loads.at(-1).source, source);
    },
  });
});

test('at most one load, one job and one playback run, and only for the wanted source, but for a drag of objects', () => {
  const sourceOf = (task) => (task.kind === 'load' ? task.request : task.source.request);
  holds(6, {
    always(element) {
      const tasks = ['load', 'render', 'play'].flatMap((kind) => element.runningOf(kind));
      const earlier = tasks.filter((task) => sourceOf(task) !== element.source);
      const kinds = tasks.filter((task) => task.kind !== 'load' || !earlier.includes(task)).map(({ kind }) => kind);
      assert.equal(new Set(kinds).size, kinds.length, 'two tasks of one kind run');
      assert.ok(earlier.length <= 1, 'two earlier sources go on');
      for (const task of earlier) assert.deepEqual([sourceOf(task).kind, element.source.kind], ['object', 'object']);
      if (!element.isConnected) assert.deepEqual(element.runningOf('play'), []);
    },
  });
});

test('every source is closed exactly once, even one that arrives too late, and every mask is freed', () => {
  holds(7, {
    atEnd(element) {
      element.setSource(undefined);
      element.setConnected(true);
      element.setEffect('none');
      element.setCss(undefined);
      element.noticeStyle();
      element.settle();
      for (const task of element.stopped) element.finish(task);
      for (const { closes } of element.opened) assert.equal(closes, 1);
      assert.deepEqual(element.running, []);
    },
  });
});

test('a box that changes with the status does not make work without end', () => {
  const SIDES = { loading: 100, filtering: 200, ready: 300, error: 400, empty: 500 };
  holds(8, {
    atEnd(element) {
      element.setConnected(true);
      element.setResolution('display');
      element.changePage({ isNear: true, boxFor: (status) => SIDES[status] });
      element.settle();
      assert.ok(['empty', 'ready', 'error'].includes(element.status));
    },
  });
});

test('nothing unfiltered is painted, or begins a stream, under CSS that the element has not been told of', () => {
  holds(10, {
    atEnd({ exposures }) {
      for (const { effect, asked } of exposures) {
        if (asked.isAskedFor) assert.ok(effect.isAskedFor, 'an unfiltered picture was exposed');
      }
    },
  });
});

test('CSS that changes with the status does not make work without end', () => {
  holds(11, {
    atEnd(element) {
      const kinds = { loading: 'none', filtering: 'valid', ready: 'masked', error: 'valid' };
      const effects = Object.entries(kinds).map(([status, kind]) => [status, makeEffect(kind, status)]);
      element.setConnected(true);
      element.changePage({ isNear: true, cssFor: (status) => Object.fromEntries(effects)[status] });
      for (let frame = 0; frame < 3; frame++) {
        element.events.length = 0;
        // The probe reports the style of the last status, and then that of the status which this has brought.
        element.noticeStyle();
        element.flush();
        element.noticeStyle();
        element.settle();
      }
      assert.deepEqual(element.events, []);
    },
  });
});

test('a stand-in is of the wanted source, under the wanted effect, and shows only where the canvas cannot', () => {
  holds(12, {
    atEnd(element) {
      element.noticeStyle();
      element.settle();
      const { standIn, source, askedEffect, error, isFallback, isConnected } = element;
      if (!isConnected) return;
      assert.equal(!!standIn, error?.code === 'cors' && isFallback && askedEffect.hasCssForm);
      if (standIn) assert.deepEqual([standIn.source, standIn.filter], [source, askedEffect]);
    },
    always(element) {
      if (element.picture) assert.deepEqual(element.runningOf('stand-in'), []);
    },
  });
});

test('a source that moves plays exactly while it is not paused, and somebody sees or captures it', () => {
  holds(13, {
    atEnd(element) {
      const { status, source, isConnected, isPaused, isSeen, isCaptured } = element;
      const plays =
        status === 'ready' &&
        ['animation', 'video'].includes(source.kind) &&
        isConnected &&
        !isPaused &&
        (isSeen || isCaptured);
      assert.equal(element.runningOf('play').length, Number(plays));
    },
  });
});

test('the look follows the page, with no event', () => {
  holds(14, {
    atEnd(element) {
      element.setConnected(true);
      element.changePage({ boxFor: () => 100, colorScheme: 'light' });
      element.settle();
      if (element.status !== 'ready') return;
      element.events.length = 0;
      element.changePage({ colorScheme: 'dark' });
      element.settle();
      assert.deepEqual([element.picture.colorScheme, element.events], ['dark', []]);
    },
  });
});

test('decode() and a stream find every pixel on the canvas, and the page counts only what is not seen', () => {
  holds(15, {
    atEnd({ promises, picture, keptBytes, isCaptured }) {
      for (const promise of promises) {
        if (promise.needsCanvas && promise.outcome === 'resolved') assert.equal(promise.picture.isOnlyCopy, false);
      }
      const isUnseen = !!(picture?.copy || picture?.isHidden) && !picture.isOnlyCopy;
      if (keptBytes) assert.deepEqual([isUnseen, isCaptured, keptBytes], [true, false, 4 * picture.side ** 2]);
    },
  });
});

test('giving a canvas up fires no event, and starts no work', () => {
  holds(16, {
    atEnd(element) {
      const { status, running } = element;
      const before = [status, [...running]];
      element.events.length = 0;
      element.crowd();
      assert.deepEqual([element.keptBytes, element.events], [0, []]);
      assert.deepEqual([element.status, element.running], before);
    },
  });
});

test('once a child has been emptied, no earlier source shows', () => {
  holds(17, {
    atEnd(element) {
      element.dragSources(4);
      element.recycle('object');
      element.afterStep = () => assert.equal(element.picture?.source ?? element.source, element.source);
      element.afterStep();
      element.decode();
      element.settle();
    },
  });
});

test('an element that is shown has all its pixels, or the copy for its box', () => {
  holds(18, {
    atEnd(element) {
      element.crowd();
      element.setConnected(true);
      element.changePage({ boxFor: () => 100 });
      element.settle();
      const { status, picture } = element;
      if (status === 'ready' && picture.isOnlyCopy) assert.equal(picture.copy.size.width, 100);
    },
  });
});
