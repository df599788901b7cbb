import type { Span } from './span';
import type { Code, Constant } from './syntax';

/** The value of a literal with this node type and text; null for `null`, undefined for what is no literal. */
export function readLiteral(type: string, text: string): Constant | null | undefined {
  switch (type) {
    case 'string_literal':
      return { type: 'string', value: unescape(text.startsWith('"""') ? textBlockContent(text) : text.slice(1, -1)) };
    case 'character_literal':
      return { type: 'char', value: unescape(text.slice(1, -1)) };
    case 'true':
    case 'false':
      return { type: 'boolean', value: type === 'true' };
    case 'null_literal':
      return null;
    case 'decimal_floating_point_literal':
      return readFloat(text.replaceAll('_', ''));
    default:
      return type.endsWith('_integer_literal') ? readInteger(text.replaceAll('_', '')) : undefined;
  }
}

/** A plain string is located at its characters. `span` leaves out `margin` characters at each end. */
export function literalCode(constant: Constant | null, text: string, span: (margin: number) => Span): Code {
  const isPlain = constant?.type === 'string' && constant.value === text.slice(1, -1);
  return { kind: 'literal', constant, at: span(isPlain ? 1 : 0) };
}

function readFloat(text: string): Constant | undefined {
  const value = parseFloat(text);
  if (!Number.isFinite(value)) return undefined;
  return /f$/i.test(text) ? { type: 'float', value: Math.fround(value) } : { type: 'double', value };
}

function readInteger(text: string): Constant | undefined {
  const isLong = /l$/i.test(text);
  const digits = (isLong ? text.slice(0, -1) : text).replace(/^0(?=\d)/, '0o');
  if (digits.length > 70 || Number.isNaN(Number(digits))) return undefined;
  return { type: isLong ? 'long' : 'int', value: Number(BigInt.asIntN(isLong ? 64 : 32, BigInt(digits))) };
}

/** Mirrors `String.stripIndent`. */
function textBlockContent(text: string): string {
  const lines = text
    .slice(3, -3)
    .split(/\r\n?|\n/)
    .slice(1);
  let indent = Infinity;
  lines.forEach((line, index) => {
    if (line.trim() !== '' || index === lines.length - 1)
      indent = Math.min(indent, line.length - line.trimStart().length);
  });
  return lines.map((line) => line.slice(indent).trimEnd()).join('\n');
}

const ESCAPES: Readonly<Record<string, string>> = { b: '\b', t: '\t', n: '\n', f: '\f', r: '\r', s: ' ', '\n': '' };

function unescape(text: string): string {
  return text.replace(/\\(?:([0-3][0-7]{2}|[0-7]{1,2})|(.))/gs, (_, octal: string | undefined, other: string) =>
    octal === undefined ? (ESCAPES[other] ?? other) : String.fromCharCode(parseInt(octal, 8)),
  );
}
