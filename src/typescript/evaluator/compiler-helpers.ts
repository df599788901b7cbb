import type ts from 'typescript';
import { namePath, unwrap, type Compiler } from '../compiler';
import { call } from './calls';
import type { Evaluator } from './evaluator';
import { evaluate } from './expressions';
import type { Scope } from './scope';
import { ClassValue, Prototype, type Value } from './values';

/** The functions that `tsc`, SWC and esbuild put into the code that they emit, by what they do. */
export type CompilerHelper = 'decorate' | 'param' | 'metadata' | 'awaiter' | 'import';

const HELPERS: readonly (readonly [RegExp, CompilerHelper])[] = [
  [/^(__decorate(Class)?|_ts_decorate)\$?\d*$/, 'decorate'],
  [/^(__param|__decorateParam|_ts_param)\$?\d*$/, 'param'],
  [/^(__metadata|_ts_metadata)\$?\d*$/, 'metadata'],
  [/^__awaiter$/, 'awaiter'],
  [/^__import(Star|Default)$/, 'import'],
];

export function compilerHelperOf(ts: Compiler, node: ts.CallExpression): CompilerHelper | undefined {
  const callee = unwrap(ts, node.expression);
  const name = namePath(ts, ts.isBinaryExpression(callee) ? callee.right : callee).at(-1);
  return name?.startsWith('_') ? HELPERS.find(([pattern]) => pattern.test(name))?.[1] : undefined;
}

/** Their own code is all reflection, so each is replaced by its meaning. Decorators are noted, and applied on demand. */
export function callCompilerHelper(ev: Evaluator, node: ts.CallExpression, scope: Scope): { value: Value } | undefined {
  const helper = compilerHelperOf(ev.ts, node);
  const [first, second, third, fourth] = node.arguments;
  if (!helper || !first) return undefined;
  if (helper === 'import') return { value: evaluate(ev, first, scope) };
  if (helper === 'awaiter' && fourth)
    return { value: call(ev, evaluate(ev, fourth, scope), [], node, scope.frame.self) };
  if (helper !== 'decorate' || !second || !ev.ts.isArrayLiteralExpression(first)) return undefined;
  const target = evaluate(ev, second, scope);
  if (target instanceof ClassValue && !third) target.compiledDecorators.push({ list: first });
  if (target instanceof Prototype && third && ev.ts.isStringLiteral(third)) {
    target.owner.compiledDecorators.push({ list: first, member: third.text });
  }
  return { value: target };
}
