// One step, computed in bands by the worker that holds the picture and by the helpers lent to it.

import { cutBand } from '../../engine/band.js';
import { estimateCost } from '../../engine/cost.js';
import { outputSize, reach } from '../../engine/geometry.js';
import type { Band, Pixels } from '../../base/pixels.js';
import { runStep } from '../../engine/run-step.js';
import type { Step } from '../../engine/step.js';
import { type Bytes, recycleBuffer, takeBuffer } from './buffers.js';
import { abortable } from '../../base/failure.js';
import { createPacer } from '../../base/pacer.js';

/** Below this many estimated ms, copying bands to and fro takes back what sharing gains. */
export const WORTH_SHARING_MS = 25;
/** Bands stay about this small, so that helpers add little memory. */
const BAND_BYTES = 8 * 2 ** 20;

/** What a helper is asked for: `length` bytes of the result, from the target's top. It answers with them, or with why not. */
interface Part {
  step: Step;
  source: Band;
  target: Omit<Band, 'data'>;
  length: number;
}

const wholeOf = ({ buffer }: Uint8ClampedArray): Uint8ClampedArray => new Uint8ClampedArray(buffer);

async function compute(
  step: Step,
  source: Band,
  target: Band,
  signal: AbortSignal,
  onRows?: (rows: number) => void,
): Promise<void> {
  const pace = createPacer(signal);
  for (const rows of runStep(step, source, target)) {
    onRows?.(rows);
    await pace();
  }
}

function ask(helper: MessagePort, part: Part): Promise<Bytes> {
  return new Promise((resolve, reject) => {
    helper.onmessage = ({ data }: MessageEvent<Bytes | string>) =>
      typeof data === 'string' ? reject(new Error(data)) : resolve(data);
    helper.postMessage(part, [part.source.data.buffer]);
  });
}

/** A helper's side: computes the parts that arrive on the port until the signal is aborted. */
export function help(port: MessagePort, signal: AbortSignal): void {
  signal.addEventListener('abort', () => port.close());
  port.onmessage = async ({ data: { step, source, target, length } }: MessageEvent<Part>) => {
    try {
      const data = takeBuffer(source.data.buffer.byteLength).subarray(0, length);
      await compute(step, source, { ...target, data }, signal);
      port.postMessage(data, [data.buffer]);
      recycleBuffer(wholeOf(source.data));
    } catch (error) {
      port.postMessage(String(error));
    }
  };
}

/** Runs one step. `onProgress` hears the share of the rows that is done. */
export async function filterShared(
  step: Step,
  source: Pixels,
  lent: MessagePort[],
  signal: AbortSignal,
  onProgress: (share: number) => void,
): Promise<Pixels> {
  const { width, height } = outputSize(step, source);
  const rowBytes = width * 4;
  const data = takeBuffer(rowBytes * height);
  const helpers = estimateCost(step, source) > WORTH_SHARING_MS ? lent : [];
  const hands = helpers.length + 1;
  // Each band pays again for the rows around it, so a step that reaches far gets few bands.
  const rounds = Math.min(
    Math.ceil(data.length / BAND_BYTES / hands),
    Math.floor(height / hands / (8 * reach(step).top + 1)),
  );
  const bandRows = hands > 1 ? Math.ceil(height / hands / Math.max(rounds, 1)) : height;

  let next = 0;
  let finished = 0;
  let capacity = 0;
  async function work(helper?: MessagePort): Promise<void> {
    while (next < height) {
      const top = next;
      const bottom = (next = Math.min(top + bandRows, height));
      const target = { width, height, top, data: data.subarray(top * rowBytes, bottom * rowBytes) };
      if (helper) {
        // One buffer goes each way, as Chromium copies what passes a port. With one size, each side sends back what it was sent.
        const { length } = target.data;
        const band = cutBand(step, source, top, bottom, (bytes) =>
          takeBuffer((capacity = Math.max(capacity, bytes, length))),
        );
        const rows = await abortable(
          ask(helper, { step, source: band, target: { width, height, top }, length }),
          signal,
        );
        target.data.set(rows);
        recycleBuffer(wholeOf(rows));
      } else {
        await compute(step, { ...source, top: 0 }, target, signal, (rows) => onProgress((finished + rows) / height));
      }
      finished += bottom - top;
    }
  }
  try {
    await Promise.all([...helpers.map(work), work()]);
  } finally {
    next = height;
  }
  return { data, width, height };
}
