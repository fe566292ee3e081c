import type { ReactiveElement } from '@lit/reactive-element';
import { startTimer, throwIfAborted } from '../base/abort.js';
import { asPictureError } from '../base/failure.js';
import type { Answer } from '../lifecycle/events.js';
import type { LoadTask, RenderTask, Task } from '../lifecycle/tasks.js';
import { addressOf } from '../sources/address.js';
import { openSource } from '../sources/open-source.js';
import type { CallOptions, Source } from '../sources/source.js';
import { inTurn } from './load-turn.js';
import type { Presenter } from './presenter.js';
import type { SourceController } from './source-controller.js';
import type { ViewportController } from './viewport-controller.js';

interface Parts {
  host: ReactiveElement;
  sources: SourceController;
  viewport: ViewportController;
  presenter: Presenter;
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
    this.#running.get(task)?.abort();
    this.#running.delete(task);
  }

  #callOptions(task: LoadTask | RenderTask, signal: AbortSignal): CallOptions {
    const { viewport, answer } = this.#parts;
    return {
      signal,
      isUrgent: () => viewport.inView,
      onProgress: (detail) => answer({ type: 'progress', task, detail }),
    };
  }

  async #loadInTurn(task: LoadTask, signal: AbortSignal): Promise<Source> {
    const { host, sources, viewport } = this.#parts;
    // Other elements update in the same go. Once all have their sizes, a single layout tells which are in view.
    await host.updateComplete;
    const goesFirst = viewport.inView || sources.isLocal || sources.read('fetchPriority') === 'high';
    return inTurn(goesFirst, () => this.#load(task, signal));
  }

  async #load(task: LoadTask, signal: AbortSignal): Promise<Source> {
    const { sources, answer } = this.#parts;
    throwIfAborted(signal);
    const { given, options } = await sources.resolve(signal);
    throwIfAborted(signal);
    answer({ type: 'load-started', task, address: addressOf(given) });
    const cache = task.request.bypassesCache ? 'reload' : options.cache;
    return openSource(given, { ...options, cache, plays: true }, this.#callOptions(task, signal));
  }
}
