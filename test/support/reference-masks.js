// The strengths of masks in float64, for reference.js. A gradient is read from its `recipe`, which the tests add to
// the mask: `stops` of [fraction, strength], with `degrees` for a linear one, or `centre` and `radii` in fractions.

const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

export const lumaOf = ([red, green, blue]) => 0.2126 * red + 0.7152 * green + 0.0722 * blue;

function placeOnGradient({ degrees, centre, radii }, { width, height }, x, y) {
  if (radii) return Math.hypot((x / width - centre[0]) / radii[0], (y / height - centre[1]) / radii[1]);
  const [sin, cos] = [Math.sin((degrees * Math.PI) / 180), Math.cos((degrees * Math.PI) / 180)];
  const length = Math.abs(width * sin) + Math.abs(height * cos);
  return 0.5 + ((x - width / 2) * sin - (y - height / 2) * cos) / length;
}

function gradientStrength(recipe, size, x, y) {
  const place = placeOnGradient(recipe, size, x + 0.5, y + 0.5);
  const { stops } = recipe;
  const next = stops.findIndex(([fraction]) => fraction > place);
  if (next <= 0) return stops.at(next)[1];
  const [[from, first], [to, second]] = [stops[next - 1], stops[next]];
  return first + ((second - first) * (place - from)) / (to - from);
}

/** The weights of a mask's pixels for one pixel of the source, as [index, weight], along one axis. */
function triangle(at, sourceSide, maskSide) {
  const radius = Math.max(maskSide / sourceSide, 1);
  const middle = ((clamp(at, 0, sourceSide - 1) + 0.5) * maskSide) / sourceSide - 0.5;
  const taps = [];
  for (let i = Math.ceil(middle - radius); i <= middle + radius; i++)
    taps.push([clamp(i, 0, maskSide - 1), 1 - Math.abs(i - middle) / radius]);
  return taps;
}

function pictureStrength({ mode, input: { content } }, size, x, y) {
  let [sum, weights] = [0, 0];
  for (const [row, down] of triangle(y, size.height, content.height)) {
    for (const [column, across] of triangle(x, size.width, content.width)) {
      const pixel = content.data.subarray(4 * (row * content.width + column));
      sum += down * across * (pixel[3] / 255) * (mode.endsWith('luminance') ? lumaOf(pixel) / 255 : 1);
      weights += down * across;
    }
  }
  return mode.startsWith('inverse') ? 1 - sum / weights : sum / weights;
}

/** A mask's strength at pixel (x, y) of the plane of a source of that size. */
export function strengthAt(mask, size, x, y) {
  return mask.shape === 'picture' ? pictureStrength(mask, size, x, y) : gradientStrength(mask.recipe, size, x, y);
}
