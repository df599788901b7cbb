import type { LineIndex, Location } from '../../../../model/location';
import type { TextEdit } from '../../../../model/problem';

interface Replacement {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** Collects edits to one file, in offsets, and writes them with the file's own line ends. */
export class TextEditor {
  private readonly replacements: Replacement[] = [];

  constructor(protected readonly lines: LineIndex) {}

  get text(): string {
    return this.lines.text;
  }

  rangeOf(location: Location): [start: number, end: number] {
    return [this.lines.offset(location), this.lines.offset({ line: location.endLine, column: location.endColumn })];
  }

  /** Lines in `text` end with a line feed. */
  replace(start: number, end: number, text: string): void {
    this.replacements.push({ start, end, text });
  }

  insert(offset: number, text: string): void {
    this.replace(offset, offset, text);
  }

  /** Removes a range with the spaces after it, or with its line if nothing else is there. */
  remove(start: number, end: number): void {
    const [trailing = '', lineEnd] = /^[ \t]*(\r\n?|\n)?/.exec(this.text.slice(end, end + 400)) ?? [];
    if (lineEnd === undefined) this.replace(start, end + trailing.length, '');
    else if (this.startsLine(start)) this.replace(this.lineStart(start), end + trailing.length, '');
    else this.replace(this.lineStart(start) + this.text.slice(this.lineStart(start), start).trimEnd().length, end, '');
  }

  lineStart(offset: number): number {
    return offset - this.lines.position(offset).column + 1;
  }

  /** Before the line's end. */
  lineEnd(offset: number): number {
    const distance = this.text.slice(offset).search(/[\r\n]/);
    return distance < 0 ? this.text.length : offset + distance;
  }

  startsLine(offset: number): boolean {
    return this.text.slice(this.lineStart(offset), offset).trim() === '';
  }

  indentAt(offset: number): string {
    return /^[ \t]*/.exec(this.text.slice(this.lineStart(offset), this.lineEnd(offset)))?.[0] ?? '';
  }

  /** Edits that touch are joined, since clients differ in the order in which they apply those. */
  edits(): TextEdit[] {
    const lineEnd = /\r\n?|\n/.exec(this.text)?.[0] ?? '\n';
    const joined: Replacement[] = [];
    for (const next of this.replacements.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
      const last = joined.at(-1);
      if (!last || last.end < next.start) joined.push(next);
      else joined[joined.length - 1] = { ...last, end: Math.max(last.end, next.end), text: last.text + next.text };
    }
    return joined.map(({ start, end, text }) => ({
      ...this.lines.location(start, end),
      text: text.replace(/\r\n?|\n/g, lineEnd),
    }));
  }

  /** Whether an edit removes or replaces the character at this offset. */
  removes(offset: number): boolean {
    return this.replacements.some(({ start, end }) => start <= offset && offset < end);
  }
}
