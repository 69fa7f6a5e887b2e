export function ratio(number) {
  if (Number.isNaN(number)) return "fails";
  return number.toFixed(number >= 10 ? 0 : number >= 3 ? 1 : 2);
}

export const megabytes = (bytes) => `${(bytes / 1e6).toFixed(1)} MB`;

/** Prints a Markdown table, whose first row is its head. */
export function printTable(title, rows) {
  const widths = rows[0].map((_, i) => Math.max(...rows.map((row) => String(row[i]).length)));
  const line = (row) => `| ${row.map((cell, i) => String(cell).padEnd(widths[i])).join(" | ")} |`;
  const rule = widths.map((width) => "-".repeat(width));
  console.log(`\n${title}\n\n${[rows[0], rule, ...rows.slice(1)].map(line).join("\n")}`);
}
