import type ts from 'typescript';
import { callOpaque } from './calls';
import type { Evaluator } from './evaluator';
import { unknownAt } from './expressions';
import { entryOf, ListValue, Unknown, type Entry, type Primitive, type Value } from './values';

type TextMethod = (
  text: string,
  first: string | number | undefined,
  second: string | number | undefined,
) => Primitive | string[];

const optionalNumber = (value: string | number | undefined): number | undefined =>
  value === undefined ? value : Number(value);

/** The methods that tokens are built with. None takes a regular expression, which workspace code could make hang. */
const METHODS = new Map<string, TextMethod>([
  ['toString', (text) => text],
  ['toUpperCase', (text) => text.toUpperCase()],
  ['toLowerCase', (text) => text.toLowerCase()],
  ['trim', (text) => text.trim()],
  ['charAt', (text, index) => text.charAt(Number(index))],
  ['slice', (text, start, end) => text.slice(optionalNumber(start), optionalNumber(end))],
  ['substring', (text, start, end) => text.substring(Number(start), optionalNumber(end))],
  ['includes', (text, part) => text.includes(String(part))],
  ['startsWith', (text, part) => text.startsWith(String(part))],
  ['endsWith', (text, part) => text.endsWith(String(part))],
  ['split', (text, separator, limit) => text.split(String(separator), optionalNumber(limit))],
  ['replace', (text, part, replacement) => text.replace(String(part), String(replacement))],
]);

export function callTextMethod(
  ev: Evaluator,
  text: string,
  name: string,
  args: readonly Entry[],
  node: ts.Node,
): Value {
  const plain = args.flatMap(({ value, certain }) =>
    certain && (typeof value === 'string' || typeof value === 'number') ? [value] : [],
  );
  const method = METHODS.get(name);
  if (!method || plain.length !== args.length) {
    callOpaque(ev, args, node);
    return new Unknown(unknownAt(node).reason, '');
  }
  ev.spend(text.length);
  const result = method(text, plain[0], plain[1]);
  return Array.isArray(result)
    ? new ListValue(
        result.map((part) => entryOf(part, node)),
        ev.region,
      )
    : result;
}
