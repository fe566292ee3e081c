// Joins an element to its lifecycle. What happens on the page becomes events, and the commands that follow
// are carried out. One picture takes this way:
//
//   a setter     propertySet     reads the request, and sends it to `next()`
//   an update    update          reads the page, and starts the load       tasks/load.ts
//   an update                    announces the source: `picture-loaded`
//   an update                    measures the box, and starts the job      tasks/render.ts
//   an update                    paints the result                         screen/presenter.ts

import type { ReactiveController } from '@lit/reactive-element';
import { attempt } from '../base/failure.js';
import type { PictureError } from '../base/picture-error.js';
import type { Size } from '../base/pixels.js';
import type { Command } from '../lifecycle/commands.js';
import { cssToFollow, mustReadCss } from '../lifecycle/css.js';
import type { LifecycleEvent, PageEvent } from '../lifecycle/events.js';
import { next } from '../lifecycle/next.js';
import type { SourceRequest } from '../lifecycle/request.js';
import { type CssValues, hasLoadFailed, INITIAL_STATE, openSourceOf, statusOf } from '../lifecycle/state.js';
import type { SaveOptions } from '../sources/file-options.js';
import type { Rendered, RenderRequest } from '../sources/source.js';
import { announce } from './announce.js';
import { SurroundingsReader } from './layout/surroundings.js';
import type { PageListener } from './page-listener.js';
import { EFFECT_PROPERTIES, SOURCE_PROPERTIES } from './properties.js';
import { wasEmptied } from './reading/child-changes.js';
import { registerCssProperties } from './reading/css-values.js';
import type { EffectHost } from './reading/effect-reader.js';
import { type ElementHost, Page } from './reading/page.js';
import { Saver } from './saving/saver.js';
import { scheduleUpdate, type Updatable } from './scheduler.js';
import { countKept } from './screen/kept-canvases.js';
import type { ShadowView } from './screen/shadow-view.js';
import { renderFailure } from './tasks/render.js';
import { TaskRunner } from './tasks/task-runner.js';
import { Watches } from './watching/watches.js';

interface Waiter {
  resolve: () => void;
  reject: (error: PictureError) => void;
}

export class Controller implements ReactiveController, Updatable, PageListener {
  state = INITIAL_STATE;
  readonly #host: ElementHost;
  readonly #view: ShadowView;
  readonly #page: Page;
  readonly #watches: Watches;
  readonly #tasks: TaskRunner;
  readonly #isSubclass: boolean;
  readonly #waiters: Waiter[] = [];
  #saver: Saver | undefined;

  /** `accessors` is the prototype of the element's own class. */
  constructor(host: ElementHost, view: ShadowView, accessors: EffectHost) {
    this.#host = host;
    this.#view = view;
    this.#isSubclass = Object.getPrototypeOf(host) !== accessors;
    this.#watches = new Watches(host, view, this);
    this.#page = new Page(host, view, this.#watches, accessors, this);
    this.#tasks = new TaskRunner(this, this.#page, view);
    view.showStatus(statusOf(this.state));
    host.addController(this);
  }

  // What the element calls.

  /** Called whenever a property is set, also to the value that it had. */
  propertySet(name: PropertyKey): void {
    if (EFFECT_PROPERTIES.includes(name)) {
      const reading = this.#page.effect.read(this.state.css.values);
      this.send({ type: 'effect-set', reading, setting: this.#page.effect.settingOf(name) });
    } else if (SOURCE_PROPERTIES.includes(name)) {
      this.readSource();
      // As on <img>, setting the address of a failed load tries it again.
      if (name === 'src' && !this.#host.srcObject && hasLoadFailed(this.state)) this.loadAgain(false);
    }
  }

  get naturalSize(): Size | undefined {
    return this.#page.source.naturalSize(this.state);
  }

  decode(): Promise<void> {
    return this.#whenReady({ type: 'awaited', needsCanvas: true }, () => undefined);
  }

  /** Renders the result once more, in another form. It is never read from the canvas, which rounds translucent pixels. */
  read(output: RenderRequest['output']): Promise<Rendered> {
    const take = (): Promise<Rendered> => this.#tasks.read(output);
    return this.#whenReady({ type: 'awaited', needsCanvas: false }, take);
  }

  save(options: SaveOptions): Promise<Blob> {
    // The caller may just have changed a child, a class or the geometry, and lengths at `display` go by the box.
    this.readSource();
    this.#followCssNow();
    this.#show();
    this.#lookForFrame();
    this.#saver ??= new Saver(this, this.#page, this.#tasks.needInputs().store);
    return this.#saver.save(options);
  }

  captureStream(): MediaStream {
    // The stream begins with what the canvas holds, so this cannot wait for an update.
    this.#followCssNow();
    this.send({ type: 'captured' });
    return this.#view.presenter.captureStream();
  }

  hostConnected(): void {
    this.#watches.connect();
    registerCssProperties(this.#host.ownerDocument);
    this.#page.source.choice?.connect();
    this.readSource();
    this.send({ type: 'connected' });
    this.#show();
    this.#view.box.restoreSheets();
  }

  hostDisconnected(): void {
    this.#watches.disconnect();
    this.#page.source.disconnect();
    this.send({ type: 'disconnected' });
  }

  hostUpdated(): void {
    this.#view.box.restoreSheets();
    this.#checkSurroundings();
    scheduleUpdate(this);
  }

  // What the watches call.

  readSource(): void {
    const source = this.#page.source.read(this.state.wanted.source);
    if (source !== this.state.wanted.source) this.#setSource(source);
  }

  checkForEmptying(records: MutationRecord[]): void {
    const child = this.#page.source.sourceChild;
    if (!child || !wasEmptied(child, records)) return;
    this.readSource();
    this.send({ type: 'source-emptied' });
  }

  loadAgain(bypassesCache: boolean): void {
    const { source } = this.state.wanted;
    this.#setSource(source && { ...source, bypassesCache });
  }

  readEffect(): void {
    this.send({ type: 'effect-set', reading: this.#page.effect.read(this.state.css.values) });
  }

  /** Starts a lazy element. A browser that does not wait for the result prints the stand-in, and waits for no update. */
  prepareForPrint(): Promise<unknown> | undefined {
    this.#followCssNow();
    if (!['loading', 'filtering'].includes(statusOf(this.state))) return undefined;
    const standIn = this.#page.offerStandIn(this.state);
    return this.#whenReady({ type: 'print-started', standIn }, () => undefined);
  }

  requestUpdate(): void {
    // Lit's update comes first, as a subclass may set properties in it. `hostUpdated` then schedules this one.
    if (!this.#host.isUpdatePending) scheduleUpdate(this);
  }

  // The lifecycle.

  /** At each `yield`, all other elements do the same phase before this one goes on. */
  *update(): Generator<void, void> {
    if (this.#host.isUpdatePending) return;
    // Read the source and the styles. Not every change of a child, a video or a stream is reported at once.
    SurroundingsReader.readNewcomers();
    this.readSource();
    const css = mustReadCss(this.state) && this.#page.readCss(this.state);
    yield;
    // Write what decides the element's box.
    if (css) this.#takeCss(css);
    this.#show();
    yield;
    // Read the box.
    const observed = this.state;
    const page = this.#page.observe(observed);
    yield;
    // Take the picture one stage on, which may paint and fire an event.
    // If a listener on another element has changed this one, the readings are out of date.
    if (this.state !== observed || this.#host.isUpdatePending) return this.requestUpdate();
    this.send({ type: 'update', page });
    this.#watches.follow(this.state);
  }

  send(event: LifecycleEvent): void {
    const [state, commands] = next(this.state, event);
    const status = statusOf(state);
    const isStatusNew = status !== statusOf(this.state);
    // The Lit hooks of a subclass may depend on the status.
    if (isStatusNew && this.#isSubclass) this.#host.requestUpdate();
    this.state = state;
    this.#view.showStatus(status);
    // A rule on `:state()` may change the layout. The other states pass too soon to be worth a reading.
    if (isStatusNew && (status === 'ready' || status === 'error')) this.#checkSurroundings();
    for (const command of commands) this.#run(command);
    this.#saver?.follow();
  }

  #run(command: Command): void {
    const { presenter } = this.#view;
    switch (command.do) {
      case 'start':
        return this.#tasks.start(command.task);
      case 'stop':
        return this.#tasks.stop(command.task);
      case 'paint': {
        const { task, result } = command;
        const error = attempt(() => presenter.paint(result));
        return this.send(error ? renderFailure(task, error) : { type: 'painted', task, result });
      }
      case 'clear-canvas':
        return presenter.clear();
      case 'give-up-canvas':
        presenter.keepOnlyCopy();
        return command.source?.rest();
      case 'count-kept':
        return countKept(this, command.bytes);
      case 'close':
        return this.#tasks.close(command.source);
      case 'rest':
        command.source?.rest();
        this.#tasks.inputs?.store.rest();
        // The worker's canvas may go blank, so it is painted again when the element wakes.
        if (presenter.releaseWorker()) this.send({ type: 'repaint-needed' });
        return;
      case 'settle':
        for (const { resolve, reject } of this.#waiters.splice(0)) {
          if (command.error) reject(command.error);
          else resolve();
        }
        return;
      case 'show':
        return this.#show();
      case 'measure-again':
        return this.send({ type: 'measured-again', measured: this.#page.measure(this.state).resolution });
      case 'read-css-again':
        return this.send({ type: 'css-read-again', values: this.#page.readCss(this.state) });
      case 'request-update':
        return this.requestUpdate();
      case 'emit':
        return announce(this.#host, command.event);
    }
  }

  /** Calls `take` at the very moment when the wanted picture is on show, and resolves to what it gives. */
  #whenReady<Value>(event: PageEvent, take: () => Value | Promise<Value>): Promise<Value> {
    // The caller may just have changed a class.
    if (openSourceOf(this.state)) this.#followCssNow();
    this.#lookForFrame();
    return new Promise((resolve, reject) => {
      this.#waiters.push({ resolve: () => resolve(take()), reject });
      this.send(event);
    });
  }

  /** A video that plays may get a mask for each frame. A change of the box's size is still noticed at once. */
  #checkSurroundings(): void {
    const { playback, hasFiredLoad } = this.state;
    const { surroundings } = this.#view.box;
    if (playback?.source.motion === 'video' && hasFiredLoad) surroundings.readLater();
    else surroundings.readInNextFrame();
  }

  /** The page may have sought in a video that nobody sees. */
  #lookForFrame(): void {
    const isUnwatched = !this.state.playback && !this.#host.paused;
    if (isUnwatched && openSourceOf(this.state)?.lookForFrame()) this.send({ type: 'repaint-needed' });
  }

  #setSource(source: SourceRequest | undefined): void {
    this.send({ type: 'source-set', source });
    // An array may have been edited in place, and what may show during the load depends on it.
    this.readEffect();
  }

  /** The properties are read again too, as a script may have edited an array without setting it. */
  #takeCss(values: CssValues): void {
    this.send({ type: 'css-read', values, reading: this.#page.effect.read(cssToFollow(this.state, values)) });
  }

  #followCssNow(): void {
    this.#takeCss(this.#page.readCss(this.state));
    this.requestUpdate();
  }

  #show(): void {
    this.#view.show(this.state, this.#page.source.describe(this.state));
  }
}
