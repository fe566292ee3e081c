// Where a linear mask lies on a picture of some size. Points are in shares of its width and height.

const rounded = (value) => String(Number(value.toFixed(2)));

/** CSS's gradient line runs through the middle, and is just long enough for 0% and 100% to touch two corners. */
function gradientLine(angle, { width, height }) {
  const [sin, cos] = [Math.sin, Math.cos].map((of) => of((angle * Math.PI) / 180));
  return { sin, cos, length: Math.abs(width * sin) + Math.abs(height * cos) };
}

/** The point at `place` % along the line, and `aside` of its length to the right of it. */
function pointAt(angle, place, aside, size) {
  const { sin, cos, length } = gradientLine(angle, size);
  const along = place / 100 - 0.5;
  return [
    0.5 + ((along * sin + aside * cos) * length) / size.width,
    0.5 + ((aside * sin - along * cos) * length) / size.height,
  ];
}

/** The reverse of `pointAt`. */
function placeOf(angle, [x, y], size) {
  const { sin, cos, length } = gradientLine(angle, size);
  const [right, down] = [((x - 0.5) * size.width) / length, ((y - 0.5) * size.height) / length];
  return { place: rounded(100 * (0.5 + right * sin - down * cos)), aside: right * cos + down * sin };
}

/** The values of the gradient that runs from one point to another. */
function between(from, to, size) {
  const radians = Math.atan2((to[0] - from[0]) * size.width, (from[1] - to[1]) * size.height);
  const angle = rounded(((radians * 180) / Math.PI + 360) % 360);
  const [start, end] = [from, to].map((point) => placeOf(angle, point, size));
  return { angle, start: start.place, end: end.place, aside: start.aside };
}

const startOf = ({ angle, start, aside }, size) => pointAt(angle, start, aside, size);
const endOf = ({ angle, end, aside }, size) => pointAt(angle, end, aside, size);

/** An SVG path across the whole picture, through the points at `place`. */
function guide(angle, place, size) {
  const reach = Math.hypot(size.width, size.height) / gradientLine(angle, size).length / 2;
  return `M${pointAt(angle, place, -reach, size)} L${pointAt(angle, place, reach, size)}`;
}

export const LINEAR = {
  sliders: [
    { name: 'angle', label: 'direction', min: 0, max: 360, step: 1, unit: '°' },
    { name: 'start', min: 0, max: 100, step: 1, unit: '%' },
    { name: 'end', min: 0, max: 100, step: 1, unit: '%' },
  ],
  handles: [
    {
      name: 'start',
      label: 'Where the effect starts',
      position: startOf,
      movedTo: (point, values, size) => between(point, endOf(values, size), size),
    },
    {
      name: 'end',
      label: 'Where the effect is full',
      position: endOf,
      movedTo: (point, values, size) => between(startOf(values, size), point, size),
    },
  ],
  guides: ({ angle, start, end }, size) => guide(angle, start, size) + guide(angle, end, size),
};
