import { figure } from './markdown.js';

// Mid tones on no background read on light and dark pages alike.
const [TEXT, OURS, PEER] = ['#768390', '#2f81f7', '#9aa4af'];
const [WIDTH, LEFT, LONGEST_BAR, TOP, ROW] = [760, 150, 400, 44, 42];

/** An SVG with two bars for each of `rows`, which are `{ name, ms, peerName, peerMs }`. */
export function speedChart(title, rows) {
  const slowest = Math.max(...rows.flatMap(({ ms, peerMs }) => [ms, peerMs]));
  const bar = (y, ms, colour, label) => {
    const length = Math.max(1, Math.round((LONGEST_BAR * ms) / slowest));
    return `<rect x="${LEFT}" y="${y}" width="${length}" height="14" rx="2" fill="${colour}"/><text x="${LEFT + length + 6}" y="${y + 12}">${label}</text>`;
  };
  const groups = rows.map(({ name, ms, peerName, peerMs }, index) => {
    const y = TOP + index * ROW;
    return [
      `<text x="${LEFT - 10}" y="${y + 20}" text-anchor="end" font-weight="600">${name}</text>`,
      bar(
        y,
        ms,
        OURS,
        `<tspan fill="${OURS}" font-weight="600">${figure(ms)} picture-filter, ${figure(peerMs / ms)}× as fast</tspan>`,
      ),
      bar(y + 16, peerMs, PEER, `${figure(peerMs)} ${peerName}`),
    ].join('');
  });
  const height = TOP + rows.length * ROW;
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" role="img" font-family="system-ui, sans-serif" font-size="13" fill="${TEXT}">
<title>${title}</title>
<text x="${LEFT}" y="22" font-size="15" font-weight="600">${title}</text>
${groups.join('\n')}
</svg>
`;
}
