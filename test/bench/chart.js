const [LABELS, PLOT, ROW, TOP] = [250, 500, 20, 54];
const [LEAST, MOST] = [0.25, 64];
const SERIES = [
  { name: 'Node', colour: '#1558c0' },
  { name: 'Chromium', colour: '#d98200' },
];

const xOf = (ratio) =>
  Math.round(LABELS + (PLOT * Math.log(Math.min(Math.max(ratio, LEAST), MOST) / LEAST)) / Math.log(MOST / LEAST));

/** Each row's ratios as bars from 1×, on a logarithmic scale. */
export function chart(...series) {
  const bottom = TOP + ROW * series[0].length;
  const ticks = [0.25, 0.5, 1, 2, 4, 8, 16, 32, 64].flatMap((ratio) => [
    `<path d="M${xOf(ratio)} ${TOP - 4}V${bottom}" stroke="${ratio === 1 ? '#1c2330' : '#d5d9e0'}"/>`,
    `<text x="${xOf(ratio)}" y="${TOP - 10}" text-anchor="middle">${ratio}×</text>`,
  ]);
  const labels = series[0].map(
    ({ name }, i) => `<text x="${LABELS - 8}" y="${TOP + ROW * i + 13}" text-anchor="end">${name}</text>`,
  );
  const bars = series.flatMap((rows, s) => [
    `<text x="${LABELS + PLOT - 150 + 60 * s}" y="20" fill="${SERIES[s].colour}" font-weight="bold">■ ${SERIES[s].name}</text>`,
    ...rows.map(
      ({ ratio }, i) =>
        `<path d="M${xOf(1)} ${TOP + ROW * i + 6 + 7 * s}H${xOf(ratio)}" stroke="${SERIES[s].colour}" stroke-width="6"/>`,
    ),
  ]);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${LABELS + PLOT + 24}" height="${bottom + 10}" font-family="sans-serif" font-size="12" fill="#1c2330">`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    `<text x="${LABELS}" y="20" font-weight="bold">Speed over the fastest rival</text>`,
    ...ticks,
    ...labels,
    ...bars,
    '</svg>\n',
  ].join('\n');
}
