import { Layer, between, css, ease, mix, pick, random, turbulence } from './brush.js';

const QUAY = 556;
const WATERLINE = 576;
const INK = '#1c1533';
const DUSK = [40, 30, 88];
const LAMP = [255, 186, 84];
const WALLS = [
  [238, 92, 76],
  [250, 184, 72],
  [44, 164, 168],
  [244, 140, 140],
  [246, 214, 168],
  [240, 132, 56],
  [88, 132, 204],
  [204, 72, 104],
];
const BULBS = [
  [255, 196, 90],
  [255, 80, 90],
  [255, 196, 90],
  [80, 240, 170],
  [255, 196, 90],
  [100, 170, 255],
];

const hillTop = (x) => 222 + 340 * ease(190, 730, x) + 26 * ease(170, -20, x);

function foliage(town, x, y, width, height, colours) {
  for (let leaf = 0; leaf < (width * height) / 1.2; leaf++) {
    const [angle, out] = [between(0, 2 * Math.PI), Math.sqrt(random())];
    const [across, down] = [out * Math.cos(angle), out * Math.sin(angle)];
    const light = ease(-0.8, 1.3, across - 0.6 * down + between(-0.6, 0.6));
    town.disc(x + across * width * (0.8 + 0.3 * down), y + down * height, between(0.8, 2), css(mix(...colours, light)));
  }
}

const GREENS = [
  [12, 30, 50],
  [62, 116, 78],
];
const cypress = (town, x, foot, height) => foliage(town, x, foot - height / 2, height / 10, height / 2, GREENS);

function casement(town, x, y, width, height, shutter) {
  const isLit = random() < 0.55;
  const arch = [width / 6, width / 6, 0, 0];
  town.box(x - 1, y - 1, width + 2, height + 3, '#ffe9d655', arch);
  town.box(
    x,
    y,
    width,
    height,
    isLit
      ? town.gradient(0, y, 0, y + height, pick(['#ffb84a', '#ffd070']), '#fff3c0')
      : town.gradient(0, y, 0, y + height, INK, '#4c4a8c'),
    arch,
  );
  town.line(`M${x + width / 2} ${y}v${height}M${x} ${y + height * 0.38}h${width}`, '#3a2030', 0.7);
  for (const left of [x - width / 2 - 0.6, x + width + 0.6]) town.box(left, y, width / 2, height, shutter);
  if (isLit) town.glow(x + width / 2, y + height / 2, 2 * height, LAMP, 0.5);
  if (random() > 0.28) return;
  town.box(x - 4, y + height, width + 8, 1.6, INK);
  for (let bar = -4; bar <= width + 4; bar += 2)
    town.line(`M${x + bar} ${y + height}v-5h${bar < width + 3 ? 2 : 0}`, INK, 0.6);
  foliage(town, x + between(0, width), y + height, 5, 2.5, [
    [30, 90, 60],
    [255, 70, 130],
  ]);
}

function wall(town, x, y, width, height, colour) {
  town.box(x - 3, y + 2, 3, height, '#140c3040');
  town.box(
    x,
    y,
    width,
    height,
    town.gradient(x + width, y, x + width * 0.3, y + height, css(colour), css(mix(colour, DUSK, 0.45))),
  );
  for (let stain = 0; stain < (width * height) / 26; stain++) {
    town.box(
      x + random() * (width - 3),
      y + random() * height,
      between(1, 3),
      between(0.6, 2),
      pick(['#ffffff10', '#20103014']),
    );
  }
  town.box(x + width - 1.6, y, 1.6, height, '#ffc48a99');
  town.box(x, y, width, 4, '#1a0e3055');
}

function roof(town, x, y, width, rise, haze) {
  const tile = mix(
    pick([
      [190, 78, 58],
      [164, 66, 66],
      [206, 102, 62],
    ]),
    DUSK,
    haze + 0.15,
  );
  const inset = pick([0.16, 0.24, 0.5]) * width;
  town.box(x + between(0.25, 0.7) * width, y - rise - 4, 4, rise, css(mix(tile, DUSK, 0.35)));
  town.shape([x - 3, y, x + inset, y - rise, x + width - inset, y - rise, x + width + 3, y], css(tile));
  for (let share = 0; share <= 1; share += 3.6 / width) {
    town.line([x - 3 + share * (width + 6), y, x + inset + share * (width - 2 * inset), y - rise], '#2a103055', 0.8);
  }
  town.line([x + inset, y - rise, x + width - inset, y - rise, x + width + 3, y], '#ffb27acc', 0.9);
  town.box(x - 3, y, width + 6, 1.4, '#2a1430');
}

/** `size` scales its details, and `ground` is the height left free of windows. */
function house(town, { x, foot, width, floors, size, colour, haze, ground = 0 }) {
  const height = floors * 22 * size + 6 + ground;
  const top = foot - height;
  wall(town, x, top, width, height + (ground ? 0 : 40), mix(colour, DUSK, haze));
  roof(town, x, top, width, between(9, 14) * size, haze);
  const shutter = css(
    mix(
      pick([
        [20, 96, 84],
        [30, 70, 120],
        [92, 44, 48],
      ]),
      DUSK,
      haze,
    ),
  );
  const columns = Math.floor(width / (19 * size));
  for (let floor = 0; floor < floors; floor++) {
    for (let column = 0; column < columns; column++) {
      casement(
        town,
        x + (width * (column + 0.5)) / columns - 3.5 * size,
        top + 8 + floor * 22 * size,
        7 * size,
        12 * size,
        shutter,
      );
    }
  }
}

function clockTower(town, x, top) {
  town.shape(
    `M${x - 19} ${top}c-3-22 15-26 19-42c4 16 22 20 19 42`,
    town.gradient(x - 19, 0, x + 19, 0, '#14465e', '#2c9a98', '#ffcf9a'),
  );
  town.line(`M${x} ${top - 40}v-17m-5 6h10`, '#ffd98a', 1.4);
  wall(town, x - 20, top, 40, 190, [244, 196, 150]);
  for (const y of [0, 40, 84])
    town.box(x - 23, top + y, 46, 3.5, town.gradient(x - 23, 0, x + 23, 0, '#8a6484', '#ffdcb0'));
  for (const left of [x - 13, x + 3])
    town.box(left, top + 11, 10, 25, town.gradient(0, top + 11, 0, top + 36, '#e8702c', '#ffe9a0'), [5, 5, 0, 0]);
  const y = top + 63;
  town.glow(x, y, 52, LAMP, 0.6);
  town.disc(x, y, 15, INK);
  town.disc(x, y, 13.4, '#fff6d4');
  for (let hour = 0; hour < 12; hour++) {
    town.line(
      [10, 12].flatMap((out) => [x + out * Math.sin((hour * Math.PI) / 6), y + out * Math.cos((hour * Math.PI) / 6)]),
      INK,
      0.9,
    );
  }
  town.line([x - 6, y + 3, x, y, x + 8.6, y - 5], INK, 1.5);
}

function shop(town, x, width, name, stripe) {
  town.box(x + 5, QUAY - 28, width - 10, 28, town.gradient(0, QUAY - 28, 0, QUAY, '#fff0b8', '#f59a38'));
  for (let post = 0; post <= 5; post++) town.box(x + 4.3 + (post * (width - 10)) / 5, QUAY - 28, 1.4, 28, '#4a2430');
  town.glow(x + width / 2, QUAY - 10, 80, LAMP, 0.55);
  for (let i = 0; i < 13; i++)
    town.box(x + 1 + (i * (width - 2)) / 13, QUAY - 35, (width - 2) / 13, 12, i % 2 ? '#fff0dc' : stripe, [0, 0, 4, 4]);
  town.box(x + 3, QUAY - 53, width - 6, 17, INK, 2);
  town.text(name, x + width / 2, QUAY - 43.6, 'bold 13px "URW Gothic", "Century Gothic", sans-serif', '#ffe9b4');
}

function person(town, x) {
  const height = between(13, 17);
  town.disc(x, QUAY - height, 1.9, INK);
  town.box(x - 2.4, QUAY - height + 2, 4.8, height / 2, pick([INK, '#7c1f3c', '#17405e']), 2);
  town.line([x - 1.6, QUAY, x, QUAY - height / 2, x + between(0.8, 3), QUAY], INK, 1.6);
}

/** Stone blocks from `top` down to the water. */
export function masonry(layer, left, right, top) {
  layer.box(left, top, right - left, layer.waterline - top, INK);
  for (let y = top + 2; y < layer.waterline - 3; y += 5) {
    for (let x = left - between(0, 8), width; x < right - 3; x += width) {
      width = Math.min(between(9, 17), right - x);
      const stone = mix([168, 106, 96], [34, 26, 66], ease(top - 6, layer.waterline, y + between(-4, 4)));
      layer.box(Math.max(x, left), y, width - 0.8, 4.2, css(stone), 1);
    }
  }
  layer.box(left, top, right - left, 2, '#f0b078');
}

/** Lamp posts at each of `posts`, with strings of bulbs between them. */
export function festoon(layer, posts, foot, height) {
  posts.forEach((x, index) => {
    layer.line(`M${x} ${foot}v${-height}`, INK, 1.8);
    layer.bulb(x, foot - height - 2, 3, LAMP);
    const span = posts[index + 1] - x;
    if (!span) return;
    layer.line(`M${x} ${foot - height + 3}q${span / 2} 26 ${span} 0`, INK, 0.6);
    for (let i = 1; i < 10; i++)
      layer.bulb(x + (span * i) / 10, foot - height + 4.5 + 0.52 * i * (10 - i), 1.4, BULBS[i % BULBS.length]);
  });
}

function hillside(town) {
  const outline = [0, QUAY];
  for (let x = 0; x <= 690; x += 3) outline.push(x, hillTop(x) - 14 * turbulence(x / 20, 2, 3));
  town.shape([...outline, 690, QUAY], '#171c3e');
  for (let x = 0; x < 640; x += between(14, 30))
    foliage(town, x, hillTop(x) - 4, between(14, 24), between(10, 18), GREENS);
  for (const x of [22, 44, 128, 330, 352, 470, 566]) cypress(town, x, hillTop(x), between(70, 105));
  clockTower(town, 232, 112);

  let turn = 0;
  for (let foot = 268; foot < 490; foot += 41) {
    const size = 0.72 + (foot - 268) / 1000;
    for (let x = between(-30, -5), width; hillTop(x + 40) < foot - 14; x += width + between(0, 7)) {
      width = between(48, 76) * size;
      const colour = WALLS[(turn += pick([1, 2, 3])) % WALLS.length];
      house(town, {
        x,
        foot: foot + between(-9, 9),
        width,
        floors: pick([2, 2, 3]),
        size,
        colour,
        haze: 0.3 - (foot - 268) / 1100,
      });
      if (random() < 0.45)
        foliage(
          town,
          x,
          foot - 4,
          15,
          15,
          pick([
            GREENS,
            GREENS,
            [
              [70, 20, 84],
              [250, 84, 170],
            ],
          ]),
        );
    }
  }
}

export function drawTown() {
  const town = new Layer(WATERLINE);
  hillside(town);
  const front = [
    ['BOOKS', 84, 2, 6],
    ['GELATO', 92, 3, 3],
    ['HOTEL LUNA', 122, 3, 1],
    ['CAFÉ', 80, 2, 2],
    ['TRATTORIA', 112, 2, 0],
    ['FISH', 78, 1, 4],
  ];
  let x = 6;
  for (const [name, width, floors, paint] of front) {
    house(town, { x, foot: QUAY, width, floors, size: 1.12, colour: WALLS[paint], haze: 0.02, ground: 54 });
    shop(town, x, width, name, pick(['#d8323c', '#12857c', '#2858b0']));
    x += width + 4;
  }
  foliage(town, 618, 528, 26, 26, GREENS);
  for (let count = 0; count < 26; count++) person(town, between(10, 730));
  masonry(town, 0, 744, QUAY);
  festoon(town, [596, 668, 738], QUAY, 46);
  for (let lamp = 48; lamp < 600; lamp += 96) town.bulb(lamp, QUAY + 7, 2, LAMP);
  return town;
}
