import { serve } from './serve.js';

const frames = [];
afterEach(() => {
  for (const frame of frames.splice(0)) frame.remove();
});

/** Lists a window's workers, each with its `url`, the `replies` that it has sent, the `requests` to it, and `ended`. */
function watchWorkers(view, prelude) {
  const workers = [];
  view.Worker = class extends view.Worker {
    replies = [];
    requests = [];
    ended = false;

    constructor(url, options) {
      const before = prelude?.(workers.length);
      const script =
        before &&
        new Blob([`(${before})(); importScripts(${JSON.stringify(new URL(url, view.location).href)});`], {
          type: 'text/javascript',
        });
      super(script ? URL.createObjectURL(script) : url, options);
      this.url = String(url);
      this.addEventListener('message', ({ data }) => this.replies.push(data));
      workers.push(this);
    }

    postMessage(request, transfer) {
      this.requests.push({ type: request.type, steps: request.task?.steps, image: request.task?.inputs[0]?.image });
      super.postMessage(request, transfer);
    }

    terminate() {
      this.ended = true;
      super.terminate();
    }
  };
  return workers;
}

/**
 * A page of its own with the one-file build, until the end of the test. `policy` is its
 * Content-Security-Policy. `prelude(n)` may give a function, or its text, that runs first in its nth worker.
 * `escaped` lists the errors and rejections that nothing has caught.
 */
export async function openFrame({ policy, prelude, body = '', width = 400, height = 300 } = {}) {
  const boot = await serve('import * as library from "/dist/picture-filter.min.js"; window.library = library;', {
    type: 'text/javascript',
  });
  const html = `<!doctype html><html lang="en"><title>Frame</title><script type="module" src="${boot.url}"></script><body>${body}`;
  const page = await serve(html, { type: 'text/html', headers: policy && { 'Content-Security-Policy': policy } });
  const frame = Object.assign(document.createElement('iframe'), { src: page.url, width, height });
  frames.push(document.body.appendChild(frame));
  await new Promise((resolve) => (frame.onload = resolve));

  const view = frame.contentWindow;
  const escaped = [];
  view.addEventListener('error', ({ message }) => escaped.push(message));
  view.addEventListener('unhandledrejection', ({ reason }) => escaped.push(reason));
  const create = (attributes = {}, properties = {}) => {
    const element = Object.assign(view.document.createElement('picture-filter'), properties);
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
    return view.document.body.appendChild(element);
  };
  return { frame, view, create, escaped, workers: watchWorkers(view, prelude), ...view.library };
}
