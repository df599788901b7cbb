import { LineIndex } from '../../../model/location';
import { bisect } from '../bisect';
import { spanOf, type Span } from './span';

/** A Java file's text with its Unicode escapes translated, as the compiler does before anything else. */
export class SourceText {
  readonly text: string;
  /** For each escape, the offset after it in `text` and in `raw`. */
  private readonly escapes: [number, number][] = [];
  private lines?: LineIndex;

  constructor(readonly raw: string) {
    this.text = raw.includes('\\u') ? this.translate() : raw;
  }

  span(start: number, end: number): Span {
    const lines = (this.lines ??= new LineIndex('', this.raw));
    const from = lines.position(this.rawOffset(start));
    const to = lines.position(this.rawOffset(end));
    return spanOf(from.line, from.column, to.line, to.column);
  }

  rawOffset(offset: number): number {
    if (this.escapes.length === 0) return offset;
    const [translated, raw] = lastAtOrBefore(this.escapes, offset) ?? [0, 0];
    return raw + offset - translated;
  }

  private translate(): string {
    let saved = 0;
    return this.raw.replace(/\\\\|\\u+([0-9a-fA-F]{4})/g, (escape, digits: string | undefined, offset: number) => {
      if (digits === undefined) return escape;
      saved += escape.length - 1;
      this.escapes.push([offset + escape.length - saved, offset + escape.length]);
      return String.fromCharCode(parseInt(digits, 16));
    });
  }
}

/** Among pairs that are sorted by their first number, the last whose first number is at most `key`. */
export function lastAtOrBefore(pairs: readonly [number, number][], key: number): [number, number] | undefined {
  return pairs[bisect(pairs.length, (index) => (pairs[index]?.[0] ?? 0) > key) - 1];
}
