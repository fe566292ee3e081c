// A load task: waits for its turn, and opens the source.

import { throwIfAborted } from '../../base/abort.js';
import { asPictureError, attempt } from '../../base/failure.js';
import { PictureError } from '../../base/picture-error.js';
import type { Size } from '../../base/pixels.js';
import { hasBoxMask } from '../../engine/plan/mask-areas.js';
import { inputsOf } from '../../engine/step-inputs.js';
import { fileResolution, followsBox, isLocal } from '../../lifecycle/request.js';
import type { State } from '../../lifecycle/state.js';
import { madeSize, planAt } from '../../lifecycle/resolution.js';
import type { LoadTask, Placement } from '../../lifecycle/tasks.js';
import { addressOf } from '../../sources/fetch/address.js';
import { openSource } from '../../sources/open-source.js';
import type { FirstRender, Source } from '../../sources/source.js';
import { expectedBox } from '../layout/intrinsic-size.js';
import type { PageListener } from '../page-listener.js';
import { displayResolution } from '../reading/display-size.js';
import { screenCopyFor } from '../reading/screen-copy.js';
import type { SourceReader } from '../reading/source-reader.js';
import { inTurn } from './load-turn.js';
import { isPaintedOnPage } from './painter-choice.js';
import { watchPreview } from './preview-paint.js';
import { loadBatches } from './result-batches.js';
import type { Work } from './work.js';

/**
 * Predicts the first job for a file of this size, so that one trip to a worker can decode and filter it. It goes by the
 * box as it was before the load, as measuring when the file arrives would lay the page out once for each element.
 */
function predictFirstRender({ wanted }: State, { box, room }: Placement, file: Size): FirstRender | undefined {
  const { effect } = wanted;
  const expected = { ...box, size: expectedBox(madeSize(effect, file) ?? file, box.size, room) };
  const source = { size: file, isVector: false };
  const resolution = followsBox(wanted) ? displayResolution(effect, source, file, expected) : fileResolution(file);
  const prediction = attempt(() => {
    const plan = planAt(effect, resolution);
    const { size, steps } = plan.filtering;
    if (effect.error || inputsOf(steps).length || steps.some(hasBoxMask) || !isPaintedOnPage(plan.result)) {
      return { size };
    }
    const copy = followsBox(wanted) ? undefined : screenCopyFor(source, plan, expected);
    return { size, steps, output: { pixels: true, reduced: copy?.is === 'reduced' ? copy.size : undefined } } as const;
  });
  // The job will meet the same error, and report it.
  return prediction instanceof PictureError ? { size: resolution.size } : prediction;
}

export async function load(task: LoadTask, reader: SourceReader, work: Work, listener: PageListener): Promise<Source> {
  const { request, placement } = task;
  const { call, inputs } = work;
  const preview = placement.isInView && reader.previewChild;
  const waitForPreview = preview && watchPreview(preview, () => listener.requestUpdate());
  const open = async (): Promise<Source> => {
    throwIfAborted(call.signal);
    const { effect } = listener.state.wanted;
    inputs(effect.steps)?.store.start(effect.inputs);
    const { given, options } = await reader.resolve(request, call.signal);
    throwIfAborted(call.signal);
    listener.send({ type: 'load-started', task, address: addressOf(given) });
    const cache = request.bypassesCache ? 'reload' : undefined;
    const firstRender = (file: Size): FirstRender | undefined => predictFirstRender(listener.state, placement, file);
    try {
      const source = await openSource(given, { ...options, cache, plays: true, firstRender }, call);
      if (waitForPreview) await waitForPreview();
      return source;
    } catch (error) {
      if (asPictureError(error).code === 'decode') reader.choice?.closeStream();
      throw error;
    }
  };
  // A video may wait for the page for ever, and must not hold up the others.
  if (request.kind === 'video') return open();
  // The page may soon change an object, or revoke a blob: address.
  const goesFirst = placement.isInView || isLocal(request) || reader.requestOptions.priority === 'high';
  return loadBatches.hold(call.priority, inTurn(goesFirst, open));
}
