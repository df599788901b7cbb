import assert from 'node:assert/strict';
import ts from 'typescript';
import { walk } from '../../../src/typescript/compiler';
import { parse, parseSkeleton } from '../../../src/typescript/parsing';
import { DEFERRED, fileOf, nodesOf } from '../../typescript/body-samples';
import type { FuzzTarget } from '../target';

function withParents(file: ts.SourceFile) {
  walk(file, (node) => {
    node.forEachChild((child) => void Object.assign(child, { parent: node }));
    return true;
  });
  return file;
}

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
    const skeleton = parseSkeleton(ts, 'a.ts', text);
    if (!skeleton) return;
    withParents(skeleton.file);
    skeleton.attachBodies();
    const nodes = nodesOf(skeleton.file);
    const whole = parse(ts, 'a.ts', text);
    if (whole?.['parseDiagnostics'].length === 0) assert.deepEqual(nodes, nodesOf(withParents(whole)));
  },
};
