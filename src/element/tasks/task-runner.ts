import { startTimer } from '../../base/abort.js';
import { asPictureError } from '../../base/failure.js';
import { inputsOf } from '../../engine/step-inputs.js';
import { statusOf } from '../../lifecycle/state.js';
import type { LoadTask, RenderTask, Task } from '../../lifecycle/tasks.js';
import type { PictureProgressDetail } from '../../sources/events.js';
import type { Rendered, RenderRequest, Source } from '../../sources/source.js';
import { type Priority, PRIORITY } from '../../workers/pool/job.js';
import type { PageListener } from '../page-listener.js';
import type { Page } from '../reading/page.js';
import type { ShadowView } from '../screen/shadow-view.js';
import { InputKeeper } from './input-keeper.js';
import { load } from './load.js';
import { render, renderAgain, renderFailure } from './render.js';
import { loadStandIn } from './stand-in.js';
import type { Work } from './work.js';

/** Does the lifecycle's asynchronous tasks, and sends it their answers. */
export class TaskRunner {
  readonly #listener: PageListener;
  readonly #page: Page;
  readonly #view: ShadowView;
  readonly #running = new Map<Task, AbortController>();
  /** Stops the reads of the open source that call a page's function. */
  #reads: AbortController | undefined;
  /** Undefined until the element names a mask or a table. */
  inputs: InputKeeper | undefined;

  constructor(listener: PageListener, page: Page, view: ShadowView) {
    this.#listener = listener;
    this.#page = page;
    this.#view = view;
    view.presenter.onRestored = this.#repaint;
  }

  start(task: Task): void {
    const [listener, page, view] = [this.#listener, this.#page, this.#view];
    const control = new AbortController();
    const { signal } = control;
    this.#running.set(task, control);
    switch (task.kind) {
      case 'load':
        void load(task, page.source, this.#workFor(task, signal), listener)
          .catch(asPictureError)
          .then((outcome) => listener.send({ type: 'load-ended', task, outcome }));
        break;
      case 'input':
        this.needInputs().keep(task, signal, (stage) => listener.send({ type: 'input-changed', task, stage }));
        break;
      case 'render':
        render(task, view.presenter, this.#workFor(task, signal), this.#repaint).then(
          (result) => listener.send({ type: 'rendered', task, result }),
          (error: unknown) => listener.send(renderFailure(task, asPictureError(error))),
        );
        break;
      case 'stand-in':
        view.standIn = page.source.createPlainImage(task.request);
        loadStandIn(view.standIn, signal, (size) => listener.send({ type: 'stand-in-ended', task, size }));
        break;
      case 'play':
        task.source.play(this.#repaint, signal, page.window);
        break;
      case 'timer':
        startTimer(task.ms, signal, () => listener.send({ type: 'timer-ended', task }));
    }
  }

  stop(task: Task): void {
    // With a reason given, the browser need not make an exception and its stack trace.
    this.#running.get(task)?.abort(null);
    this.#running.delete(task);
  }

  /** Renders what is on the canvas once more, in another form. */
  read(output: RenderRequest['output']): Promise<Rendered> {
    return renderAgain(
      this.#listener.state,
      this.#inputsFor,
      output,
      () => (this.#reads ??= new AbortController()).signal,
    );
  }

  needInputs(): InputKeeper {
    return (this.inputs ??= new InputKeeper(this.#page));
  }

  close(source: Source): void {
    source.close();
    this.#reads?.abort();
    this.#reads = undefined;
  }

  /** A preset that waits for the picture's size names its masks and tables only then, and so with no task for them. */
  readonly #inputsFor: Work['inputs'] = (steps) => (inputsOf(steps).length ? this.needInputs() : this.inputs);

  readonly #repaint = (): void => this.#listener.send({ type: 'repaint-needed' });

  /** A job for a canvas that holds the wanted picture brings only its next frame. */
  readonly #priority = (): Priority => {
    if (statusOf(this.#listener.state) === 'ready') return PRIORITY.nextFrame;
    return this.#page.isInView ? PRIORITY.inView : PRIORITY.outOfView;
  };

  #workFor(task: LoadTask | RenderTask, signal: AbortSignal): Work {
    const onProgress = (detail: PictureProgressDetail): void => this.#listener.send({ type: 'progress', task, detail });
    return { call: { signal, priority: this.#priority, onProgress }, inputs: this.#inputsFor };
  }
}
