import { FINE, HEIGHT, HORIZON, Layer, WIDTH, ease, mix, turbulence } from './brush.js';

const DEEP = [6, 36, 78];
const SUN_X = 868;

/** The colour that the water mirrors at (x, y). `layers` run from far to near. */
function mirrored(layers, x, y, lift) {
  let colour = DEEP;
  for (const { waterline, data } of layers) {
    if (y < waterline) continue;
    // A ripple moves a reflection less, the nearer it is to the thing reflected.
    const row = Math.max(0, Math.min(waterline - 1, 2 * waterline - y + lift * ease(-8, 70, y - waterline)));
    const i = 4 * (Math.floor(FINE * row) * FINE * WIDTH + Math.floor(FINE * Math.max(0, Math.min(WIDTH - 1, x))));
    if (data[i + 3]) colour = mix(colour, [data[i], data[i + 1], data[i + 2]], data[i + 3] / 255);
  }
  return colour;
}

export function drawWater(reflected) {
  const layers = reflected.map((layer) => ({ waterline: layer.waterline, data: layer.pixels().data }));
  const water = new Layer();
  water.shade(HORIZON, HEIGHT, (x, y) => {
    const nearness = (y - HORIZON) / (HEIGHT - HORIZON);
    const [across, along] = [(x - 600) / (16 + 60 * nearness) + 90, 44 * Math.log(0.16 + nearness) + 120];
    const tilt = turbulence(across, along, 3) - 0.5;
    const sway = turbulence(across * 0.6 + 50, along * 1.1, 2) - 0.5;
    // Ripples too small to see smear each reflection up and down.
    const glimpse = (mean, lift, count) =>
      mix(mean, mirrored(layers, x + sway * (5 + 20 * nearness), y, 30 * tilt + lift), 1 / (count + 1));
    const reflection = [-7, -5, -3, -1, 1, 3, 5, 7].reduce(glimpse, DEEP);
    const colour = mix(
      reflection,
      mix([120, 40, 110], DEEP, ease(-0.1, 0.7, nearness + Math.abs(x - SUN_X) / 900)),
      0.06 + 0.32 * nearness + 0.34 * ease(-0.1, 0.4, tilt),
    );
    const sunPath = Math.exp(-(((x - SUN_X) / (26 + 70 * nearness)) ** 2)) * (1 - 0.45 * nearness);
    const glint =
      ease(0.86 - 0.4 * sunPath, 0.98 - 0.4 * sunPath, turbulence(across * 2.2, along * 1.7, 2)) *
      ease(0, 0.4, sunPath);
    return mix(
      mix(colour, [70, 150, 200], 0.22 * ease(0.22, 0.42, -tilt) * nearness),
      [255, 236 - 60 * nearness, 170 - 70 * nearness],
      glint,
    );
  });
  return water;
}
