import type { ReactiveController, ReactiveElement } from '@lit/reactive-element';
import { onEffectDefined } from '../effects/define-effect.js';
import { PictureError } from '../base/picture-error.js';
import type { Size } from '../base/pixels.js';
import type { Step } from '../engine/step.js';
import { type Raster, sizeAfter } from '../sources/raster.js';
import { emit } from '../picture/events.js';
import { asPictureError, attempt } from '../base/failure.js';
import type { Delivery } from '../workers/pool/job.js';
import type { Output } from '../workers/messages.js';
import { displayResolution, type Resolution, sameResolution } from './display-size.js';
import { Gauge } from './gauge.js';
import { JobSlot } from './job-slot.js';
import { intrinsicSize, shapedLike } from './layout.js';
import { LoadController } from './load-controller.js';
import { Painter } from './painter.js';
import { Player } from './player.js';
import { RestTimer } from './rest-timer.js';
import { SourceController, type SourceHost } from './source-controller.js';
import type { Stage } from './stage.js';
import { ViewportController } from './viewport-controller.js';

export type PictureStatus = 'empty' | 'loading' | 'filtering' | 'ready' | 'error';

/** What the element's properties ask of filtering. */
export interface Wishes {
  /** Throws a `PictureError` for a bad value. */
  steps: (scale: number) => Step[];
  resolution: () => 'natural' | 'display' | undefined;
  paused: () => boolean;
}

/** Brings the canvas in line with the element's properties, and tells of it by status and events. */
export class FilterController implements ReactiveController {
  status: PictureStatus = 'empty';
  error: PictureError | null = null;
  readonly sources: SourceController;
  readonly load: LoadController;
  readonly #host: ReactiveElement;
  readonly #stage: Stage;
  readonly #wishes: Wishes;
  readonly #viewport: ViewportController;
  readonly #painter: Painter;
  readonly #slot: JobSlot;
  readonly #gauge = new Gauge(
    () => this.#measure(),
    () => this.#dropGuess(),
  );
  readonly #rest = new RestTimer(() => this.#tryToRest());
  #player: Player | undefined;
  #waiters: { resolve: () => void; reject: (error: unknown) => void }[] = [];
  /** The size of the last result, and the size that the element is laid out at. */
  #resultSize: Size | undefined;
  #layout: Size | undefined;
  #isAnnounced = false;
  #isChanged = false;
  #isEffectRefused = false;
  #stopListening: (() => void) | undefined;

  constructor(host: SourceHost, stage: Stage, wishes: Wishes) {
    const update = (): void => host.requestUpdate();
    this.#host = host;
    this.#stage = stage;
    this.#wishes = wishes;
    this.sources = new SourceController(host, () => this.changeSource(false));
    this.#viewport = new ViewportController(host, update);
    this.load = new LoadController(host, this.sources, this.#viewport);
    this.#painter = new Painter(stage, update);
    this.#slot = new JobSlot(update);
    stage.showState(this.status);
    host.addController(this);
  }

  get naturalSize(): Size | undefined {
    return this.#isAnnounced ? shapedLike(this.sources.chosenSize, this.load.size!) : undefined;
  }

  hostConnected(): void {
    this.#stopListening = onEffectDefined(() => this.#isEffectRefused && this.#host.requestUpdate());
    this.#wake();
    this.#show();
  }

  hostDisconnected(): void {
    this.#stopListening?.();
    this.#player?.pause();
    this.#rest.start();
  }

  hostUpdated(): void {
    if (!this.#rest.isResting) this.#advance();
    this.#show();
    this.#viewport.watch({
      nearness: this.status === 'loading' && this.#isLazy,
      size: this.#isAnnounced && attempt(() => this.#isAtDisplaySize) === true,
      motion: !!this.#player,
    });
  }

  changeSource(bypassCache: boolean): void {
    this.#slot.abort();
    this.#player?.pause();
    this.#player = this.#gauge.current = undefined;
    this.#isAnnounced = false;
    this.load.reset(bypassCache);
    this.changeEffect();
  }

  changeEffect(): void {
    this.#wake();
    if (this.load.error && this.error === this.load.error) return;
    this.#isChanged = true;
    this.#isEffectRefused = false;
    this.#slot.supersede();
    this.#setStatus(!this.sources.exists ? 'empty' : this.#isAnnounced ? 'filtering' : 'loading');
    if (this.status === 'empty') this.#painter.clear();
    // People blur spoilers: the original goes at once, and so does any job that would bring it.
    if (this.#painter.mayShowOriginal && attempt(() => this.#wishes.steps(1).length) !== 0) {
      this.#slot.abort();
      this.#painter.clearOriginal();
    }
  }

  /** Calls `take` at the moment when the canvas holds what is asked for. */
  whenReady<Value>(take: () => Value | Promise<Value>): Promise<Value> {
    return new Promise((resolve, reject) => {
      this.#waiters.push({ resolve: () => resolve(take()), reject });
      this.#wake();
    });
  }

  /** The result once more, in another form. It never comes from the canvas, which rounds translucent pixels. */
  read(output: Output): Promise<Delivery> {
    return this.whenReady(async () => {
      const raster = this.load.layer!.raster.retain();
      const { size, scale } = this.#gauge.current!;
      try {
        return await raster.render({
          steps: this.#wishes.steps(scale),
          size,
          frame: this.#player?.frame,
          output,
          signal: new AbortController().signal,
        });
      } finally {
        raster.release();
      }
    });
  }

  get #isLazy(): boolean {
    return this.sources.read('loading')?.toLowerCase() === 'lazy';
  }

  get #isAtDisplaySize(): boolean {
    return (this.#wishes.resolution() ?? (this.sources.isResponsive && 'display')) === 'display';
  }

  /** Takes the next step, whatever has happened. A listener may change anything, so an event ends the step. */
  #advance(): void {
    if (this.#isChanged) this.#slot.review();
    if (this.#isChanged || this.#isEffectRefused) {
      const refusal = this.status === 'empty' || attempt(() => [this.#wishes.steps(1), this.#isAtDisplaySize]);
      this.#isChanged = false;
      if (!(refusal instanceof PictureError)) {
        if (this.#isEffectRefused) return this.changeEffect();
      } else if (!this.#isEffectRefused) {
        this.#isEffectRefused = true;
        return this.#fail(refusal);
      }
    }
    if (this.status === 'empty')
      return this.#settle(new PictureError('not-ready', 'There is no picture. Set src or srcObject.'));

    // A new size is a change too, and may mend an error that the last size caused.
    const resolution =
      this.#isAnnounced && !this.#isEffectRefused && !this.load.error
        ? this.#gauge.read(this.#ownResolution)
        : undefined;
    if (resolution && this.#gauge.current && !sameResolution(resolution, this.#gauge.current)) {
      this.#gauge.current = resolution;
      this.changeEffect();
      return this.#gauge.ignoreBox();
    }
    if (this.error) return this.#settle(this.error);
    if (this.load.error) return this.#fail(this.load.error);
    const needsPaint = this.status !== 'ready' || this.#painter.lost || this.#player?.isDue;
    const { layer } = this.load;
    if (!layer) {
      const mayWait = this.status === 'loading' ? this.#isLazy && !this.#viewport.isNear : !needsPaint;
      if (this.#waiters.length || !mayWait) this.load.start();
    } else if (!resolution) {
      this.#announce(layer.raster);
    } else if (!needsPaint) {
      this.#settle();
    } else if (!this.#slot.isBusy) {
      this.#gauge.current = resolution;
      this.#slot.start((signal, isCurrent) => this.#paint(layer.raster, resolution, signal, isCurrent));
    }
    if (this.#wishes.paused() || !this.#player || !this.#viewport.mayMove) this.#player?.pause();
    else if (!needsPaint) this.#player.play();
  }

  #announce({ animation }: Raster): void {
    this.#isAnnounced = true;
    this.#player = animation && new Player(animation, () => this.#host.requestUpdate());
    this.#setStatus('filtering');
    this.#show();
    emit(this.#host, 'picture-loaded', { src: this.load.address, ...this.load.size! });
  }

  get #ownResolution(): Resolution {
    return { size: this.load.size!, scale: 1 };
  }

  #measure(): Resolution | undefined {
    if (!this.#isAtDisplaySize) return this.#ownResolution;
    this.#show();
    const { box } = this.#stage;
    if (!box.width || !box.height) return undefined;
    return displayResolution(this.naturalSize!, box, getComputedStyle(this.#host).objectFit, this.#viewport.pixelRatio);
  }

  /** In a guess the lengths counted other pixels, so it may show what the effect is to hide. */
  #dropGuess(): void {
    if (this.#painter.mayShowOriginal) return;
    this.#slot.abort();
    this.#painter.clear();
  }

  async #paint(raster: Raster, resolution: Resolution, signal: AbortSignal, isCurrent: () => boolean): Promise<void> {
    const start = performance.now();
    const isAwaited = (): boolean => isCurrent() && this.status === 'filtering';
    try {
      const resultSize = sizeAfter(this.#wishes.steps(resolution.scale), resolution.size);
      const { width, height, delay } = await this.#painter.paint(raster, resolution, this.#wishes.steps, {
        signal,
        frame: this.#player?.frame,
        isUrgent: () => this.#viewport.inView,
        onProgress: (loaded, total) =>
          isAwaited() && emit(this.#host, 'picture-progress', { phase: 'filter', loaded, total }),
      });
      if (signal.aborted) return;
      this.#resultSize = resultSize;
      this.#player?.shown(delay);
      if (!isAwaited()) return;
      this.#setStatus('ready');
      this.#show();
      emit(this.#host, 'modified-picture-loaded', { width, height, duration: performance.now() - start });
    } catch (error) {
      // A file that ends early plays as far as it goes.
      if (isCurrent() && !(asPictureError(error).code === 'decode' && this.#player?.cutShort()))
        this.#fail(asPictureError(error));
    }
  }

  #fail(error: PictureError): void {
    this.#slot.abort();
    this.#player?.pause();
    this.#painter.clear();
    this.#setStatus('error', error);
    this.#show();
    if (!this.#isEffectRefused) this.#gauge.ignoreBox();
    emit(this.#host, 'picture-error', { error });
  }

  #settle(error?: PictureError): void {
    for (const { resolve, reject } of this.#waiters.splice(0)) {
      if (error) reject(error);
      else resolve();
    }
    if (!this.#host.isConnected) this.#rest.start();
  }

  #setStatus(status: PictureStatus, error: PictureError | null = null): void {
    this.status = status;
    this.error = error;
    this.#stage.showState(status);
    this.#host.requestUpdate();
  }

  #show(): void {
    const { sources, naturalSize: natural } = this;
    const shown = this.#painter.isShowing ? this.#resultSize : undefined;
    const followsLayout = !!attempt(() => this.#isAtDisplaySize);
    this.#layout = intrinsicSize(this.#layout, {
      natural,
      file: this.load.size,
      shown,
      isReady: this.status === 'ready',
      followsLayout,
    });
    this.#stage.show({
      natural: this.#layout,
      width: sources.read('width'),
      height: sources.read('height'),
      alt: sources.read('alt'),
      slot: this.error ? 'error' : shown ? undefined : 'placeholder',
    });
  }

  #wake(): void {
    this.#rest.wake();
    this.#host.requestUpdate();
  }

  #tryToRest(): boolean {
    if (this.#waiters.length) return false;
    this.#slot.abort();
    this.#painter.rest();
    this.load.rest();
    return true;
  }
}
