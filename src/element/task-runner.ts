import type { ReactiveElement } from '@lit/reactive-element';
import { startTimer, throwIfAborted } from '../base/abort.js';
import { asPictureError } from '../base/failure.js';
import type { Answer } from '../lifecycle/events.js';
import type { LoadTask, RenderTask, Task } from '../lifecycle/tasks.js';
import { addressOf } from '../sources/fetch/address.js';
import { type OpenOptions, openSource } from '../sources/open-source.js';
import type { CallOptions, Source } from '../sources/source.js';
import { PRIORITY, type Priority } from '../workers/pool/job.js';
import type { InputController } from './loading/input-controller.js';
import { inTurn } from './loading/load-turn.js';
import type { Presenter } from './screen/presenter.js';
import { loadBatches } from './result-batches.js';
import type { SourceController } from './loading/source-controller.js';
import type { StateView } from './state-view.js';
import type { ViewportController } from './watching/viewport-controller.js';

interface Parts {
  host: ReactiveElement;
  sources: SourceController;
  inputs: InputController;
  viewport: ViewportController;
  view: StateView;
  presenter: Presenter;
  /** Whether the canvas holds the wanted picture, so that a job brings only its next frame. */
  isReady: () => boolean;
  answer: (answer: Answer) => void;
}

/** Does the lifecycle's asynchronous tasks, and hands it their answers. */
export class TaskRunner {
  readonly #parts: Parts;
  readonly #running = new Map<Task, AbortController>();

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  start(task: Task): void {
    const { answer, presenter } = this.#parts;
    const control = new AbortController();
    const { signal } = control;
    this.#running.set(task, control);
    switch (task.kind) {
      case 'load':
        void this.#loadInTurn(task, signal)
          .catch(asPictureError)
          .then((outcome) => answer({ type: 'load-ended', task, outcome }));
        break;
      case 'render':
        presenter
          .paint(task, this.#callOptions(task, signal), (result) => answer({ type: 'rendered', task, result }))
          .catch((error: unknown) => answer({ type: 'render-failed', task, error: asPictureError(error) }));
        break;
      case 'play':
        task.source.play(() => answer({ type: 'repaint-needed' }), signal);
        break;
      case 'timer':
        startTimer(task.ms, signal, () => answer({ type: 'timer-ended', task }));
    }
  }

  stop(task: Task): void {
    // With a reason given, the browser need not make an exception and its stack trace.
    this.#running.get(task)?.abort(null);
    this.#running.delete(task);
  }

  readonly #priority = (): Priority => {
    const { viewport, isReady } = this.#parts;
    if (isReady()) return PRIORITY.nextFrame;
    return viewport.inView ? PRIORITY.inView : PRIORITY.outOfView;
  };

  #callOptions(task: LoadTask | RenderTask, signal: AbortSignal): Required<CallOptions> {
    const { answer } = this.#parts;
    return {
      signal,
      priority: this.#priority,
      onProgress: (detail) => answer({ type: 'progress', task, detail }),
    };
  }

  async #loadInTurn(task: LoadTask, signal: AbortSignal): Promise<Source> {
    const { host, sources, viewport, view } = this.#parts;
    // Other elements update in the same go. Once all have their sizes, a single layout tells which are in view.
    await host.updateComplete;
    // A video may wait for the page for ever, and must not hold up the others.
    if (sources.video) return this.#load(task, undefined, signal);
    const goesFirst = viewport.inView || sources.isLocal || sources.read('fetchPriority') === 'high';
    const predictSize = view.sizePredictor();
    const firstRender: OpenOptions['firstRender'] = (file) => {
      const size = predictSize(file);
      return size && { size };
    };
    const loading = inTurn(goesFirst, () => this.#load(task, firstRender, signal));
    return loadBatches.hold(this.#priority, loading);
  }

  async #load(task: LoadTask, firstRender: OpenOptions['firstRender'], signal: AbortSignal): Promise<Source> {
    const { sources, inputs, answer } = this.#parts;
    throwIfAborted(signal);
    inputs.start();
    const { given, options } = await sources.resolve(signal);
    throwIfAborted(signal);
    answer({ type: 'load-started', task, address: addressOf(given) });
    const cache = task.request.bypassesCache ? 'reload' : undefined;
    try {
      return await openSource(given, { ...options, cache, plays: true, firstRender }, this.#callOptions(task, signal));
    } catch (error) {
      if (asPictureError(error).code === 'decode') sources.choice.closeStream();
      throw error;
    }
  }
}
