import type { Location } from '../../../model/location';

/** Most are one small integer, which takes no memory of its own: the line, and a byte each for the two columns. */
export type Span = number | readonly [line: number, column: number, endLine: number, endColumn: number];

const MAX_COLUMN = 0xff;
const MAX_LINE = 2 ** 14 - 1;

export function spanOf(line: number, column: number, endLine: number, endColumn: number): Span {
  const fits = line === endLine && line <= MAX_LINE && column <= MAX_COLUMN && endColumn <= MAX_COLUMN;
  return fits ? (line << 16) | (column << 8) | endColumn : [line, column, endLine, endColumn];
}

export function locate(file: string, span: Span): Location {
  if (typeof span !== 'number') return { file, line: span[0], column: span[1], endLine: span[2], endColumn: span[3] };
  const line = span >> 16;
  return { file, line, column: (span >> 8) & MAX_COLUMN, endLine: line, endColumn: span & MAX_COLUMN };
}
