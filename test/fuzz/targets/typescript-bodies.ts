import assert from 'node:assert/strict';
import ts from 'typescript';
import { parse, parseLazily } from '../../../src/typescript/parsing';
import { DEFERRED, fileOf, nodesOf } from '../../typescript/body-samples';
import type { FuzzTarget } from '../target';

/** A file without syntax errors has the same tree whether its bodies are parsed at once or on demand. */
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
  ],
  run(input) {
    const text = Buffer.from(input).toString();
    const file = parseLazily(ts, 'a.ts', text);
    if (!file) return;
    const nodes = nodesOf(file);
    const whole = parse(ts, 'a.ts', text);
    if (whole?.['parseDiagnostics'].length === 0) assert.deepEqual(nodes, nodesOf(whole));
  },
};
