import { Token, type Tokens } from './tokens';

/** Lines and indentation, which tell where the author meant blocks to end while the braces do not add up. */
export class Layout {
  /** For each token, the first token of its line. */
  private readonly leaders: Int32Array;
  private readonly indents: Int32Array;

  constructor(private readonly tokens: Tokens) {
    this.leaders = new Int32Array(tokens.count);
    this.indents = new Int32Array(tokens.count);
    for (let index = 0, leader = 0, indent = 0; index < tokens.count; index++) {
      const gap = tokens.text.slice(index === 0 ? 0 : tokens.end(index - 1), tokens.start(index));
      const lineStart = Math.max(gap.lastIndexOf('\n'), gap.lastIndexOf('\r')) + 1;
      if (lineStart > 0 || index === 0) {
        leader = index;
        indent = gap.slice(lineStart).replace(/\S.*/s, '').replaceAll('\t', '    ').length;
      }
      this.leaders[index] = leader;
      this.indents[index] = indent;
    }
  }

  startsLine(index: number): boolean {
    return this.leaders[index] === index;
  }

  sameLine(a: number, b: number): boolean {
    return this.leaders[a] === this.leaders[b];
  }

  /** That of the token's line. */
  indent(index: number): number {
    return this.indents[index] ?? 0;
  }

  /** The token after the block that opens at `open`, in a declaration that starts at `owner`. */
  afterBlock(open: number, owner: number): number {
    const { tokens } = this;
    const partner = tokens.partner(open);
    if (partner > 0 && this.sameLine(open, partner)) return partner + 1;
    const indent = this.indent(owner);
    let next = open + 1;
    while (next < tokens.count && !(this.startsLine(next) && this.indent(next) <= indent)) next++;
    return tokens.kind(next) === Token.closeBrace && this.indent(next) === indent ? next + 1 : next;
  }
}
