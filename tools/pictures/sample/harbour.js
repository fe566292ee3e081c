import { Layer, WIDTH, between, css, mix, random } from './brush.js';
import { festoon, masonry } from './town.js';

const INK = '#1c1533';

export function drawLighthouse() {
  const layer = new Layer(604);
  const [x, foot, top] = [1068, 578, 352];
  for (const spread of [14, 24, 34, 44]) {
    layer.shape(
      [x, top - 24, 640, top - 84 - spread, 640, top - 84 + spread],
      layer.gradient(x, 0, 640, 0, '#fff2c038', '#fff2c010', '#fff2c000'),
    );
  }
  const halfWidth = (y) => 17 + (14 * (y - top)) / (foot - top);
  const section = (from, to) =>
    `M${x - halfWidth(from)} ${from}Q${x} ${from - 5} ${x + halfWidth(from)} ${from}L${x + halfWidth(to)} ${to}H${x - halfWidth(to)}`;
  for (let stripe = 0; stripe < 6; stripe++) {
    const colours =
      stripe % 2 ? ['#ffe6c0', '#f0d0cc', '#a08cb8', '#5c5490'] : ['#ff8a58', '#dc3040', '#8c1c48', '#481848'];
    const y = top + (stripe * (foot - top)) / 6;
    layer.shape(section(y, foot), layer.gradient(x - halfWidth(y + 30), 0, x + halfWidth(y + 30), 0, ...colours));
  }
  for (const y of [398, 472]) {
    layer.box(x - 6, y - 1, 9, 16, INK, [5, 5, 0, 0]);
    layer.box(x - 5, y, 7, 14, '#ffd478', [4, 4, 0, 0]);
  }
  layer.box(x - 9, foot - 25, 14, 25, INK, [7, 7, 0, 0]);
  layer.shape([x - 17, top + 6, x - 27, top - 6, x + 27, top - 6, x + 17, top + 6], INK);
  layer.box(x - 14, top - 40, 28, 34, layer.gradient(x - 14, 0, x + 14, 0, '#ffc860', '#fffbe6', '#ffb850'));
  for (const dx of [-14, -6, 6, 14]) layer.line(`M${x + dx} ${top - 40}v34`, INK, 1.1);
  for (let dx = -26; dx <= 26; dx += 5.2) layer.line(`M${x + dx} ${top - 6}v-11${dx < 25 ? 'h5.2' : ''}`, INK, 1);
  layer.shape(
    `M${x - 19} ${top - 39}q6-15 19-19q13 4 19 19`,
    layer.gradient(x - 19, 0, x + 19, 0, '#e04c48', '#48163c'),
  );
  layer.line(`M${x} ${top - 57}v-13`, INK, 1.5);
  layer.glow(x, top - 25, 120, [255, 214, 130], 0.85);
  layer.disc(x, top - 25, 5.5, '#fff');

  masonry(layer, 985, WIDTH, foot);
  festoon(layer, [1118, 1212], foot, 48);
  for (let rock = 0; rock < 70; rock++) {
    const left = between(950, WIDTH);
    const [width, height] = [between(14, 30), between(5, left < 985 ? 11 : 17)];
    const peak = [left + width * 0.35, 604 - height];
    layer.shape(
      [left, 604, left + 2, 604 - height * 0.6, ...peak, left + width * 0.8, 604 - height * 0.8, left + width, 604],
      css(mix([22, 18, 48], [58, 42, 82], random())),
    );
    layer.shape(
      [left + 1, 601, left + 2, 604 - height * 0.6, ...peak, left + width * 0.3, 604 - height * 0.45],
      css([214, 122, 104], between(0.15, 0.6)),
    );
  }
  return layer;
}

/** A layer whose origin is the middle of a boat's waterline. */
function boatLayer(x, y, size) {
  const layer = new Layer(y);
  layer.context.transform(size, 0, 0, size, x, y);
  return layer;
}

function hull(boat, light, dark, name) {
  boat.shape('M-84-24Q10-14 92-36Q86-12 72 0H-74Q-82-10-84-24', boat.gradient(0, -34, 0, 4, light, dark));
  for (const drop of [7, 13])
    boat.line(`M-80 ${drop - 24}Q10 ${drop - 15} ${89 - drop / 2} ${drop - 34}`, '#10103030', 0.6);
  boat.line('M-84-24Q10-14 92-36', '#ffe6c8', 2.6);
  boat.box(-74, -3, 147, 3, '#a8243c');
  boat.text(name, 34, -13, 'bold 10px "URW Gothic", "Century Gothic", sans-serif', '#fff6e0');
}

export function drawFishingBoat(x, y, size, light, dark, name) {
  const boat = boatLayer(x, y, size);
  boat.line('M26-20V-104M26-40L66-74', '#e8b088', 2.2);
  boat.line('M-82-25L-40-64L26-102L91-36M26-96L66-74V-52', '#e8c8b4', 0.6);
  ['#ffd040', '#f04848', '#40c8d0', '#fff0dc', '#f04848', '#58d080', '#ffd040'].forEach((colour, i) => {
    boat.shape(`M${31 + 8 * i} ${-97 + 8.1 * i}l6 6l-7 5`, colour);
  });
  boat.box(-54, -58, 50, 40, boat.gradient(-54, 0, -4, 0, '#8c80b0', '#ffe0c4'));
  boat.box(-58, -62, 59, 5, '#c83440', 2);
  for (const left of [-49, -34.5, -20]) {
    boat.box(left - 1, -53, 13, 15, '#4a2430', 2);
    boat.box(left, -52, 11, 13, boat.gradient(0, -52, 0, -39, '#ffb84a', '#fff3c0'), 1.5);
  }
  boat.glow(-29, -45, 48, [255, 186, 84], 0.45);
  hull(boat, light, dark, name);
  for (const left of [-58, -36]) boat.line(`M${left}-17a5 5 0 1 0 .1 0`, '#ff8a3c', 2.6);
  boat.bulb(26, -106, 2.2, [255, 210, 130]);
  return boat;
}

export function drawSailingBoat(x, y, size) {
  const boat = boatLayer(x, y, size);
  boat.shape('M4-250Q-52-150-78-42L4-46', boat.gradient(-70, -60, 20, -130, '#b0709c', '#f8b49c', '#ffe8c0'));
  boat.shape('M11-226Q72-130 90-42Q48-50 14-40Q26-130 11-226', boat.gradient(10, 0, 90, 0, '#b02848', '#ff7c48'));
  for (let seam = 1; seam < 7; seam++)
    boat.line(`M4 ${-46 - 29 * seam}l${-82 + 8.2 * seam + 0.42 * seam * seam} 3`, '#70386050', 0.9);
  boat.line('M6-20V-258M6-44L-82-40', '#2a1838', 2.8);
  boat.line('M-84-25L6-256L92-36', INK, 0.7);
  boat.shape('M6-266l-22 5l22 5', '#f04848');
  boat.box(-34, -31, 52, 12, '#e8c0b4', 4);
  for (const left of [-24, -10, 4]) boat.bulb(left, -26, 1.8, [255, 186, 84]);
  hull(boat, '#2c3470', '#141438', 'VESPER');
  return boat;
}
