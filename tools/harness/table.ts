/** A Markdown table, with its columns aligned. */
export function table(header: string[], rows: string[][]): string {
  const widths = header.map((_, k) =>
    Math.max(3, ...[header, ...rows].map((row) => row[k].length)),
  );
  const line = (cells: string[]): string =>
    `| ${cells.map((cell, k) => cell.padEnd(widths[k])).join(' | ')} |`;
  const rule = widths.map((width) => '-'.repeat(width));
  return [header, rule, ...rows].map(line).join('\n');
}

export function printTable(title: string, header: string[], rows: string[][]): void {
  console.log(`\n${title}\n\n${table(header, rows)}`);
}

/**
 * Formats a number with two or three significant digits, and an exponent only if it is large or
 * small.
 */
export function figure(value: number): string {
  if (!Number.isFinite(value)) return '∞';
  if (value === 0) return '0';
  if (value >= 1e5 || value < 1e-2) return value.toExponential(1).replace('e+', 'e');
  return value >= 100 ? value.toFixed(0) : value >= 10 ? value.toFixed(1) : value.toFixed(2);
}

/** Formats a number with two significant digits, which is as far as a timing is reproducible. */
export function rough(value: number): string {
  if (value > 0 && value < 1e-2) return value.toExponential(1);
  return value.toLocaleString('en', { minimumSignificantDigits: 2, maximumSignificantDigits: 2 });
}

/** Formats a count, such as 4,096. */
export const count = (value: number): string => value.toLocaleString('en');

/** Formats a round number, such as 1e5 or 1e-6. */
export const power = (value: number): string => value.toExponential().replace('+', '');

/** Formats a time, followed by its speedup over the peer's time if there is one. */
export function withSpeedup(time: number, peer: number | undefined): string {
  return rough(time) + (peer === undefined ? '' : ` (${rough(peer / time)}×)`);
}
