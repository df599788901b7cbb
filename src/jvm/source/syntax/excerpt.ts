import { ownCopy } from '../../../model/own-copy';
import type { Node } from './grammar';
import { lastAtOrBefore, type SourceText } from './source-text';
import type { Span } from './span';
import type { Range } from './syntax';

/** Text for the parser, pieced together from a file, that knows where each piece came from. */
export class Excerpt {
  text = '';
  /** Where each piece starts here and in the file. */
  private readonly pieces: [number, number][] = [];

  constructor(private readonly source: SourceText) {}

  copy(start: number, end: number): this {
    return this.insert(this.source.text.slice(start, end), start);
  }

  /** Adds text that is not the file's, as if it stood at `offset`. */
  insert(text: string, offset: number): this {
    this.pieces.push([this.text.length, offset]);
    this.text += text;
    return this;
  }

  textOf(node: Node | undefined): string {
    return node ? ownCopy(this.text.slice(node.start, node.end)) : '';
  }

  rangeOf({ start, end }: Node): Range {
    const from = this.sourceOffset(start);
    return [from, end > start ? Math.max(from, this.sourceOffset(end - 1) + 1) : from];
  }

  /** `margin` characters are left out at each end. */
  spanOf(node: Node, margin = 0): Span {
    const [start, end] = this.rangeOf(node);
    return this.source.span(start + margin, Math.max(start + margin, end - margin));
  }

  private sourceOffset(offset: number): number {
    const [here, there] = lastAtOrBefore(this.pieces, offset) ?? [0, 0];
    return there + offset - here;
  }
}
