import type { Truth } from '../../model/truth';
import { callMethod, compare, UNKNOWN, type Operand } from './expression-operations';

const MAX_NESTING = 100;
const TOKEN = /\s*('(?:[^']|'')*'|"(?:[^"]|"")*"|\d+(?:\.\d+)?[lL]?|[A-Za-z_$][\w$]*|[=!<>]=|&&|\|\||\?[:.]|\S)/gy;
const MAX_LENGTH = 10_000;

const WORD_OPERATORS = new Map(
  Object.entries({ and: '&&', or: '||', not: '!', eq: '==', ne: '!=', lt: '<', le: '<=', gt: '>', ge: '>=' }),
);
const COMPARISONS = ['==', '!=', '<', '<=', '>', '>='];

/**
 * The value of a `@ConditionalOnExpression` whose placeholders have been replaced, with or without `#{…}`.
 * Literals, comparisons, boolean operators and common `String` methods are evaluated; the rest of SpEL is unknown.
 */
export function evaluateExpression(text: string): Truth {
  if (text.length > MAX_LENGTH) return 'unknown';
  const source = /^#\{([^]*)\}$/.exec(text)?.[1] ?? text;
  const tokens = [...source.matchAll(TOKEN)].map(([, token = '']) => WORD_OPERATORS.get(token.toLowerCase()) ?? token);
  try {
    const value = new Evaluator(tokens).whole();
    return typeof value === 'boolean' ? value : 'unknown';
  } catch (error) {
    if (error instanceof NotUnderstood) return 'unknown';
    throw error;
  }
}

class NotUnderstood extends Error {}

/** Follows the grammar of `InternalSpelExpressionParser`, one method for each level of precedence. */
class Evaluator {
  private next = 0;
  private depth = 0;

  constructor(private readonly tokens: readonly string[]) {}

  whole(): Operand {
    const value = this.expression();
    if (this.next < this.tokens.length) throw new NotUnderstood();
    return value;
  }

  private expression(): Operand {
    const value = this.logical('||', () => this.logical('&&', () => this.comparison()));
    if (this.take('?:')) {
      const fallback = this.nested(() => this.expression());
      return value === null || value === '' ? fallback : value;
    }
    if (!this.take('?')) return value;
    const whenTrue = this.nested(() => this.expression());
    this.expect(':');
    const whenFalse = this.nested(() => this.expression());
    const condition = toBoolean(value);
    if (condition === UNKNOWN) return UNKNOWN;
    return condition ? whenTrue : whenFalse;
  }

  private logical(operator: '&&' | '||', operand: () => Operand): Operand {
    const decisive = operator === '||';
    let value = operand();
    while (this.take(operator)) {
      const sides = [toBoolean(value), toBoolean(operand())];
      if (sides.includes(decisive)) value = decisive;
      else value = sides.includes(UNKNOWN) ? UNKNOWN : !decisive;
    }
    return value;
  }

  private comparison(): Operand {
    const left = this.unary();
    const operator = COMPARISONS.find((candidate) => this.take(candidate));
    return operator === undefined ? left : compare(operator, left, this.unary());
  }

  private unary(): Operand {
    if (this.take('!')) {
      const value = toBoolean(this.nested(() => this.unary()));
      return value === UNKNOWN ? value : !value;
    }
    if (this.take('-')) {
      const value = this.nested(() => this.unary());
      return typeof value === 'number' ? -value : UNKNOWN;
    }
    let value = this.primary();
    while (this.take('.') || this.take('?.')) value = callMethod(value, this.token(), this.arguments());
    return value;
  }

  private primary(): Operand {
    const token = this.token();
    if (token === '(') {
      const value = this.nested(() => this.expression());
      this.expect(')');
      return value;
    }
    if (/^['"][^]/.test(token)) return token.slice(1, -1).replaceAll(token.charAt(0).repeat(2), token.charAt(0));
    if (/^\d/.test(token)) return parseFloat(token);
    if (/^(true|false)$/i.test(token)) return token.toLowerCase() === 'true';
    if (/^null$/i.test(token)) return null;
    if (token === 'T') return this.typeReference();
    if (token === '@') this.token();
    else if (!/^[A-Za-z_]/.test(token)) throw new NotUnderstood();
    return UNKNOWN;
  }

  private typeReference(): Operand {
    this.expect('(');
    let type = '';
    while (!this.take(')')) type += this.token();
    return { type };
  }

  /** None for a property such as `.empty`. */
  private arguments(): Operand[] {
    if (!this.take('(') || this.take(')')) return [];
    const values: Operand[] = [];
    do values.push(this.nested(() => this.expression()));
    while (this.take(','));
    this.expect(')');
    return values;
  }

  private nested(parse: () => Operand): Operand {
    if (++this.depth > MAX_NESTING) throw new NotUnderstood();
    const value = parse();
    this.depth--;
    return value;
  }

  private token(): string {
    const token = this.tokens[this.next++];
    if (token === undefined) throw new NotUnderstood();
    return token;
  }

  private take(token: string): boolean {
    if (this.tokens[this.next] !== token) return false;
    this.next++;
    return true;
  }

  private expect(token: string): void {
    if (!this.take(token)) throw new NotUnderstood();
  }
}

/** An operand of a boolean operator goes through `StringToBooleanConverter`. */
function toBoolean(value: Operand): boolean | typeof UNKNOWN {
  if (typeof value === 'boolean') return value;
  if (typeof value !== 'string') return UNKNOWN;
  if (/^(true|on|yes|1)$/i.test(value.trim())) return true;
  return /^(false|off|no|0)$/i.test(value.trim()) ? false : UNKNOWN;
}
