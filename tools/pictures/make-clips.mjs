// node tools/pictures/make-clips.mjs: makes the tests' clips in test/clips. It needs ffmpeg, and the tests do not.
// test/support/video.js reads a frame's number and colours back.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../root.mjs';

const [WIDTH, HEIGHT, FRAMES, RATE, BITS] = [96, 48, 40, 10, 6];
const [RED, GREEN, BLUE, WHITE, BLACK] = [
  [255, 0, 0, 255],
  [0, 255, 0, 255],
  [0, 0, 255, 255],
  [255, 255, 255, 255],
  [0, 0, 0, 255],
];
/** MP4's matrices for a clockwise turn, without their last column. */
const TURNS = { 90: [0, 1, -1, 0], 180: [-1, 0, 0, -1], 270: [0, -1, 1, 0] };

const pathOf = (name) => join(ROOT, 'test/clips', name);

function ffmpeg(name, args, input) {
  execFileSync('ffmpeg', ['-loglevel', 'error', '-y', ...args.split(' '), '-bitexact', pathOf(name)], { input });
}

function encode(name, frames, colourAt, args = '-c:v libvpx-vp9 -lossless 1 -g 10 -pix_fmt yuv420p') {
  const colours = Array.from({ length: frames * HEIGHT * WIDTH }, (_, at) =>
    colourAt(at % WIDTH, Math.floor(at / WIDTH) % HEIGHT, Math.floor(at / WIDTH / HEIGHT)),
  );
  const raw = `-f rawvideo -pix_fmt rgba -s ${WIDTH}x${HEIGHT} -r ${RATE} -i -`;
  ffmpeg(name, `${raw} -colorspace smpte170m ${args}`, Buffer.from(colours.flat()));
}

/** Red, blue, green and white quarters, in reading order. */
const quarters = (x, y) => [RED, BLUE, GREEN, WHITE][2 * (y >= HEIGHT / 2) + (x >= WIDTH / 2)];

// The frame's number in stripes, lowest bit first, over red.
encode('count.webm', FRAMES, (x, y, frame) => {
  if (y >= HEIGHT / 2) return RED;
  return (frame >> Math.floor((x * BITS) / WIDTH)) & 1 ? WHITE : BLACK;
});
encode('wide.webm', 5, quarters, '-c:v libvpx -b:v 100k -pix_fmt yuv420p -aspect 4:1');
encode('half-clear.webm', 5, () => [200, 100, 0, 128], '-c:v libvpx-vp9 -lossless 1 -pix_fmt yuva420p');
// Most of this file is its one frame, so that a test can cut it there.
encode(
  'noise.webm',
  1,
  (x, y) => [(x * x * y * 37) % 251, (x * y * y * 91) % 241, (x * y * 53) % 239, 255],
  '-c:v libvpx-vp9 -crf 30 -b:v 0 -pix_fmt yuv420p',
);
ffmpeg('sound.webm', '-f lavfi -i anullsrc=r=8000:cl=mono -t 0.3 -c:a libopus -b:a 6k');

// A phone stores a clip as its sensor lies, and the turn in the track's header. ffmpeg's option for that varies.
encode('upright.mp4', 5, quarters);
for (const [degrees, [a, b, c, d]] of Object.entries(TURNS)) {
  const file = readFileSync(pathOf('upright.mp4'));
  const matrix = file.indexOf('tkhd') + 44;
  for (const [index, value] of [a, b, 0, c, d].entries()) file.writeInt32BE(value << 16, matrix + 4 * index);
  writeFileSync(pathOf(`turned-${degrees}.mp4`), file);
}
