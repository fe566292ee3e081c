import { MediaTracker } from '../dist/picture-filter.min.js';

const BACKDROP = 0;
const FRAMES = 1;
const FRAME_MS = 90;
const PIXELS_PER_FRAME = 12;

const { stage, start, stop, retry, progress, count, error } = Object.fromEntries(
  [...document.querySelectorAll('[id]')].map((node) => [node.id, node]),
);
// This keeps the canvas off the GPU, where painting it often can crash WebKitGTK.
const context = stage.getContext('2d', { willReadFrequently: true });

const names = ['1', '2', '3', '4', '5', '6', '7', '8'];
if (location.search === '?missing') names[4] = 'missing';

// Adding starts nothing. The frames are scaled to a width of 240 as they load.
const tracker = new MediaTracker();
const backdrop = tracker.addImage('sample.jpg', BACKDROP);
const frames = names.map((name) => tracker.addImage(`gull/${name}.svg`, FRAMES, 240));

tracker.addEventListener('progress', ({ detail: { loaded, total } }) => {
  progress.value = loaded / total;
  count.textContent = `${loaded} of ${total} finished`;
});

let step = 56;
let timer;

function draw() {
  if (tracker.statusID(BACKDROP) !== MediaTracker.COMPLETE) return;
  context.drawImage(backdrop.getPicture(), 0, 0);
  if (tracker.statusID(FRAMES) !== MediaTracker.COMPLETE) return;
  const frame = frames[step % frames.length].getPicture();
  const x = ((step * PIXELS_PER_FRAME) % (stage.width + frame.width)) - frame.width;
  context.drawImage(frame, x, 90 + 30 * Math.sin(step / 12));
}

function advance() {
  step++;
  draw();
}

function play(isPlaying) {
  clearInterval(timer);
  if (isPlaying) timer = setInterval(advance, FRAME_MS);
  const [pressed, other] = isPlaying ? [start, stop] : [stop, start];
  other.disabled = false;
  // A button that is disabled loses the focus.
  if (document.activeElement === pressed) other.focus();
  pressed.disabled = true;
}

async function load() {
  retry.hidden = true;
  error.textContent = '';
  const all = tracker.waitForAll();
  await tracker.waitForID(BACKDROP);
  draw();
  // A wait never rejects: it tells whether all are complete.
  if (await all) {
    draw();
    play(!matchMedia('(prefers-reduced-motion: reduce)').matches);
  } else {
    error.textContent = tracker
      .getErrorsAny()
      .map((picture) => picture.error.message)
      .join(' ');
    retry.hidden = false;
  }
}

start.onclick = () => play(true);
stop.onclick = () => play(false);
retry.onclick = () => {
  tracker.retry();
  load();
};
load();
