export interface Row {
  readonly what: string;
  readonly measured: string;
  readonly baseline?: string;
  readonly target?: string;
  readonly met?: boolean;
}

export const TABLE_HEAD = '| What | Measured | Baseline | Target | Met |\n|---|---|---|---|---|';

/** As Markdown, so that it can go into docs/performance.md as it is. */
export function printRow({ what, measured, baseline = '', target, met }: Row): void {
  const verdict = target === undefined ? '' : met ? 'yes' : 'no';
  console.log(`| ${[what, measured, baseline, target ?? '', verdict].join(' | ')} |`);
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)] ?? NaN;
}

export function ms(value: number): string {
  return `${Math.round(value)} ms`;
}

export function megabytes(bytes: number): string {
  return `${Math.round(bytes / 2 ** 20)} MB`;
}

export function times(value: number, baseline: number): string {
  return `${(value / baseline).toFixed(value < baseline ? 2 : 1)}×`;
}
