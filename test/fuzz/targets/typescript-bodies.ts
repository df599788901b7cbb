import assert from 'node:assert/strict';
import ts from 'typescript';
import { walk } from '../../../src/typescript/compiler';
import { parse } from '../../../src/typescript/parsing/parse';
import { parseLazily } from '../../../src/typescript/parsing/parse-lazily';
import { DEFERRED, fileOf, nodesOf } from '../../typescript/deferred-samples';
import type { FuzzTarget } from '../target';

/** A file without syntax errors has the same tree whether its declarations are parsed at once or on demand. */
export const target: FuzzTarget = {
  seeds: () => Object.values(DEFERRED).map(([code]) => fileOf(code)),
  dictionary: [
    ...'{}()[]\'"`/\\<>;',
    '${',
    '=>',
    '/*',
    '*/',
    '//',
    'class A {',
    'function f() {',
    ' / 2',
    '/}/',
    'async ',
    '\nconst a = ',
    '\ninterface I ',
    'await ',
  ],
  run(input) {
    const text = Buffer.from(input).toString();
    const file = parseLazily(ts, 'a.ts', text);
    const whole = parse(ts, 'a.ts', text);
    const isSound = whole?.['parseDiagnostics'].length === 0;
    if (!file || (whole && !isSound && sharesNodes(whole))) return;
    const nodes = nodesOf(file);
    if (isSound) assert.deepEqual(nodes, nodesOf(whole));
  },
};

/** The compiler reads a top-level `await` twice, and after a syntax error may give one node two parents. */
function sharesNodes(file: ts.SourceFile) {
  const nodes: ts.Node[] = [];
  walk(file, (node) => nodes.push(node) > 0);
  return new Set(nodes).size < nodes.length;
}
