// Makes the videos of clips and of the camera. It loads those that the state gains, plays the one on show, and frees
// those that the state has dropped.
import { type Source, videoOf } from '../state/source.js';
import { sourceOf, type State } from '../state/state.js';
import { store } from '../state/store.js';

export function makeVideo(properties: Partial<HTMLVideoElement>): HTMLVideoElement {
  return Object.assign(document.createElement('video'), { muted: true, playsInline: true }, properties);
}

export function play(video: HTMLVideoElement): void {
  // The element reports a broken clip. Where the browser refuses to start one, the button offers to.
  video.play().catch(() => {});
}

export function stopTracks(stream: MediaStream): void {
  for (const track of stream.getTracks()) track.stop();
}

/** Frees the decoder, which would otherwise be held until the video is collected. */
function close(video: HTMLVideoElement): void {
  if (video.srcObject instanceof MediaStream) stopTracks(video.srcObject);
  URL.revokeObjectURL(video.src);
  video.removeAttribute('src');
  video.srcObject = null;
  video.load();
}

function heldSources({ file, opening, camera }: State): (Source | undefined)[] {
  return [file, opening, camera.is === 'on' ? camera.source : undefined];
}

export function manageVideos(): void {
  store.subscribe((state, before) => {
    const [held, wereHeld] = [state, before].map(heldSources);
    for (const source of held) {
      if (source?.clip && !wereHeld.includes(source)) videoOf(source)!.src = URL.createObjectURL(source.clip);
    }
    const [shown, wasShown] = [state, before].map((one) => videoOf(sourceOf(one)));
    if (shown !== wasShown) {
      wasShown?.pause();
      if (shown) play(shown);
    }
    for (const source of wereHeld) {
      const video = videoOf(source);
      if (video && !held.includes(source)) close(video);
    }
  });
}
