// OpenCV as machine code, through its Python module. It shows what the processor can do outside a browser.
import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { maxError } from '../support/accuracy.js';
import { SIDE } from './kernel-jobs.js';
import { BENCH } from './peer-versions.mjs';
import { expectedMiddle, middle, testPicture } from './test-picture.js';
import { median } from './timing.js';

/** Debian's python3-opencv is for the system's Python, which need not be the first on PATH. */
const PYTHONS = ['python3', '/usr/bin/python3'];

function timeStep(python, picture, step, runs) {
  const parameters = [join(BENCH, 'native-opencv.py'), ...[step, SIDE, runs].map((value) => JSON.stringify(value))];
  const output = execFileSync(python, parameters, { input: picture.data, maxBuffer: Infinity });
  const lineEnd = output.indexOf('\n');
  return {
    ms: median(JSON.parse(output.subarray(0, lineEnd))),
    runs,
    error: maxError(middle(output.subarray(lineEnd + 1)), expectedMiddle(picture, step)),
  };
}

/** Its `version`, and `run(step, runs)`, which gives `ms`, `runs` and `error`. Undefined where it is not installed. */
export function findNativeOpenCv() {
  for (const python of PYTHONS) {
    const { status, stdout } = spawnSync(python, ['-c', 'import cv2; print(cv2.__version__)'], { encoding: 'utf8' });
    if (status !== 0) continue;
    const picture = testPicture(false);
    return { version: stdout.trim(), run: (step, runs) => timeStep(python, picture, step, runs) };
  }
  console.error("Native OpenCV is left out, as Python has no cv2. Debian's package is python3-opencv.");
  return undefined;
}
