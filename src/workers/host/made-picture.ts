// The steps up to the last change of geometry make the picture. A worker keeps the last one that it has made of each
// image, so that a change of a later effect starts from there.

import type { Pixels } from '../../base/pixels.js';
import { callOf } from '../../engine/plan/chains.js';
import { countMaking } from '../../engine/plan/kinds.js';
import { mapInputs } from '../../engine/step-inputs.js';
import { isVideoFrame, type WorkerTask } from '../messages.js';
import { recycleBuffer } from './buffers.js';
import type { ImageCache } from './image-cache.js';

type MadePicture = Pixels & { readonly recipe: string };

/** How many of a task's steps make a picture that is worth keeping. A frame passes, and a file is saved only once. */
export function countKeptSteps({ inputs: [{ frame, content }], steps, output }: WorkerTask): number {
  if (frame !== undefined || isVideoFrame(content) || output.file) return 0;
  const count = countMaking(steps);
  // Only `Picture.apply` asks for a bitmap. Each such call is meant to run a page's function, which may have a state.
  return output.bitmap && steps.slice(0, count).some(callOf) ? 0 : count;
}

/** All that decides the picture, besides its image. */
function recipeOf({ inputs, steps }: WorkerTask, count: number): string {
  const named = mapInputs(steps.slice(0, count), (input) => {
    const { image, size } = inputs[(input as { index: number }).index];
    return { is: 'given', value: [image, size] };
  });
  return JSON.stringify([inputs[0].size, named]);
}

/** Calls `use` with the picture that a task's first steps make, which it must not change. Meanwhile no other task finds it. */
export async function withMadePicture<Value>(
  task: WorkerTask,
  cache: ImageCache,
  make: () => Promise<Pixels>,
  use: (picture: Pixels) => Promise<Value>,
): Promise<Value> {
  const { image } = task.inputs[0];
  const recipe = recipeOf(task, countKeptSteps(task));
  const known = cache.take<MadePicture>(image, 'made');
  if (known && known.recipe !== recipe) recycleBuffer(known.data);
  const picture = known?.recipe === recipe ? known : { ...(await make()), recipe };
  try {
    return await use(picture);
  } finally {
    cache.put(image, 'made', picture, picture.data.length);
  }
}
