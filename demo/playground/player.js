import { byId } from './dom.js';

/** Plays the video on show, and has the button that pauses it. */
export class Player {
  #button = byId('play');
  #video;
  #listening;
  #onPause;

  constructor(onPause) {
    this.#onPause = onPause;
    this.#button.addEventListener('click', () => (this.#video.paused ? this.#play() : this.#video.pause()));
    // The stage would take the press for the start of a drag.
    this.#button.addEventListener('pointerdown', (event) => event.stopPropagation());
  }

  /** Pauses the video before, and plays this one. Without one, the button is hidden. */
  setVideo(video) {
    this.#listening?.abort();
    this.#video?.pause();
    this.#video = video;
    this.#button.hidden = !video;
    if (!video) return;
    const { signal } = (this.#listening = new AbortController());
    // The browser and the keyboard's media keys can pause it too.
    for (const type of ['play', 'pause']) video.addEventListener(type, () => this.#showState(), { signal });
    video.addEventListener('pause', this.#onPause, { signal });
    this.#play();
  }

  #play() {
    // The element reports a broken clip. Where the browser refuses to start one, the button offers to.
    this.#video.play().catch(() => {});
    this.#showState();
  }

  #showState() {
    this.#button.textContent = this.#video.paused ? 'Play' : 'Pause';
  }
}
