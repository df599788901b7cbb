export const UNKNOWN = Symbol('unknown');

/** A SpEL value; `type` stands for `T(…)`. */
export type Operand = string | number | boolean | null | { readonly type: string } | typeof UNKNOWN;

type StringMethod = (text: string, argument: string) => Operand;

const isEmpty: StringMethod = (text) => text === '';
const isBlank: StringMethod = (text) => text.trim() === '';
const hasLength: StringMethod = (text) => text !== '';
const hasText: StringMethod = (text) => text.trim() !== '';

/** By name and number of arguments. */
const STRING_METHODS = new Map(
  Object.entries<StringMethod>({
    'equals/1': (text, other) => text === other,
    'equalsIgnoreCase/1': (text, other) => text.toLowerCase() === other.toLowerCase(),
    'contains/1': (text, part) => text.includes(part),
    'startsWith/1': (text, part) => text.startsWith(part),
    'endsWith/1': (text, part) => text.endsWith(part),
    'indexOf/1': (text, part) => text.indexOf(part),
    'isEmpty/0': isEmpty,
    'empty/0': isEmpty,
    'isBlank/0': isBlank,
    'blank/0': isBlank,
    'length/0': (text) => text.length,
    'trim/0': (text) => text.trim(),
    'strip/0': (text) => text.trim(),
    'toLowerCase/0': (text) => text.toLowerCase(),
    'toUpperCase/0': (text) => text.toUpperCase(),
    'toString/0': (text) => text,
  }),
);

const STRING_UTILS = /^org\.(springframework\.util|apache\.commons\.lang3?)\.(String|Object)Utils$/;
const STRING_UTILS_METHODS = new Map(
  Object.entries({ isEmpty, isBlank, hasLength, hasText, isNotEmpty: hasLength, isNotBlank: hasText }),
);

export function callMethod(receiver: Operand, name: string, args: readonly Operand[]): Operand {
  const [first = ''] = args;
  if (typeof first !== 'string') return UNKNOWN;
  if (typeof receiver === 'string') return STRING_METHODS.get(`${name}/${args.length}`)?.(receiver, first) ?? UNKNOWN;
  const isStringUtils = typeof receiver === 'object' && receiver !== null && STRING_UTILS.test(receiver.type);
  return (isStringUtils && args.length === 1 ? STRING_UTILS_METHODS.get(name)?.(first, '') : undefined) ?? UNKNOWN;
}

/** Values of different types are unequal, and have no order. */
export function compare(operator: string, left: Operand, right: Operand): Operand {
  if (!isLiteral(left) || !isLiteral(right)) return UNKNOWN;
  if (operator === '==' || operator === '!=') return (left === right) === (operator === '==');
  if (left === null || right === null || typeof left !== typeof right) return UNKNOWN;
  if (left === right) return operator.endsWith('=');
  return left < right === operator.startsWith('<');
}

function isLiteral(value: Operand): value is string | number | boolean | null {
  return value === null || (value !== UNKNOWN && typeof value !== 'object');
}
