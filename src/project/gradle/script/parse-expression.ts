import { UNKNOWN, type Argument, type Block, type Expression } from './syntax';
import type { Token } from './tokens';

type BlockParser = (tokens: readonly Token[]) => Block;

/** Loosest first. */
const OPERATORS = [['?:'], ['||'], ['&&'], ['==', '!=', 'in'], ['+', '-']];
const INFIX_WORDS = ['in', 'as'];
/** No chain of calls and members in a real script comes near this, and evaluating one recurses. */
const MOST_LINKS = 40;

/** All of the tokens as one expression, or `UNKNOWN`. */
export function parseExpression(tokens: readonly Token[], parseBlock: BlockParser): Expression {
  const parser = new ExpressionParser(
    tokens.filter(({ kind }) => kind !== 'break'),
    parseBlock,
  );
  return parser.whole();
}

export function isSymbol(token: Token | undefined, ...symbols: string[]): boolean {
  return token?.kind === 'symbol' && symbols.includes(token.text);
}

class ExpressionParser {
  private at = 0;
  private links = 0;

  constructor(
    private readonly tokens: readonly Token[],
    private readonly parseBlock: BlockParser,
  ) {}

  whole(): Expression {
    const expression = this.command();
    return this.at === this.tokens.length && this.links <= MOST_LINKS ? expression : UNKNOWN;
  }

  /** Calls without parentheses, as in `id 'a' version '1'`, which also covers Kotlin's infix calls. */
  private command(): Expression {
    let expression = this.conditional();
    while (this.startsOperand() && ++this.links <= MOST_LINKS) {
      const next = this.tokens[this.at];
      if (expression.kind !== 'name' && expression.kind !== 'member') {
        if (next?.kind !== 'word') return UNKNOWN;
        expression = { kind: 'member', target: expression, name: next.text };
        this.at++;
      }
      const args = [this.argument()];
      while (this.accept(',')) args.push(this.argument());
      expression = { kind: 'call', callee: expression, args, block: this.trailingBlock() };
    }
    return expression;
  }

  private argument(): Argument {
    const name = labelOf(this.tokens[this.at]);
    const isNamed = name !== undefined && isSymbol(this.tokens[this.at + 1], ':', '=');
    if (isNamed) this.at += 2;
    return { name: isNamed ? name : undefined, value: this.conditional() };
  }

  private conditional(): Expression {
    const condition = this.operation(0);
    if (!this.accept('?')) return condition;
    const then = this.operation(0);
    return this.accept(':')
      ? { kind: 'operation', operator: '?', operands: [condition, then, this.operation(0)] }
      : UNKNOWN;
  }

  private operation(level: number): Expression {
    const operators = OPERATORS[level];
    if (!operators)
      return this.accept('!') ? { kind: 'operation', operator: '!', operands: [this.chain()] } : this.chain();
    let left = this.operation(level + 1);
    for (;;) {
      const token = this.tokens[this.at];
      const operator = token?.kind === 'symbol' || token?.kind === 'word' ? token.text : '';
      if (!operators.includes(operator) || ++this.links > MOST_LINKS) return left;
      this.at++;
      left = { kind: 'operation', operator, operands: [left, this.operation(level + 1)] };
    }
  }

  private chain(): Expression {
    let expression = this.primary();
    for (let links = 0, longer; (longer = this.link(expression)); links++) {
      expression = links < MOST_LINKS ? longer : UNKNOWN;
    }
    return expression;
  }

  private link(target: Expression): Expression | undefined {
    const [token, next] = [this.tokens[this.at], this.tokens[this.at + 1]];
    const name = labelOf(next);
    if (isSymbol(token, '.', '?.', '::', '*.') && name !== undefined) {
      this.at += 2;
      return { kind: 'member', target, name };
    }
    if (token?.kind === 'word' && token.text === 'as' && name !== undefined) {
      this.at += isSymbol(this.tokens[this.at + 2], '?') && this.at + 3 === this.tokens.length ? 3 : 2;
      return target;
    }
    if (this.accept('!!')) return target;
    if (token?.kind === '[' && token.start === this.tokens[this.at - 1]?.end) {
      this.at++;
      return { kind: 'index', target, key: parseExpression(token.tokens, this.parseBlock) };
    }
    return this.call(target);
  }

  private call(callee: Expression): Expression | undefined {
    const typeArguments = this.typeArguments();
    const token = this.tokens[this.at];
    if (token?.kind === '(') this.at++;
    else if (token?.kind !== '{') return undefined;
    const args = [...typeArguments, ...(token.kind === '(' ? this.argumentsIn(token.tokens) : [])];
    return { kind: 'call', callee, args, block: this.trailingBlock() };
  }

  private typeArguments(): Argument[] {
    if (!isSymbol(this.tokens[this.at], '<')) return [];
    const ahead = this.tokens.slice(this.at, this.at + MOST_LINKS);
    const close = ahead.findIndex((token) => isSymbol(token, '>'));
    const name = labelOf(ahead[close - 1]);
    if (name === undefined) return [];
    this.at += close + 1;
    return [{ value: { kind: 'name', name } }];
  }

  private trailingBlock(): Block | undefined {
    const token = this.tokens[this.at];
    if (token?.kind !== '{') return undefined;
    this.at++;
    return this.parseBlock(token.tokens);
  }

  private primary(): Expression {
    if (labelOf(this.tokens[this.at]) === 'new' && this.tokens[this.at + 1]?.kind === 'word') this.at++;
    const token = this.tokens[this.at++];
    switch (token?.kind) {
      case 'word':
        return { kind: 'name', name: token.text };
      case 'string': {
        const parts = token.parts.map((part) =>
          typeof part === 'string' ? part : parseExpression(part, this.parseBlock),
        );
        return { kind: 'string', parts };
      }
      case '(':
        return parseExpression(token.tokens, this.parseBlock);
      case '[':
        return { kind: 'list', items: isSymbol(token.tokens[0], ':') ? [] : this.argumentsIn(token.tokens) };
      default:
        return UNKNOWN;
    }
  }

  private argumentsIn(tokens: readonly Token[]): Argument[] {
    const groups: Token[][] = [[]];
    for (const token of tokens) {
      if (isSymbol(token, ',')) groups.push([]);
      else if (token.kind !== 'break') groups.at(-1)?.push(token);
    }
    return groups
      .filter((group) => group.length > 0)
      .map((group) => {
        const name = isSymbol(group[1], ':', '=') ? labelOf(group[0]) : undefined;
        return { name, value: parseExpression(name === undefined ? group : group.slice(2), this.parseBlock) };
      });
  }

  private startsOperand(): boolean {
    const token = this.tokens[this.at];
    return (
      token?.kind === 'string' || token?.kind === '[' || (token?.kind === 'word' && !INFIX_WORDS.includes(token.text))
    );
  }

  private accept(symbol: string): boolean {
    const found = isSymbol(this.tokens[this.at], symbol);
    if (found) this.at++;
    return found;
  }
}

/** A word, or a string with nothing embedded. */
function labelOf(token: Token | undefined): string | undefined {
  if (token?.kind === 'word') return token.text;
  const [only, ...others] = token?.kind === 'string' ? token.parts : [];
  return typeof only === 'string' && others.length === 0 ? only : undefined;
}
