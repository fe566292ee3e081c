import type { ReactiveController } from '@lit/reactive-element';
import { neverAborted } from '../base/abort.js';
import type { PictureError } from '../base/picture-error.js';
import type { Size } from '../base/pixels.js';
import { onEffectDefined } from '../effects/define-effect.js';
import type { Command } from '../lifecycle/commands.js';
import type { LifecycleEvent, Observation } from '../lifecycle/events.js';
import { next } from '../lifecycle/next.js';
import { hasLoadFailed, initialState, isJobDue, openSourceOf, type State, statusOf } from '../lifecycle/state.js';
import { InputStore } from '../sources/store/input-store.js';
import type { Rendered, RenderRequest } from '../sources/source.js';
import { announce } from './announce.js';
import { CssController } from './css/css-controller.js';
import { type EffectHost, EffectProperties } from './effect-properties.js';
import { Presenter } from './screen/presenter.js';
import { watchPrinting } from './watching/printing.js';
import type { ShadowView } from './shadow-view.js';
import type { Stop } from './watching/shared-watches.js';
import { InputController } from './loading/input-controller.js';
import { SourceController, type SourceHost } from './loading/source-controller.js';
import { StateView, type ViewHost } from './state-view.js';
import { TaskRunner } from './task-runner.js';
import { ViewportController } from './watching/viewport-controller.js';

type Host = SourceHost & EffectHost & ViewHost & { paused: boolean };

interface Waiter {
  resolve: () => void;
  reject: (error: PictureError) => void;
}

/** Joins an element to its lifecycle: turns what happens into events, and carries out the commands. */
export class LifecycleController implements ReactiveController {
  readonly #host: Host;
  readonly #sources: SourceController;
  readonly #effect: EffectProperties;
  readonly #inputStore: InputStore;
  readonly #inputs: InputController;
  readonly #viewport: ViewportController;
  readonly #view: StateView;
  readonly #presenter: Presenter;
  readonly #css: CssController;
  readonly #tasks: TaskRunner;
  readonly #waiters: Waiter[] = [];
  #state: State;
  /** Ends what the element listens to while it is connected. */
  #stops: Stop[] = [];

  /** `accessors` is the prototype of the element's own class. */
  constructor(host: Host, shadow: ShadowView, accessors: EffectHost) {
    this.#host = host;
    this.#sources = new SourceController(host, () => this.#setSource({ bypassesCache: false }));
    this.#effect = new EffectProperties(host, accessors);
    this.#inputStore = new InputStore(
      () => this.#sources.requestOptions,
      () => host.baseURI,
    );
    this.#inputs = new InputController(this.#inputStore, this.#effect, {
      getState: () => this.#state,
      retryEffect: () => this.#setEffect(),
    });
    this.#viewport = new ViewportController(
      host,
      () => host.requestUpdate(),
      () => this.#noticeResize(),
    );
    this.#view = new StateView(host, shadow, this.#sources, this.#effect);
    this.#css = new CssController(host, shadow.probe, {
      getState: () => this.#state,
      onValues: (values) => {
        if (this.#effect.recordCss(values)) this.#setEffect();
      },
      onRestyle: () => this.#noticeResize(),
    });
    this.#presenter = new Presenter(shadow, this.#inputStore, {
      onRepaintNeeded: () => this.#dispatch({ type: 'repaint-needed' }),
      beforeUnfiltered: () => this.#css.read(),
    });
    this.#tasks = new TaskRunner({
      host,
      sources: this.#sources,
      inputs: this.#inputs,
      viewport: this.#viewport,
      view: this.#view,
      presenter: this.#presenter,
      isReady: () => statusOf(this.#state) === 'ready',
      answer: (answer) => this.#dispatch(answer),
    });
    this.#state = initialState(this.#effect.createRequest());
    this.#view.showStatus(this.#state);
    host.addController(this);
  }

  get state(): State {
    return this.#state;
  }

  get naturalSize(): Size | undefined {
    return this.#view.naturalSize(this.#state);
  }

  /** Called whenever a property is set, also to the value that it had. */
  propertySet(name: PropertyKey): void {
    this.#sources.check();
    // As on <img>, setting the address of a failed load tries it again.
    const isRetry = name === 'src' && !this.#host.srcObject && hasLoadFailed(this.#state);
    if (isRetry) this.#setSource({ bypassesCache: false });
    const hasChanged = this.#effect.recordValue(name);
    if (this.#inputs.renew(name, this.#host.effect, hasChanged) || hasChanged) this.#setEffect();
    // While CSS overrides the effect, setting it changes no request.
    else if (name === 'effect') this.#inputs.take();
  }

  reload(): void {
    this.#setSource({ bypassesCache: true });
  }

  /** Calls `take` at the very moment when the canvas holds the wanted picture, and resolves to what it gives. */
  whenReady<Value>(take: () => Value | Promise<Value>): Promise<Value> {
    // The caller may just have changed a class.
    if (openSourceOf(this.#state)) this.#css.read();
    return new Promise((resolve, reject) => {
      this.#waiters.push({ resolve: () => resolve(take()), reject });
      this.#dispatch({ type: 'awaited' });
    });
  }

  /** Renders the result once more, in another form. It is never read from the canvas, which rounds translucent pixels. */
  read(output: RenderRequest['output']): Promise<Rendered> {
    return this.whenReady(async () => {
      const { effect, resolution } = this.#state.shown!.request;
      const steps = effect.stepsAt(resolution.scale);
      const { colorScheme } = this.#presenter;
      return this.#inputStore.render(openSourceOf(this.#state)!, {
        steps,
        size: resolution.size,
        colorScheme,
        pixelRatio: resolution.scale,
        output,
        signal: neverAborted(),
      });
    });
  }

  captureStream(): MediaStream {
    // The caller may just have set an effect by a class.
    if (openSourceOf(this.#state)) this.#css.read();
    this.#host.requestUpdate();
    return this.#presenter.captureStream();
  }

  hostConnected(): void {
    this.#stops = [
      onEffectDefined(() => {
        if (this.#effect.isRedefined) this.#setEffect();
        else if (this.#state.render.is === 'refused') this.#host.requestUpdate();
      }),
      watchPrinting(this.#host, () => this.#prepareForPrint()),
    ];
    this.#dispatch({ type: 'connected' });
    this.#view.show(this.#state);
  }

  hostDisconnected(): void {
    for (const stop of this.#stops.splice(0)) stop();
    this.#dispatch({ type: 'disconnected' });
  }

  hostUpdated(): void {
    if (this.#effect.isRedefined) this.#setEffect();
    this.#css.readForUpdate();
    if (isJobDue(this.#state)) this.#noticeEditedEffect();
    this.#inputs.freeUnused();
    this.#dispatch({ type: 'update', page: this.#observe() });
    this.#view.show(this.#state);
    const source = openSourceOf(this.#state);
    this.#viewport.watch({
      nearness: statusOf(this.#state) === 'loading' && this.#sources.isLazy,
      size: this.#hasPicture,
      magnification: source !== undefined && this.#presenter.followsMagnification,
      motion: !!source?.motion,
    });
  }

  /** The element's own update reads styles and writes to the DOM, which is too much to do twice for each frame. */
  #updateForFrame(): void {
    if (this.#host.isUpdatePending) return;
    // A captured element may be hidden, and then nothing reports a change of its style.
    if (this.#presenter.isCaptured) this.#css.readForUpdate();
    this.#noticeEditedEffect();
    if (!this.#host.isUpdatePending) this.#dispatch({ type: 'update', page: this.#observe() });
  }

  get #hasPicture(): boolean {
    return openSourceOf(this.#state) !== undefined || this.#view.hasStandIn;
  }

  /** A wish for less motion holds an animation. What it means for a video is up to the page, which drives it. */
  get #mayMove(): boolean {
    const motion = openSourceOf(this.#state)?.motion;
    if (!motion || this.#host.paused || (motion === 'animation' && this.#viewport.prefersLessMotion)) return false;
    return this.#presenter.isCaptured || this.#viewport.isSeen;
  }

  #noticeResize(): void {
    if (!this.#hasPicture) return;
    this.#presenter.reviewLook();
    if (this.#view.followsBox) this.#host.requestUpdate();
  }

  /** Starts a lazy element. A browser that does not wait for the result prints the stand-in. */
  #prepareForPrint(): Promise<unknown> | undefined {
    this.#css.read();
    if (!['loading', 'filtering'].includes(statusOf(this.#state))) return undefined;
    this.#view.isPrinting = true;
    this.#view.show(this.#state);
    return this.whenReady(() => undefined).finally(() => (this.#view.isPrinting = false));
  }

  #setEffect(): void {
    this.#dispatch({ type: 'effect-set', effect: this.#effect.createRequest() });
    this.#inputs.take();
  }

  #setSource(request: { bypassesCache: boolean }): void {
    this.#dispatch({ type: 'source-set', source: this.#sources.exists ? request : undefined });
    this.#inputs.retry(request.bypassesCache);
    this.#noticeEditedEffect();
  }

  /** A script may empty or fill an array without setting it again. What may show depends on it, so that is a change. */
  #noticeEditedEffect(): void {
    if (!this.#effect.isEditable) return;
    const effect = this.#effect.createRequest();
    if (effect.isAskedFor !== this.#state.wanted.effect.isAskedFor) this.#dispatch({ type: 'effect-set', effect });
  }

  /** Measuring and asking what is in view can force a layout, so each is done only where the state can use it. */
  #observe(): Observation {
    const refusal = this.#state.wanted.effect.check();
    return {
      now: performance.now(),
      refusal,
      mayLoad: !this.#sources.isLazy || this.#viewport.isNear || this.#presenter.isCaptured,
      mayMove: this.#mayMove,
      measured: refusal ? undefined : this.#view.measure(this.#state),
    };
  }

  #dispatch(event: LifecycleEvent): void {
    const [state, commands] = next(this.#state, event);
    this.#state = state;
    this.#view.showStatus(state);
    for (const command of commands) this.#run(command);
  }

  #run(command: Command): void {
    switch (command.do) {
      case 'start':
        // A load decodes for the resolution that CSS implies. It too waits until all elements have updated.
        if (command.task.kind === 'load') void this.#host.updateComplete.then(() => this.#css.read());
        return this.#tasks.start(command.task);
      case 'stop':
        return this.#tasks.stop(command.task);
      case 'clear-canvas':
        return this.#presenter.clear();
      case 'close':
        return command.source.close();
      case 'rest':
        command.source?.rest();
        this.#inputStore.rest();
        return this.#presenter.rest();
      case 'settle':
        for (const { resolve, reject } of this.#waiters.splice(0)) {
          if (command.error) reject(command.error);
          else resolve();
        }
        return;
      case 'measure-again':
        return this.#dispatch({ type: 'measured-again', measured: this.#view.measure(this.#state) });
      case 'request-update':
        return command.isForFrame ? queueMicrotask(() => this.#updateForFrame()) : this.#host.requestUpdate();
      case 'emit':
        // A listener finds the element as the event describes it. Progress changes nothing that shows.
        if (command.event.type !== 'picture-progress') this.#view.show(this.#state);
        return announce(this.#host, command.event);
    }
  }
}
