/**
 * A range in a file. Lines and columns start at 1, columns count UTF-16 units, and the end is exclusive.
 * `file` is absolute, with forward slashes.
 *
 * Summaries and the model share Location objects by identity. They are the one mutable part: after an edit that
 * changes no wiring fact, the reader of that file moves them in place and nothing is evaluated again.
 */
export interface Location {
  readonly file: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

export interface Position {
  readonly line: number;
  readonly column: number;
}

export function startOfFile(file: string): Location {
  return { file, line: 1, column: 1, endLine: 1, endColumn: 1 };
}

/** The end counts as inside, because a cursor stands there after typing a name. */
export function contains(location: Location, file: string, { line, column }: Position): boolean {
  if (location.file !== file || line < location.line || line > location.endLine) return false;
  return (
    (line > location.line || column >= location.column) && (line < location.endLine || column <= location.endColumn)
  );
}

/** False if either is absent. */
export function sameLocation(a: Location | undefined, b: Location | undefined): boolean {
  return a !== undefined && b !== undefined && compareLocations(a, b) === 0;
}

export function compareLocations(a: Location, b: Location): number {
  if (a.file !== b.file) return a.file < b.file ? -1 : 1;
  return a.line - b.line || a.column - b.column || a.endLine - b.endLine || a.endColumn - b.endColumn;
}

/** Converts between offsets and positions in one text. Lines end with LF, CRLF or CR. */
export class LineIndex {
  private readonly starts: number[] = [0];
  /** The line that was found last, from 0. Readers mostly ask about that one again. */
  private recent = 0;

  constructor(
    readonly file: string,
    readonly text: string,
  ) {
    if (text.includes('\r')) {
      for (const lineEnd = /\r\n?|\n/g; lineEnd.test(text);) this.starts.push(lineEnd.lastIndex);
    } else for (let end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', end + 1)) this.starts.push(end + 1);
  }

  position(offset: number): Position {
    const { recent, starts } = this;
    const isRecent =
      recent + 1 < starts.length && (starts[recent] ?? 0) <= offset && offset < (starts[recent + 1] ?? 0);
    let low = isRecent ? recent : 0;
    let high = isRecent ? recent : starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((starts[middle] ?? 0) <= offset) low = middle;
      else high = middle - 1;
    }
    this.recent = low;
    return { line: low + 1, column: offset - (starts[low] ?? 0) + 1 };
  }

  offset({ line, column }: Position): number {
    return Math.min((this.starts[line - 1] ?? this.text.length) + column - 1, this.text.length);
  }

  location(start: number, end: number): Location {
    const from = this.position(start);
    const to = this.position(end);
    return { file: this.file, line: from.line, column: from.column, endLine: to.line, endColumn: to.column };
  }
}
