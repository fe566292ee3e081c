// Only a press of its button turns the camera on.
import type { Source } from '../state/source.js';
import { type CameraState, NO_MESSAGES } from '../state/state.js';
import { store } from '../state/store.js';
import { makeVideo, stopTracks } from './videos.js';

const NO_ACCESS = 'The camera works only on a page that comes over HTTPS or from localhost. Open a clip instead.';
const PROBLEMS: Readonly<Record<string, string>> = {
  NotAllowedError: 'The camera was refused. Allow it in the browser’s settings for this site, and try again.',
  NotFoundError: 'No camera was found. Connect one, or open a clip instead.',
  NotReadableError: 'The camera would not start. Another program may be using it.',
};

/** Turns the camera off with a notice, unless it has left that state since. */
function fail(camera: CameraState, notice: string): void {
  if (store.state.camera === camera) store.update({ camera: { is: 'off' }, notice });
}

function show(stream: MediaStream): void {
  const srcObject = makeVideo({ srcObject: stream });
  const source: Source = { kind: 'camera', name: 'camera', alt: 'The view from your camera', srcObject };
  const camera: CameraState = { is: 'on', source };
  const [track] = stream.getVideoTracks();
  track.addEventListener('ended', () => fail(camera, 'The camera was unplugged, or its permission ended.'));
  store.update({ camera });
}

async function turnOn(): Promise<void> {
  const asking: CameraState = { is: 'asking' };
  store.update({ camera: asking, opening: undefined, ...NO_MESSAGES });
  try {
    const stream = await navigator.mediaDevices.getUserMedia({ video: true });
    // A page cannot withdraw the browser's question, so the answer may come when it is no longer wanted.
    if (store.state.camera === asking) show(stream);
    else stopTracks(stream);
  } catch (error) {
    const { name, message } = error as Error;
    fail(asking, PROBLEMS[name] ?? `The camera would not start. ${message}`);
  }
}

export function toggleCamera(): void {
  if (store.state.camera.is !== 'off') store.update({ camera: { is: 'off' } });
  else if ('mediaDevices' in navigator) void turnOn();
  else store.update({ notice: NO_ACCESS });
}
