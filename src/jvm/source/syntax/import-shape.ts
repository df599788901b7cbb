import type { Import } from './syntax';
import { byHash, Token, type Tokens } from './tokens';

const STARTS_LINE = byHash(['import', 'public', 'class', 'interface', 'enum', 'final', 'abstract']);

/** The tokens of an import, with its semicolon. Its name is put together only when asked for. */
export class ImportShape {
  readonly to: number;
  readonly isStatic: boolean;
  private readonly isModule: boolean;
  private readonly onDemand: boolean;
  private readonly nameFrom: number;
  private readonly nameTo: number;

  constructor(
    private readonly tokens: Tokens,
    readonly from: number,
  ) {
    this.isStatic = tokens.is(from + 1, 'static');
    this.isModule = tokens.is(from + 1, 'module') && tokens.kind(from + 2) === Token.word;
    this.nameFrom = from + (this.isStatic || this.isModule ? 2 : 1);
    this.nameTo = afterDirectiveName(tokens, this.nameFrom);
    const endsWithDot = tokens.kind(this.nameTo) === Token.dot;
    this.onDemand = endsWithDot && tokens.kind(this.nameTo + 1) === Token.star;
    const end = this.nameTo + Number(endsWithDot) + Number(this.onDemand);
    this.to = end + Number(tokens.kind(end) === Token.semicolon);
  }

  get hasName(): boolean {
    return this.nameFrom < this.nameTo;
  }

  /** Whether it may bring many names into scope. */
  get isBroad(): boolean {
    return this.onDemand || this.isModule;
  }

  /** It may be a view of the file's whole text. */
  get name(): string {
    const { tokens, nameFrom, nameTo } = this;
    const written = tokens.text.slice(tokens.start(nameFrom), tokens.end(nameTo - 1));
    return /[\0- /]/.test(written) ? tokens.join(nameFrom, nameTo) : written;
  }

  get declaration(): Import {
    return {
      name: this.tokens.join(this.nameFrom, this.nameTo),
      isStatic: this.isStatic || undefined,
      onDemand: this.onDemand || undefined,
      isModule: this.isModule || undefined,
    };
  }

  /** Whether it may bring into scope a simple name with one of these hashes. */
  mayGiveAnyOf(hashes: ReadonlySet<number>): boolean {
    return this.isBroad || hashes.has(this.tokens.hash(this.nameTo - 1));
  }
}

/** A half-typed name must not run on into the next line's keyword. */
export function afterDirectiveName(tokens: Tokens, first: number): number {
  const end = tokens.afterName(first);
  return end > first && tokens.isAmong(end - 1, STARTS_LINE) ? Math.max(first, end - 2) : end;
}
