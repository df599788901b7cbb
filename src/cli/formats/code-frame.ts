import type { LineIndex, Location } from '../../model/location';
import { printable } from '../terminal';

/** How much of a long line is shown on either side of where the range starts. */
const REACH = 100;
const DOUBLE_WIDTH = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60]|\p{Emoji_Presentation}/gu;

export interface CodeFrame {
  readonly source: string;
  /** Carets under the range, or under the part of it that is on its first line. */
  readonly marks: string;
}

export function codeFrame(lines: LineIndex, { line, column, endLine, endColumn }: Location): CodeFrame | undefined {
  const text = lines.text
    .slice(lines.offset({ line, column: 1 }), lines.offset({ line: line + 1, column: 1 }))
    .trimEnd();
  if (text === '') return undefined;
  const start = column - 1;
  const from = Math.max(0, start - REACH);
  const to = Math.min(text.length, start + REACH);
  const before = display((from > 0 ? '…' : '') + text.slice(from, start));
  const marked = display(text.slice(start, endLine === line ? Math.min(endColumn - 1, to) : to));
  return {
    source: before + display(text.slice(start, to)) + (to < text.length ? '…' : ''),
    marks: ' '.repeat(width(before)) + '^'.repeat(Math.max(1, width(marked))),
  };
}

function display(text: string): string {
  return printable(text).replaceAll('\t', '    ');
}

function width(text: string): number {
  return [...text.replace(/\p{M}/gu, '').replace(DOUBLE_WIDTH, '  ')].length;
}
