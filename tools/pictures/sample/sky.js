import { HORIZON, Layer, WIDTH, between, css, ease, mix, random, turbulence } from './brush.js';

const SUN = { x: 868, y: 474 };
const BANDS = [
  [12, 24, 78],
  [26, 52, 128],
  [72, 76, 160],
  [158, 92, 166],
  [240, 116, 128],
  [255, 164, 92],
  [255, 200, 110],
];

const cloudDensity = (x, y) => {
  // Dividing by the height above the horizon lays the clouds on a ceiling that recedes.
  const depth = 420 / (HORIZON + 90 - y);
  return turbulence(((x - 700) * depth) / 260 + 40, 3.4 * depth + x / 900 + 6, 6);
};

function skyColour(x, y) {
  const fromSun = Math.hypot((x - SUN.x) / 1.9, y - SUN.y);
  const band = (BANDS.length - 1.001) * (y / HORIZON) ** 1.15 * (1 - 0.3 * ease(0, 900, Math.abs(x - SUN.x)));
  let colour = mix(BANDS[Math.floor(band)], BANDS[Math.floor(band) + 1], band % 1);
  colour = mix(colour, [255, 226, 140], 0.95 * Math.exp(-fromSun / 62));

  const density = cloudDensity(x, y);
  const lit = ease(-0.05, 0.12, density - cloudDensity(x + 5, y + 6));
  const nearness = ease(470, 40, fromSun);
  const cloud = mix(mix([48, 44, 112], [176, 76, 122], nearness), mix([226, 104, 150], [255, 200, 120], nearness), lit);
  colour = mix(colour, cloud, 0.92 * ease(0.54, 0.76, density) * ease(50, 220, y) * ease(480, 420, y));
  return mix(colour, [255, 250, 220], ease(25, 23, Math.hypot(x - SUN.x, y - SUN.y)));
}

function ridge(sky, seed, heightAt, top, foot) {
  const points = [0, HORIZON];
  for (let x = 0; x <= WIDTH; x += 2) points.push(x, HORIZON - heightAt(x) * (0.35 + turbulence(x / 110, seed, 5)));
  sky.shape([...points, WIDTH, HORIZON], sky.gradient(0, HORIZON - 110, 0, HORIZON, top, foot));
}

export function drawSky() {
  const sky = new Layer(HORIZON);
  sky.shade(0, HORIZON, skyColour);
  for (let star = 0; star < 330; star++) {
    const y = 230 * random() ** 1.5;
    sky.disc(
      between(0, WIDTH),
      y,
      0.4 + 0.8 * random() ** 4,
      css([255, 250, 240], between(0.35, 1) * ease(240, 40, y)),
    );
  }
  for (const [x, y] of [
    [735, 58],
    [1128, 96],
    [545, 104],
    [92, 38],
  ])
    sky.bulb(x, y, 1.4, [190, 210, 255]);
  sky.glow(1000, 92, 110, [170, 180, 255], 0.4);
  sky.shape('M1003 68A25 25 0 1 1 977 103A23.5 23.5 0 0 0 1003 68', '#fff6dc');

  ridge(sky, 3, (x) => 14 + 115 * ease(860, 470, x) + 48 * ease(900, 1200, x), '#94508f', '#ea8578');
  ridge(sky, 8, (x) => 84 * ease(820, 480, x) + 26 * ease(990, 1200, x), '#513a7c', '#97507f');
  for (let lamp = 0; lamp < 46; lamp++)
    sky.bulb(between(600, 745), HORIZON - 2 - 12 * random() ** 2, 0.55, [255, 200, 120]);
  sky.glow(SUN.x, SUN.y, 150, [255, 170, 70], 0.6);

  for (const [x, y, span] of [
    [742, 262, 11],
    [778, 286, 8],
    [716, 300, 7],
    [806, 250, 6],
    [948, 330, 6],
    [972, 318, 5],
  ]) {
    sky.line(
      `M${x - span} ${y - span / 4}q${span * 0.6} ${-span * 0.4} ${span} ${span / 3}q${span * 0.3} ${-span * 0.8} ${span} ${-span / 2}`,
      '#2a1c46',
      1.5,
    );
  }
  return sky;
}
