// A stand-in for the element, its page and its workers, around the real lifecycle. It keeps its own
// record of what was asked for, what runs and what shows, and reads of the state only what the element
// shows or is told to read. So a test can hold the lifecycle to facts that it did not compute.
import assert from 'node:assert/strict';
import { makeEffect } from './effects.mjs';
import {
  cssToFollow,
  errorOf,
  INITIAL_STATE,
  mustMeasure,
  mustReadCss,
  mustStartLoad,
  next,
  PictureError,
  statusOf,
} from './lifecycle.mjs';

/** Every file is a square with this side. */
export const FILE_SIDE = 2000;
/** More rounds than this, with nothing new from the page, are taken for an endless loop. */
const MOST_ROUNDS = 50;

const LARGEST_PAGE_SIDE = 100;

const resolutionOf = (side, from) => ({ size: { width: side, height: side }, scale: 1, from });

export class Simulation {
  /**
   * What the page has asked for. The kind of a source is `still`, `object` (a still that the page holds), `animation`,
   * `video`, `broken` or `foreign` (no CORS).
   */
  source = undefined;
  /** The effect of the properties. `effects.mjs` lists the kinds. */
  ownEffect = makeEffect('none');
  /** The effect that the page's CSS sets for a status, if any. */
  cssFor = () => undefined;
  /** The effect that the element last found to apply. */
  effect = this.ownEffect;
  /** A script's mask. Each drawing counts its version up. `setVersion` is the one that it had when it was last set. */
  canvas = { version: 0, setVersion: 0, isBroken: false };
  resolution = 'natural';
  /** The side of the element's box for a status, as CSS on `:state()` may set it. Undefined where there is no box. */
  boxFor = () => undefined;
  isNear = true;
  isPaused = false;
  isSeen = true;
  isCaptured = false;
  isFallback = false;
  colorScheme = 'light';
  /** Whether a result at the file's size is past `maxKeptBytes` by itself. */
  isTooLargeToKeep = false;
  isConnected = false;
  now = 0;

  /** What is on the canvas: `{ source, effect, side, colorScheme, copy, isOnlyCopy, maskVersion }`, or undefined where it is blank. */
  picture = undefined;
  /** What the page's count of full-size canvases has for this element. */
  keptBytes = 0;
  /** Every picture that has been painted, or has begun a stream, with `asked`, the effect that applied just then. */
  exposures = [];
  /** The `<img>` on show: `{ source, filter }`. */
  standIn = undefined;
  /** The load of each input task that runs: `{ key, stage, version }`. */
  inputs = new Map();
  /** How often a mask has been downloaded. */
  downloads = 0;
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

  #state = INITIAL_STATE;
  #cssEffects = new Map();
  #reading = undefined;
  /** The inputs of each job, which it keeps even when their tasks stop. */
  #inputsOfJob = new Map();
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

  /** The effect that applies now, whether or not the element has noticed. Out of the document, the last CSS stays. */
  get askedEffect() {
    return this.#cssEffects.get(this.#readCss().effect) ?? this.ownEffect;
  }

  /** The side that the picture should be filtered at now, or undefined where there is no box to tell. */
  get wantedSide() {
    return this.effect.resolution === 'display' ? this.#box : FILE_SIDE;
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

  /** Gives several objects as the source, one in each frame. */
  dragSources(count) {
    for (let frame = 0; frame < count; frame++) {
      this.setSource('object', `frame ${frame}`);
      this.wait(16);
    }
  }

  /** Empties a child image and gives it the next source, of which the element hears afterwards. */
  recycle(kind, name = kind) {
    this.setSource(kind, name);
    this.#dispatch({ type: 'source-emptied' });
  }

  /** Other elements have taken the page past `maxKeptBytes`. */
  crowd() {
    this.#dispatch({ type: 'canvas-unwanted' });
  }

  setEffect(kind, name = kind) {
    this.ownEffect = makeEffect(kind, name, this.resolution, this.canvas);
    this.setEffectAgain();
  }

  /** Sets the same array again, which reads the canvas in it. */
  setEffectAgain() {
    const masks = this.ownEffect.kind === 'drawn' ? [this.canvas] : [];
    if (masks.length) this.canvas.setVersion = this.canvas.version;
    const reading = this.#read(this.#state.css.values);
    this.#dispatch({ type: 'effect-set', reading, setting: { pictures: masks, isArray: true } });
  }

  draw(isBroken = false) {
    Object.assign(this.canvas, { version: this.canvas.version + 1, isBroken });
  }

  /** Changes the CSS, whose effects are at `display`. Nothing tells the element, until `noticeStyle`. */
  setCss(kind, name = `css ${kind}`) {
    const effect = kind && makeEffect(kind, name, 'display');
    this.cssFor = () => effect;
  }

  noticeStyle() {
    if (this.isConnected) this.#dispatch({ type: 'restyled' });
  }

  setResolution(resolution) {
    if (resolution === this.resolution) return;
    this.resolution = resolution;
    const { kind, name } = this.ownEffect;
    this.ownEffect = makeEffect(kind, name, resolution, this.canvas);
    this.#dispatch({ type: 'effect-set', reading: this.#read(this.#state.css.values) });
  }

  defineEffect() {
    if (this.ownEffect.kind === 'not-defined') this.setEffect('valid', this.ownEffect.name);
  }

  /** Changes `boxFor`, `colorScheme`, or one of the flags, which the element learns of in an update. */
  changePage(changes) {
    Object.assign(this, changes);
    this.#dispatch({ type: 'resized' });
    this.#needsUpdate = true;
  }

  captureStream() {
    this.#takeCss();
    if (this.picture) this.exposures.push({ ...this.picture, asked: this.askedEffect });
    this.isCaptured = this.#needsUpdate = true;
    this.#dispatch({ type: 'captured' });
  }

  print() {
    if (!this.isConnected) return;
    this.#takeCss();
    this.#needsUpdate = true;
    if (!['loading', 'filtering'].includes(this.status)) return;
    this.promises.push({ outcome: undefined, madeAt: this.exposures.length });
    this.#dispatch({ type: 'print-started', standIn: this.#offerStandIn() });
  }

  setConnected(isConnected) {
    if (isConnected === this.isConnected) return;
    this.isConnected = isConnected;
    this.#dispatch({ type: isConnected ? 'connected' : 'disconnected' });
  }

  /** Without `needsCanvas`, it is the wait of `getImageData()`. */
  decode(needsCanvas = true) {
    const promise = { outcome: undefined, madeAt: this.exposures.length, needsCanvas };
    if (this.#state.load.is === 'open') this.#takeCss();
    this.promises.push(promise);
    this.#dispatch({ type: 'awaited', needsCanvas });
    return promise;
  }

  // What the browser and the workers do.

  /** Runs one update, if one has been asked for. */
  update() {
    if (!this.#needsUpdate) return;
    this.#needsUpdate = false;
    if (mustReadCss(this.#state)) this.#takeCss();
    const { now, isNear, isPaused, isSeen, isCaptured } = this;
    const page = {
      now,
      placement: mustStartLoad(this.#state, !isNear, isCaptured) ? {} : undefined,
      measurement: mustMeasure(this.#state) ? this.#measure() : undefined,
      overtaken: this.#state.overtaken?.source && this.#measure(),
      audience: this.#state.load.source?.motion && { isPaused, isSeen, isCaptured, prefersLessMotion: false },
      standIn: this.#offerStandIn(),
    };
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
    if (task.kind === 'input') return isRunning && this.#endInput(this.inputs.get(task));
    // The lifecycle stops even a task that has answered, and that must not make it answer again.
    this.#startedAt.delete(task);
    if (task.kind === 'timer') return this.#dispatch({ type: 'timer-ended', task });
    if (task.kind === 'load') return this.#dispatch({ type: 'load-ended', task, outcome: this.#open(task.request) });
    if (task.kind === 'stand-in')
      return this.#dispatch({ type: 'stand-in-ended', task, size: resolutionOf(FILE_SIDE).size });
    return this.#finishJob(task, isRunning);
  }

  /** Lets everything that is under way come to its end, except for a playback. */
  settle() {
    for (let round = 0; ; round++) {
      assert.ok(round < MOST_ROUNDS, 'the work never ends');
      this.flush();
      const task = this.running.find((task) => this.isUnderWay(task) && task.kind !== 'play');
      if (!task) return;
      this.finish(task);
    }
  }

  /** False for a task that has answered, or that only keeps an input. */
  isUnderWay(task) {
    return task.kind === 'input' ? this.inputs.get(task).stage === 'loading' : this.#startedAt.has(task);
  }

  #readCss() {
    if (!this.isConnected) return this.#state.css.values;
    const effect = this.cssFor(this.status);
    if (!effect) return {};
    const known = [...this.#cssEffects].find(([, other]) => other === effect);
    const text = known?.[0] ?? `effect ${this.#cssEffects.size}`;
    this.#cssEffects.set(text, effect);
    return { effect: text };
  }

  /** As the element's reader does, it gives the same reading for as long as nothing has changed. */
  #read(css) {
    const own = this.ownEffect;
    const effect = this.#cssEffects.get(css.effect) ?? own;
    if (this.#reading?.effect !== effect || this.#reading.own !== own) {
      this.#reading = { effect, own, named: [...effect.inputs, ...own.inputs] };
    }
    this.effect = effect;
    return this.#reading;
  }

  #takeCss() {
    const values = this.#readCss();
    this.#dispatch({ type: 'css-read', values, reading: this.#read(cssToFollow(this.#state, values)) });
  }

  #measure() {
    const side = this.wantedSide;
    const isOfFile = this.effect.resolution !== 'display';
    const isReduced = isOfFile && this.source.kind !== 'video' && this.#box;
    const copy = isReduced ? { is: 'reduced', size: resolutionOf(this.#box).size } : undefined;
    return {
      resolution: side && resolutionOf(side, isOfFile ? 'file' : 'box'),
      look: this.#box && { colorScheme: this.colorScheme, copy },
      isHidden: !this.#box,
      isTooLargeToKeep: isOfFile && this.isTooLargeToKeep,
    };
  }

  #offerStandIn() {
    const { effect, source, isFallback } = this;
    return effect.hasCssForm && source?.kind !== 'video' ? { filter: effect, isFallback } : undefined;
  }

  #showStandIn() {
    const { standIn } = this.#state;
    this.standIn = standIn && { source: standIn.task.request, filter: standIn.filter };
  }

  #startInput(input) {
    if (input.stage !== 'waiting') return;
    if (input.task.key.isAddress) this.downloads++;
    this.#setStage(input, 'loading');
  }

  #endInput(input) {
    if (input.stage === 'loading') this.#setStage(input, input.isBroken ? 'failed' : 'open');
  }

  #setStage(input, stage) {
    input.stage = stage;
    this.#dispatch({ type: 'input-changed', task: input.task, stage });
  }

  #open(request) {
    if (request.kind === 'broken') return new PictureError('decode', request.name);
    if (request.kind === 'foreign') return new PictureError('cors', request.name);
    const { size } = resolutionOf(FILE_SIDE);
    const source = {
      request,
      size,
      address: request.name,
      motion: ['animation', 'video'].includes(request.kind) ? request.kind : undefined,
      closes: 0,
    };
    this.opened.push(source);
    return source;
  }

  #finishJob(task, isRunning) {
    const { effect, resolution } = task.request;
    const inputs = this.#inputsOfJob.get(task);
    for (const input of inputs) this.#endInput(input);
    const code = effect.kind === 'failing' ? 'too-large' : inputs.some(({ isBroken }) => isBroken) && 'network';
    if (code) return this.#dispatch({ type: 'render-failed', task, error: new PictureError(code, effect.name) });
    // A worker that paints in place has changed the canvas before it answers.
    if (this.#holdingCanvas.delete(task)) this.picture = this.#pictureOf(task);
    // A worker does its tasks in order, so those before this one can no longer paint.
    if (isRunning) this.#holdingCanvas.clear();
    const result = { size: resolution.size, rendered: { ...resolution.size, duration: 1 }, copy: task.look.copy };
    this.#dispatch({ type: 'rendered', task, result });
  }

  #pictureOf(task) {
    const { effect, resolution } = task.request;
    const maskVersion = this.#inputsOfJob.get(task)[0]?.version;
    const { source, look, isOnlyCopy, isHidden } = task;
    return { source: source.request, effect, side: resolution.size.width, ...look, isOnlyCopy, isHidden, maskVersion };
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
      case 'show':
        return this.#showStandIn();
      case 'paint':
        assert.ok(this.running.includes(command.task), 'the result of a stopped job was painted');
        this.picture = this.#pictureOf(command.task);
        this.exposures.push({ ...this.picture, asked: this.askedEffect });
        return this.#dispatch({ ...command, type: 'painted' });
      case 'clear-canvas':
        assert.ok(!this.running.some((task) => this.#holdingCanvas.has(task)), 'a running job has lost its canvas');
        this.picture = undefined;
        return this.#holdingCanvas.clear();
      case 'give-up-canvas':
        assert.ok(this.picture.copy || this.picture.isHidden, 'a canvas that is seen was given up');
        assert.deepEqual(this.runningOf('render'), [], 'a running job has lost its canvas');
        this.picture = { ...this.picture, isOnlyCopy: true };
        return this.#holdingCanvas.clear();
      case 'count-kept':
        this.keptBytes = command.bytes;
        return;
      case 'close':
        command.source.closes++;
        return;
      case 'rest':
        assert.equal(this.isConnected, false, 'an element in the document was put to rest');
        assert.ok(
          this.running.every(({ kind }) => kind === 'input' || kind === 'stand-in'),
          'work goes on while the element rests',
        );
        for (const input of this.inputs.values()) if (input.stage === 'loading') this.#setStage(input, 'waiting');
        return;
      case 'settle':
        return this.#settlePromises(command.error);
      case 'measure-again':
        return this.#dispatch({ type: 'measured-again', measured: this.#measure().resolution });
      case 'read-css-again':
        return this.#dispatch({ type: 'css-read-again', values: this.#readCss() });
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
    if (task.kind === 'input') this.#keepInput(task);
    if (task.kind !== 'render') return;
    // Workers paint large pictures, and the page small ones.
    const isLarge = !task.isOnlyCopy && task.request.resolution.size.width > LARGEST_PAGE_SIDE;
    if (task.mayPaintInPlace && isLarge && !this.picture.isOnlyCopy) this.#holdingCanvas.add(task);
    const inputs = task.request.effect.inputs.map(({ value }) => this.#inputOf(value));
    assert.ok(inputs.every(Boolean), 'a job reads an input that is not kept');
    this.#inputsOfJob.set(task, inputs);
    for (const input of inputs) this.#startInput(input);
  }

  #inputOf(value) {
    return [...this.inputs.values()].find(({ task }) => task.key.value === value);
  }

  #keepInput(task) {
    const { isAddress, value } = task.key;
    assert.equal(this.#inputOf(value), undefined, 'an input is kept twice');
    const input = {
      task,
      stage: 'waiting',
      version: value.version,
      isBroken: value === 'lost.png' || !!value.isBroken,
    };
    this.inputs.set(task, input);
    if (!isAddress) this.#startInput(input);
  }

  #stop(task) {
    assert.ok(this.running.includes(task), 'a task was stopped that was not running');
    this.running = this.running.filter((other) => other !== task);
    this.inputs.delete(task);
    const hasYetToAnswer = this.#startedAt.delete(task);
    if (hasYetToAnswer && task.kind !== 'play' && task.kind !== 'input') this.stopped.push(task);
  }

  #settlePromises(error) {
    const { status, source, effect, picture } = this;
    for (const promise of this.promises.filter(({ outcome }) => !outcome)) {
      Object.assign(promise, {
        outcome: error?.code ?? 'resolved',
        settledAt: this.exposures.length,
        status,
        source,
        effect,
        picture,
      });
    }
  }
}
