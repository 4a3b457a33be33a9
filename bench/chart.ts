export interface Series {
  readonly label: string;
  readonly milliseconds: readonly number[];
}

const [WIDTH, HEIGHT, LEFT, TOP, BOTTOM] = [900, 340, 56, 56, 30];
/** Told apart with any colour vision. */
const COLOURS = ["#0072b2", "#e69f00", "#999999"];

/** Grouped bars, a group for each query, as SVG. */
export function barChart(title: string, names: readonly string[], series: readonly Series[]): string {
  const longest = Math.max(...series.flatMap((one) => one.milliseconds));
  const step =
    [1, 2, 5, 10]
      .map((factor) => factor * 10 ** Math.floor(Math.log10(longest / 6)))
      .find((size) => 6 * size >= longest) ?? longest;
  const ticks = Array.from({ length: Math.ceil(longest / step) + 1 }, (_, i) => i * step);
  const y = (milliseconds: number): number =>
    HEIGHT - BOTTOM - (milliseconds / ticks[ticks.length - 1]) * (HEIGHT - TOP - BOTTOM);
  const groupWidth = (WIDTH - LEFT - 10) / names.length;
  const barWidth = groupWidth / (series.length + 1);
  const rect = (x: number, top: number, width: number, height: number, fill: string): string =>
    `<rect x="${x.toFixed(1)}" y="${top.toFixed(1)}" width="${width.toFixed(1)}" height="${height.toFixed(1)}" fill="${fill}"/>`;
  const text = (x: number, baseline: number, content: string, anchor = "start"): string =>
    `<text x="${x.toFixed(1)}" y="${baseline.toFixed(1)}" text-anchor="${anchor}">${content}</text>`;

  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" font-family="sans-serif" font-size="12" fill="#333">`,
    `<title>${title}</title>`,
    rect(0, 0, WIDTH, HEIGHT, "#fff"),
    text(LEFT, 18, title),
    ...ticks.flatMap((tick) => [
      rect(LEFT, y(tick), WIDTH - LEFT - 10, 1, "#e5e5e5"),
      text(LEFT - 6, y(tick) + 4, `${tick} ms`, "end"),
    ]),
    ...names.map((name, q) => text(LEFT + (q + 0.5) * groupWidth, HEIGHT - 12, name, "middle")),
    ...series.flatMap(({ label, milliseconds }, s) => [
      rect(LEFT + 160 * s, 30, 11, 11, COLOURS[s]),
      text(LEFT + 160 * s + 16, 40, label),
      ...milliseconds.map((value, q) =>
        rect(LEFT + q * groupWidth + (s + 0.5) * barWidth, y(value), barWidth, y(0) - y(value), COLOURS[s]),
      ),
    ]),
    "</svg>\n",
  ].join("\n");
}
