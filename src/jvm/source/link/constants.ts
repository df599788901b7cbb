import { JAVA_LIMITS } from '../limits';
import type { Code, Constant, TypeSyntax } from '../syntax/syntax';
import type { Scope } from './scope';

/** The value of a constant expression; undefined if it is none, or cannot be followed. */
export function evaluateConstant(code: Code, scope: Scope): Constant | undefined {
  switch (code.kind) {
    case 'literal':
      return code.constant ?? undefined;
    case 'name': {
      const { declaring, field, rest } = scope.reference(code.parts) ?? {};
      return field === undefined || rest?.length ? undefined : declaring?.constant(field);
    }
    case 'cast':
      return convert(evaluateConstant(code.operand, scope), code.type);
    case 'operation':
      return operate(
        code.operator,
        code.operands.map((operand) => evaluateConstant(operand, scope)),
      );
    case 'branch': {
      const test = evaluateConstant(code.test, scope);
      const chosen = test?.type === 'boolean' ? code.options[test.value ? 0 : 1] : undefined;
      return chosen && evaluateConstant(chosen, scope);
    }
    default:
      return undefined;
  }
}

/** As a cast, or the assignment to a variable of that type, does. */
export function convert(constant: Constant | undefined, { name, dimensions }: TypeSyntax): Constant | undefined {
  if (!constant || dimensions) return undefined;
  if (name === 'String' || name === 'java.lang.String') return constant.type === 'string' ? constant : undefined;
  if (name === 'boolean') return constant.type === 'boolean' ? constant : undefined;
  const value = numberOf(constant);
  if (value === undefined) return undefined;
  if (name === 'char') return { type: 'char', value: String.fromCharCode(value) };
  if (name === 'byte') return { type: 'int', value: (value << 24) >> 24 };
  if (name === 'short') return { type: 'int', value: (value << 16) >> 16 };
  return name === 'int' || name === 'long' || name === 'float' || name === 'double' ? numeric(name, value) : undefined;
}

export function operate(operator: string, operands: readonly (Constant | undefined)[]): Constant | undefined {
  const [first, ...others] = operands;
  if (others.length === 0) return first && unary(operator, first);
  return others.reduce((left, right) => left && right && binary(operator, left, right), first);
}

type NumericType = 'int' | 'long' | 'float' | 'double';

function unary(operator: string, operand: Constant): Constant | undefined {
  if (operator === '!') return operand.type === 'boolean' ? { type: 'boolean', value: !operand.value } : undefined;
  const value = numberOf(operand);
  if (value === undefined) return undefined;
  return numeric(widest(operand, operand), operator === '-' ? 0 - value : operator === '~' ? -value - 1 : value);
}

function binary(operator: string, left: Constant, right: Constant): Constant | undefined {
  if (operator === '+' && (left.type === 'string' || right.type === 'string')) return concatenate(left, right);
  const [a, b] = [numberOf(left), numberOf(right)];
  if (operator === '==' || operator === '!=') {
    return { type: 'boolean', value: ((a ?? left.value) === (b ?? right.value)) === (operator === '==') };
  }
  if (left.type === 'boolean' && right.type === 'boolean') {
    const value = LOGIC.get(operator)?.(left.value === true, right.value === true);
    return value === undefined ? undefined : { type: 'boolean', value };
  }
  if (a === undefined || b === undefined) return undefined;
  const compared = COMPARISONS.get(operator)?.(a, b);
  if (compared !== undefined) return { type: 'boolean', value: compared };
  const type = widest(left, /<<|>>/.test(operator) ? left : right);
  if (type === 'float' || type === 'double') return numeric(type, REAL_ARITHMETIC.get(operator)?.(a, b) ?? NaN);
  if (b === 0 && (operator === '/' || operator === '%')) return undefined;
  const bits = type === 'long' ? 64 : 32;
  const result = INTEGER_ARITHMETIC.get(operator)?.(BigInt(a), BigInt(b), bits);
  return result === undefined ? undefined : { type, value: Number(BigInt.asIntN(bits, result)) };
}

function concatenate(left: Constant, right: Constant): Constant | undefined {
  const [a, b] = [textOf(left), textOf(right)];
  if (a === undefined || b === undefined || a.length + b.length > JAVA_LIMITS.constantLength) return undefined;
  return { type: 'string', value: a + b };
}

/** Undefined where Java and JavaScript may write a number differently. */
function textOf({ type, value }: Constant): string | undefined {
  if (typeof value !== 'number' || type === 'int') return String(value);
  if (type === 'long') return Number.isSafeInteger(value) ? String(value) : undefined;
  if (value !== 0 && (Math.abs(value) < 1e-3 || Math.abs(value) >= 1e7)) return undefined;
  const shortest = type === 'float' ? Number(value.toPrecision(7)) : value;
  if (type === 'float' && Math.fround(shortest) !== value) return undefined;
  return Number.isInteger(shortest) ? `${shortest}.0` : String(shortest);
}

function numberOf({ type, value }: Constant): number | undefined {
  if (type === 'char') return String(value).charCodeAt(0) || 0;
  return typeof value === 'number' && Number.isFinite(value) ? value : undefined;
}

function widest(left: Constant, right: Constant): NumericType {
  return (['double', 'float', 'long'] as const).find((type) => left.type === type || right.type === type) ?? 'int';
}

function numeric(type: NumericType, value: number): Constant | undefined {
  if (!Number.isFinite(value)) return undefined;
  if (type === 'int') return { type, value: value | 0 };
  return { type, value: type === 'long' ? Math.trunc(value) : type === 'float' ? Math.fround(value) : value };
}

const LOGIC = new Map<string, (a: boolean, b: boolean) => boolean>([
  ['&&', (a, b) => a && b],
  ['&', (a, b) => a && b],
  ['||', (a, b) => a || b],
  ['|', (a, b) => a || b],
  ['^', (a, b) => a !== b],
]);

const COMPARISONS = new Map<string, (a: number, b: number) => boolean>([
  ['<', (a, b) => a < b],
  ['<=', (a, b) => a <= b],
  ['>', (a, b) => a > b],
  ['>=', (a, b) => a >= b],
]);

const REAL_ARITHMETIC = new Map<string, (a: number, b: number) => number>([
  ['+', (a, b) => a + b],
  ['-', (a, b) => a - b],
  ['*', (a, b) => a * b],
  ['/', (a, b) => a / b],
  ['%', (a, b) => a % b],
]);

const INTEGER_ARITHMETIC = new Map<string, (a: bigint, b: bigint, bits: number) => bigint>([
  ['+', (a, b) => a + b],
  ['-', (a, b) => a - b],
  ['*', (a, b) => a * b],
  ['/', (a, b) => a / b],
  ['%', (a, b) => a % b],
  ['&', (a, b) => a & b],
  ['|', (a, b) => a | b],
  ['^', (a, b) => a ^ b],
  ['<<', (a, b, bits) => a << (b & BigInt(bits - 1))],
  ['>>', (a, b, bits) => a >> (b & BigInt(bits - 1))],
  ['>>>', (a, b, bits) => BigInt.asUintN(bits, a) >> (b & BigInt(bits - 1))],
]);
