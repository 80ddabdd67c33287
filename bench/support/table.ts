// Figures as Markdown tables that also line up in a terminal.

/** The first `labels` columns stand to the left, and the others to the right. */
export function formatTable(header: string[], rows: string[][], labels = 1): string {
  const widths = header.map((title, column) =>
    Math.max(3, title.length, ...rows.map((row) => row[column].length)),
  );
  const rule = widths.map((width, column) => "-".repeat(width - 1) + (column < labels ? "-" : ":"));
  const pad = (cell: string, column: number): string =>
    column < labels ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  return [header, rule, ...rows].map((row) => `| ${row.map(pad).join(" | ")} |`).join("\n");
}

/** NaN if there are none. */
export function mean(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

/** Empty for NaN, and never "-0.00". Infinity stands for a solve that found no plan. */
export function formatFigure(value: number, decimals = 2): string {
  if (value === Infinity) return "no plan";
  return Number.isNaN(value) ? "" : (Number(value.toFixed(decimals)) + 0).toFixed(decimals);
}

export function formatTime(ms: number): string {
  const short = (value: number): number => Number(value.toPrecision(3));
  return ms < 1000 ? `${short(ms)} ms` : `${short(ms / 1000)} s`;
}

/** A mean and its standard error. */
export function formatSpread(values: number[], decimals = 2): string {
  const middle = mean(values);
  const error = Math.sqrt(mean(values.map((value) => (value - middle) ** 2)) / (values.length - 1));
  const spread = Number.isFinite(error) ? ` ± ${formatFigure(error, decimals)}` : "";
  return formatFigure(middle, decimals) + spread;
}
