import { writeFileSync } from "node:fs";
import { ratio } from "./report.mjs";

const [LABELS, BAR, ROW, TOP] = [400, 240, 28, 46];

/** Draws one bar for each job: our time, beside a line that stands for the baseline's. */
export function drawChart(url, results) {
  const most = Math.max(1.25, ...results.map(({ value }) => value));
  const x = (value) => Math.round(LABELS + (value / most) * BAR);
  const height = TOP + results.length * ROW + 10;
  const bars = results.map(({ title, baseline, value }, i) => {
    const y = TOP + i * ROW;
    return [
      `<text x="10" y="${y + 15}">${title} <tspan fill="#656d76" font-size="11">vs ${baseline}</tspan></text>`,
      `<rect x="${LABELS}" y="${y}" width="${x(value) - LABELS}" height="20" fill="${value <= 1 ? "#1a7f64" : "#b35900"}"/>`,
      `<text x="${LABELS + BAR + 12}" y="${y + 15}">${ratio(value)}</text>`,
    ].join("\n");
  });
  writeFileSync(
    url,
    `<svg xmlns="http://www.w3.org/2000/svg" width="${LABELS + BAR + 56}" height="${height}" font-family="sans-serif" font-size="13" fill="#1f2328">
<rect width="100%" height="100%" fill="#fff"/>
<text x="10" y="22" font-weight="bold">Time as a multiple of the baseline's; shorter is faster</text>
${bars.join("\n")}
<path d="M${x(1)} ${TOP - 6}V${height - 8}" stroke="#1f2328" stroke-dasharray="4 3"/>
<text x="${x(1)}" y="${TOP - 12}" text-anchor="middle" font-size="11">baseline</text>
</svg>
`,
  );
}
