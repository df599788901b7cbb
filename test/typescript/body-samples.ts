import assert from 'node:assert/strict';
import ts from 'typescript';
import { walk } from '../../src/typescript/compiler';

const PADDING = `/* ${'.'.repeat(60)} */`;

export const fileOf = (code: string) => code.replaceAll('…', PADDING);

/** Each with the number of its bodies that can be put off. */
export const DEFERRED = {
  'methods and accessors': ['class A { a(): Promise<void> { … b(); } get c() { … return 1; } }', 2],
  'functions and arrows': ['function a() { … b(); }\nconst c = (d: E): F => { … g(); };', 2],
  'await and yield': ['class A { async a() { … await (b); } async *c() { … yield (d); } }', 2],
  'braces in strings and comments': [`function a() { … b('}', "{"); // }\n /* { */ }`, 1],
  'nested templates': ['function a() { … b(`}${c(`{${{ d: 1 }.d}`)}$`); }', 1],
  'braces in patterns': ['class A { a() { … b(/{[/]/); } c() { … return /}/.test(d) / 2; } }', 2],
  'a slash that may divide or start a pattern': ['class A { a() { … if (b) /{/.c(); } d() { … if (e) /}/.f(); } }', 0],
  'a constructor and a top-level block': ['class A { constructor() { … b(); } }\nif (c) { … d(); }', 0],
  'a body that loads a module': [`function a() { … return import('./b'); }`, 1],
  'a type that looks like a body': ['function a() { … b(); }\ntype C = () => { … d: string };', 0],
  'a body that is not closed': ['class A { a() { … b(); \n c() { … } }', 0],
} as const;

export function nodesOf(file: ts.SourceFile | undefined): string[] {
  const nodes: string[] = [];
  assert.ok(file);
  walk(file, (node) => {
    nodes.push(`${node.kind} ${node.pos} ${node.end} ${node.parent?.kind}`);
    if (!ts.isBlock(node))
      node.forEachChild(
        () => undefined,
        ({ pos, end }) => void nodes.push(`list ${pos} ${end}`),
      );
    return true;
  });
  return nodes;
}
