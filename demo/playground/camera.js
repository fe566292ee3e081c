import { byId } from './dom.js';

const NO_ACCESS = 'The camera works only on a page that comes over HTTPS or from localhost. Open a clip instead.';
const PROBLEMS = {
  NotAllowedError: 'The camera was refused. Allow it in the browser’s settings for this site, and try again.',
  NotFoundError: 'No camera was found. Connect one, or open a clip instead.',
  NotReadableError: 'The camera would not start. Another program may be using it.',
};

function stopTracks(stream) {
  for (const track of stream.getTracks()) track.stop();
}

/** The camera and its button. Only a press of the button turns it on. */
export class Camera {
  #button = byId('camera');
  /** Undefined while it is off, `{}` while the browser asks for permission, and then `{ stream }`. */
  #request;
  #onStream;
  #complain;

  /** `onStream` gets the stream when the camera has started, and nothing when it has stopped. */
  constructor({ onStream, complain }) {
    this.#onStream = onStream;
    this.#complain = complain;
    this.#button.addEventListener('click', () => (this.#request ? this.turnOff() : this.#turnOn()));
  }

  turnOff() {
    const stream = this.#request?.stream;
    this.#setRequest(undefined);
    if (!stream) return;
    stopTracks(stream);
    this.#onStream(undefined);
  }

  async #turnOn() {
    if (!navigator.mediaDevices?.getUserMedia) return this.#complain(NO_ACCESS);
    const request = {};
    this.#setRequest(request);
    this.#complain('');
    try {
      request.stream = await navigator.mediaDevices.getUserMedia({ video: true });
    } catch ({ name, message }) {
      return this.#fail(request, PROBLEMS[name] ?? `The camera would not start. ${message}`);
    }
    // A page cannot withdraw the browser's question, so the answer may come when it is no longer wanted.
    if (request !== this.#request) return stopTracks(request.stream);
    const [track] = request.stream.getVideoTracks();
    track.addEventListener('ended', () => this.#fail(request, 'The camera was unplugged, or its permission ended.'));
    this.#onStream(request.stream);
  }

  #fail(request, problem) {
    if (request !== this.#request) return;
    this.turnOff();
    this.#complain(problem);
  }

  #setRequest(request) {
    this.#request = request;
    this.#button.setAttribute('aria-pressed', Boolean(request));
  }
}
