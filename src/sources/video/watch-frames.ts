import { sleepInWorker } from '../../workers/pool/sleep.js';

/** Where the browser does not tell of new frames, 30 are taken in a second. */
const POLL_MS = 1000 / 30;
/** After each of these the video may show something else, though it has reported no frame. */
const CHANGES = ['loadeddata', 'seeked', 'resize', 'pause', 'error'];

/** Calls `onFrame` whenever a video may show another frame, or has failed, until the signal is aborted. */
export function watchFrames(video: HTMLVideoElement, onFrame: () => void, signal: AbortSignal): void {
  const { ownerDocument } = video;
  const reportsFrames = 'requestVideoFrameCallback' in (video as object);
  // Capturing listeners run first, so the page's own find that a new frame is due.
  for (const type of CHANGES) video.addEventListener(type, onFrame, { signal, capture: true });

  if (reportsFrames) {
    const onPresented = (): void => {
      handle = video.requestVideoFrameCallback(onPresented);
      onFrame();
    };
    let handle = video.requestVideoFrameCallback(onPresented);
    signal.addEventListener('abort', () => video.cancelVideoFrameCallback(handle));
  }

  // A hidden page gets no frame callbacks, but a video call must go on there.
  const mustPoll = (): boolean => (ownerDocument.hidden || !reportsFrames) && !video.paused && !video.ended;
  let polling: Promise<void> | undefined;
  const poll = async (): Promise<void> => {
    for (let dueAt = performance.now(); mustPoll(); onFrame()) {
      dueAt = Math.max(dueAt + POLL_MS, performance.now());
      await sleepInWorker(dueAt - performance.now(), signal);
    }
  };
  const startPolling = (): void => {
    polling ??= poll()
      // This rejects when the signal is aborted, or when workers keep dying. The frames' own jobs report the latter.
      .catch(() => {})
      .finally(() => (polling = undefined));
  };
  video.addEventListener('playing', startPolling, { signal });
  ownerDocument.addEventListener('visibilitychange', startPolling, { signal });
  startPolling();
}
