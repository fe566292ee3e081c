// A stand-in for the element, its page and its workers, around the real lifecycle. It keeps its own
// record of what was asked for, what runs and what shows, and reads nothing of the state but the
// status and the error. So a test can hold the lifecycle to facts that it did not compute.
import assert from 'node:assert/strict';
import { errorOf, initialState, next, PictureError, statusOf } from './lifecycle.mjs';

/** Every file is a square with this side. */
export const FILE_SIDE = 1000;
/** More rounds than this, with nothing new from the page, are taken for an endless loop. */
const MOST_ROUNDS = 50;

const resolutionOf = (side, from) => ({ size: { width: side, height: side }, scale: 1, from });

export class Simulation {
  /** What the page has asked for. The kind of a source is `still`, `animation`, `video` or `broken`. */
  source = undefined;
  /** Its kind is `none`, `valid`, `invalid`, `not-defined` (until `defineEffect`), `failing` (in the worker) or `missing` (its region). */
  effect = this.#makeEffect('none', 'none');
  resolution = 'natural';
  /** The side of the element's box for a status, as CSS on `:state()` may set it. Undefined where there is no box. */
  boxFor = () => undefined;
  isNear = true;
  isPaused = false;
  isConnected = false;
  now = 0;

  /** What is on the canvas: `{ source, effect, side }`, or undefined where it is blank. */
  picture = undefined;
  running = [];
  /** Tasks that were stopped before they answered. Their answers may still come. */
  stopped = [];
  /** Every source that a load has opened, with `closes`, the number of times that it was closed. */
  opened = [];
  /** Every promise, with `outcome`: undefined, 'resolved' or an error code. */
  promises = [];
  /** The DOM events: `{ type, detail, status, source, effect, picture }`, each as things stood when it fired. */
  events = [];
  /** Called after each DOM event, as a listener is. */
  listener = () => {};
  /** Called after each step, when its commands have run. */
  afterStep = () => {};

  #state = initialState(this.effect);
  #needsUpdate = false;
  /** The painting tasks that hold the canvas on show, and could paint on it even after they are stopped. */
  #holdingCanvas = new Set();
  #startedAt = new Map();

  get status() {
    return statusOf(this.#state);
  }

  get error() {
    return errorOf(this.#state);
  }

  /** The side that the picture should be filtered at now, or undefined where there is no box to tell. */
  get wantedSide() {
    return this.resolution === 'natural' ? FILE_SIDE : this.#box;
  }

  get #box() {
    return this.isConnected ? this.boxFor(this.status) : undefined;
  }

  runningOf(kind) {
    return this.running.filter((task) => task.kind === kind);
  }

  // What the page does.

  setSource(kind, name = kind) {
    this.source = kind && { kind, name, bypassesCache: false };
    this.#dispatch({ type: 'source-set', source: this.source });
  }

  setEffect(kind, name = kind) {
    this.effect = this.#makeEffect(kind, name);
    this.#dispatch({ type: 'effect-set', effect: this.effect });
  }

  setResolution(resolution) {
    if (resolution === this.resolution) return;
    this.resolution = resolution;
    this.setEffect(this.effect.kind, this.effect.name);
  }

  defineEffect() {
    if (this.effect.kind === 'not-defined') this.effect.kind = 'valid';
    this.#needsUpdate = true;
  }

  /** Changes `boxFor`, `isNear` or `isPaused`, which the element learns of in an update. */
  changePage(changes) {
    Object.assign(this, changes);
    this.#needsUpdate = true;
  }

  setConnected(isConnected) {
    if (isConnected === this.isConnected) return;
    this.isConnected = isConnected;
    this.#dispatch({ type: isConnected ? 'connected' : 'disconnected' });
  }

  decode() {
    const promise = { outcome: undefined };
    this.promises.push(promise);
    this.#dispatch({ type: 'awaited' });
    return promise;
  }

  // What the browser and the workers do.

  /** Runs one update, if one has been asked for. */
  update() {
    if (!this.#needsUpdate) return;
    this.#needsUpdate = false;
    const { now, isNear, isPaused } = this;
    const page = { now, refusal: this.effect.check(), mayLoad: isNear, mayMove: !isPaused, measured: this.#measure() };
    this.#dispatch({ type: 'update', page });
  }

  /** Runs updates until no more are asked for, as the microtasks after a script do. */
  flush() {
    for (let round = 0; this.#needsUpdate; round++) {
      assert.ok(round < MOST_ROUNDS, 'the updates never end');
      this.update();
    }
  }

  /** Lets time pass, and ends the timers that are due. */
  wait(ms) {
    this.flush();
    this.now += ms;
    for (const timer of this.runningOf('timer')) {
      if (this.now >= this.#startedAt.get(timer) + timer.ms) this.finish(timer);
    }
    this.flush();
  }

  progress(task) {
    const phase = task.kind === 'load' ? 'load' : 'filter';
    this.#dispatch({ type: 'progress', task, detail: { phase, loaded: 1, total: 2 } });
  }

  /** Makes a running or a stopped task answer. A playback answers with its next frame. */
  finish(task) {
    const isRunning = this.running.includes(task);
    this.stopped = this.stopped.filter((other) => other !== task);
    if (task.kind === 'play') return this.#dispatch({ type: 'repaint-needed' });
    // The lifecycle stops even a task that has answered, and that must not make it answer again.
    this.#startedAt.delete(task);
    if (task.kind === 'timer') return this.#dispatch({ type: 'timer-ended', task });
    if (task.kind === 'load') return this.#dispatch({ type: 'load-ended', task, outcome: this.#open(task.request) });
    return this.#finishJob(task, isRunning);
  }

  /** Lets everything that is under way come to its end, except for a playback. */
  settle() {
    for (let round = 0; ; round++) {
      assert.ok(round < MOST_ROUNDS, 'the work never ends');
      this.flush();
      const task = this.running.find(({ kind }) => kind !== 'play');
      if (!task) return;
      this.finish(task);
    }
  }

  #makeEffect(kind, name) {
    const isRefused = () => effect.kind === 'invalid' || effect.kind === 'not-defined';
    const check = () => (isRefused() ? new PictureError('invalid-effect', name) : undefined);
    const effect = {
      kind,
      name,
      isAskedFor: kind !== 'none',
      filtersAt: () => !['none', 'missing'].includes(kind),
      check,
    };
    return effect;
  }

  #measure() {
    const side = this.wantedSide;
    return side && resolutionOf(side, this.resolution === 'natural' ? 'file' : 'box');
  }

  #open(request) {
    if (request.kind === 'broken') return new PictureError('decode', request.name);
    const { size } = resolutionOf(FILE_SIDE);
    const source = {
      request,
      size,
      address: request.name,
      motion: request.kind === 'still' ? undefined : request.kind,
      closes: 0,
    };
    this.opened.push(source);
    return source;
  }

  #finishJob(task, isRunning) {
    const { effect, resolution } = task.request;
    if (effect.kind === 'failing') {
      return this.#dispatch({ type: 'render-failed', task, error: new PictureError('too-large', effect.name) });
    }
    const isInPlace = this.#holdingCanvas.delete(task);
    if (isRunning || isInPlace) this.picture = { source: task.source.request, effect, side: resolution.size.width };
    // A worker does its tasks in order, so those before this one can no longer paint.
    if (isRunning) this.#holdingCanvas.clear();
    const result = { size: resolution.size, detail: { ...resolution.size, duration: 1 } };
    this.#dispatch({ type: 'rendered', task, result });
  }

  #dispatch(event) {
    const [state, commands] = next(this.#state, event);
    this.#state = state;
    for (const command of commands) this.#run(command);
    this.afterStep();
  }

  #run(command) {
    switch (command.do) {
      case 'start':
        return this.#start(command.task);
      case 'stop':
        return this.#stop(command.task);
      case 'clear-canvas':
        assert.ok(!this.running.some((task) => this.#holdingCanvas.has(task)), 'a running job has lost its canvas');
        this.picture = undefined;
        return this.#holdingCanvas.clear();
      case 'close':
        command.source.closes++;
        return;
      case 'rest':
        assert.equal(this.isConnected, false, 'an element in the document was put to rest');
        assert.deepEqual(this.running, [], 'work goes on while the element rests');
        return;
      case 'settle':
        return this.#settlePromises(command.error);
      case 'measure-again':
        return this.#dispatch({ type: 'measured-again', measured: this.#measure() });
      case 'request-update':
        this.#needsUpdate = true;
        return;
      case 'emit': {
        const { status, source, effect, picture } = this;
        this.events.push({ ...command.event, status, source, effect, picture });
        return this.listener();
      }
      default:
        assert.fail(`unknown command ${command.do}`);
    }
  }

  #start(task) {
    assert.ok(!task.source?.closes, `a ${task.kind} task was started on a closed source`);
    this.running.push(task);
    this.#startedAt.set(task, this.now);
    if (task.mayPaintInPlace) this.#holdingCanvas.add(task);
  }

  #stop(task) {
    assert.ok(this.running.includes(task), 'a task was stopped that was not running');
    this.running = this.running.filter((other) => other !== task);
    const hasYetToAnswer = this.#startedAt.delete(task);
    if (hasYetToAnswer && task.kind !== 'play') this.stopped.push(task);
  }

  #settlePromises(error) {
    const { status, source, effect, picture } = this;
    for (const promise of this.promises.filter(({ outcome }) => !outcome)) {
      Object.assign(promise, { outcome: error?.code ?? 'resolved', status, source, effect, picture });
    }
  }
}
