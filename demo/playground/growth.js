/** What `edge="grow"` adds on the side that a shadow's offset points to. */
const growthTowards = (offset, sigma) => Math.max(0, Math.ceil(3 * sigma) + Math.ceil(offset));

/** How far the source's middle lies from the result's, as [x, y] in pixels. Only a shadow grows unevenly. */
export function sourceOffset({ steps, options }) {
  const shadows = options.edge === 'grow' ? steps.filter(({ name }) => name === 'drop-shadow') : [];
  return [0, 1].map((axis) =>
    shadows.reduce((sum, { values }) => {
      const [offset, sigma] = [values[axis], values[2]].map(Number);
      return sum + (growthTowards(-offset, sigma) - growthTowards(offset, sigma)) / 2;
    }, 0),
  );
}
