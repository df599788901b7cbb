import { literalCode, readLiteral } from './literals';
import { readBody } from './read-body';
import type { FileText } from './signature-reader';
import type { Span } from './span';
import type { TokenRange } from './structure';
import type { BodySyntax, Code } from './syntax';
import { Token } from './tokens';

/** An annotation's value or a constant's. Nearly all are a literal, a name or a sum of those, and need no parser. */
export function readExpression(file: FileText, { from, to }: TokenRange): BodySyntax {
  const { grammar, source, tokens } = file;
  const operands: Code[] = [];
  for (let at = from; ;) {
    const end = tokens.kind(at) === Token.literal ? at + 1 : tokens.afterName(at);
    const operand = end > at && end <= to ? readOperand(file, at, end) : undefined;
    if (!operand || (end < to && tokens.kind(end) !== Token.plus)) break;
    operands.push(operand);
    if (end === to) return { code: operands.length > 1 ? { kind: 'operation', operator: '+', operands } : operand };
    at = end + 1;
  }
  return readBody(grammar, source, [tokens.start(from), tokens.end(to - 1)], true);
}

function readOperand({ source, tokens }: FileText, from: number, to: number): Code | undefined {
  const text = tokens.join(from, to);
  const type = literalTypeOf(text);
  if (type === undefined) {
    if (/^["'\d]/.test(text)) return undefined;
    return text.endsWith('.class')
      ? { kind: 'class', type: { name: text.slice(0, -6) } }
      : { kind: 'name', parts: text.split('.') };
  }
  const constant = readLiteral(type, text);
  const span = (margin: number): Span => source.span(tokens.start(from) + margin, tokens.end(to - 1) - margin);
  return constant === undefined ? undefined : literalCode(constant, text, span);
}

/** As the grammar names it. */
function literalTypeOf(text: string): string | undefined {
  if (text.length > 1 && text.startsWith('"') && text.endsWith('"')) return 'string_literal';
  if (text === 'true' || text === 'false') return text;
  if (text === 'null') return 'null_literal';
  return /^\d[\d_]*[lL]?$/.test(text) ? 'decimal_integer_literal' : undefined;
}
