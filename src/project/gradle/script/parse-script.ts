import { isSymbol, parseExpression } from './parse-expression';
import type { Block, Expression, Statement } from './syntax';
import { SCRIPT_LIMITS, tokenize, type Token } from './tokens';

const DECLARING = ['def', 'val', 'var', 'final', 'const', 'private', 'String', 'boolean', 'List', 'Map'];
const CODE = ['import', 'for', 'while', 'do', 'try', 'switch', 'when', 'fun', 'class', 'return', 'throw', 'void'];
const CONTINUED_BY = ['.', '?.', '?:', '?', ':', '&&', '||'];
const NOT_CONTINUING = ['>', '*', '?', '!!', '+', '-'];

/** Parses a Gradle script as far as it is declarative. Throws `InputError` only for unmatched brackets or quotes. */
export function parseScript(file: string, text: string): Block {
  return new StatementParser(text).block(tokenize(file, text));
}

class StatementParser {
  constructor(private readonly source: string) {}

  block(tokens: readonly Token[]): Block {
    const lines = statementsIn(tokens);
    const first = lines[0] ?? [];
    const arrow = first.findIndex((token) => isSymbol(token, '->'));
    const head = first.slice(0, Math.max(0, arrow));
    const isParameterList = arrow >= 0 && head.every(({ kind }) => kind === 'word' || kind === 'symbol');
    if (isParameterList) lines[0] = first.slice(arrow + 1);
    const statements = lines.filter((line) => line.length > 0).map((line) => this.statement(line, 0));
    return { parameter: isParameterList && head.length <= 2 ? wordOf(head.at(-1)) : undefined, statements };
  }

  private statement(tokens: readonly Token[], depth: number): Statement {
    const text = this.source.slice(tokens[0]?.start, tokens.at(-1)?.end);
    const keyword = wordOf(tokens[0]) ?? '';
    if (CODE.includes(keyword) || depth > SCRIPT_LIMITS.depth) return { kind: 'code', text };
    if (keyword === 'if') return this.conditional(tokens, text, depth);
    if (DECLARING.includes(keyword) && !isSymbol(tokens[1], '.')) return this.declaration(tokens, text);
    const at = tokens.findIndex((token) => isSymbol(token, '=', '+=', '<<'));
    const operator = tokens[at];
    if (operator?.kind === 'symbol') {
      const [target, value] = [this.expression(tokens.slice(0, at)), this.expression(tokens.slice(at + 1))];
      return { kind: 'assignment', target, operator: operator.text, value, text };
    }
    const expression = this.expression(tokens);
    return expression.kind === 'unknown' ? { kind: 'code', text } : { kind: 'expression', expression, text };
  }

  private conditional(tokens: readonly Token[], text: string, depth: number): Statement {
    const [, condition, ...rest] = tokens;
    if (condition?.kind !== '(') return { kind: 'code', text };
    const branch = (part: readonly Token[]): Block => {
      const [only] = part;
      if (only?.kind === '{' && part.length === 1) return this.block(only.tokens);
      return { statements: only ? [this.statement(part, depth + 1)] : [] };
    };
    const at = rest.findIndex((token) => wordOf(token) === 'else');
    return {
      kind: 'if',
      condition: this.expression(condition.tokens),
      then: branch(at < 0 ? rest : rest.slice(0, at)),
      otherwise: branch(at < 0 ? [] : rest.slice(at + 1)),
      text,
    };
  }

  private declaration(tokens: readonly Token[], text: string): Statement {
    const at = tokens.findIndex((token) => isSymbol(token, '=') || wordOf(token) === 'by');
    const head = at < 0 ? tokens : tokens.slice(0, at);
    const colon = head.findIndex((token) => isSymbol(token, ':'));
    const name = wordOf(colon < 0 ? head.at(-1) : head[colon - 1]);
    if (name === undefined) return { kind: 'code', text };
    const given = at < 0 ? undefined : this.expression(tokens.slice(at + 1));
    return { kind: 'declaration', name, [wordOf(tokens[at]) === 'by' ? 'delegate' : 'value']: given, text };
  }

  private expression(tokens: readonly Token[]): Expression {
    return parseExpression(tokens, (inner) => this.block(inner));
  }
}

/** A line break ends a statement, unless what stands before or after it cannot stand alone. */
function statementsIn(tokens: readonly Token[]): Token[][] {
  const statements: Token[][] = [];
  let current: Token[] = [];
  let isBroken = false;
  for (const token of tokens) {
    if (token.kind === 'break') {
      isBroken = true;
      continue;
    }
    if (current.length === 0 || (isBroken && !continues(current, token))) statements.push((current = []));
    current.push(token);
    isBroken = false;
  }
  return statements;
}

function continues(statement: readonly Token[], next: Token): boolean {
  const last = statement.at(-1);
  if (next.kind === '{' || isSymbol(next, ...CONTINUED_BY)) return true;
  if (['else', 'catch', 'finally'].includes(wordOf(next) ?? '') || wordOf(last) === 'else') return true;
  if (last?.kind === '(' && wordOf(statement.at(-2)) === 'if') return true;
  if (isSymbol(last, '+') && !isSymbol(statement.at(-2), '+')) return true;
  return last?.kind === 'symbol' && !NOT_CONTINUING.includes(last.text);
}

function wordOf(token: Token | undefined): string | undefined {
  return token?.kind === 'word' ? token.text : undefined;
}
