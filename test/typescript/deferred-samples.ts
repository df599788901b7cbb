import assert from 'node:assert/strict';
import ts from 'typescript';
import { walk } from '../../src/typescript/compiler';

const PADDING = `/* ${'.'.repeat(100)} */`;

export const fileOf = (code: string) => code.replaceAll('…', PADDING);

/** Each with the number of its declarations that can be put off. */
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
  'a type that looks like a body': ['function a() { … b(); }\ntype C = () => { … d: string };', 2],
  'parameters with decorators and defaults': [
    'class A { @B() static async c<T>(@D(e) f: T = { g: 1 }) { … h(); } }',
    1,
  ],
  'an overload': ['export function a(b: string): void;\nexport default function a(b) { … c(); }', 1],
  'an interface and a type': ['export interface A<T> extends B { … c: T }\ntype D = { … [K in E]: 1 };', 2],
  'objects, lists and arguments': [
    'const a = { … b: 1 };\nexport const c: D[] = [{ … e }, { … f }];\nlet g = new Map<H, I>([ … [1, 2]]), j = 3;',
    3,
  ],
  'await at the top level': ['export const a = await (b), c = d(await (e) …);', 1],
  'the methods of a class expression': ['let A = class A { b() { … c(); } static d() { … e(); } };', 2],
  'a function that is assigned': ['A.prototype.b = function (c) { … d(); };', 1],
  'a decorated class': ['@A({ … b: [c] })\nexport class D {}', 0],
  'a pattern with a long default': ['const a = 1, { b = c( … ) } = d;\nfunction e() { … f(); }', 0],
  'a body that is not closed': ['class A { a() { … b(); \n c() { … } }', 0],
} as const;

export function nodesOf(file: ts.SourceFile | undefined): string[] {
  const nodes: string[] = [];
  assert.ok(file);
  walk(file, (node) => {
    nodes.push(`${node.kind} ${node.pos} ${node.end}`);
    node.forEachChild((child) => assert.equal(child.parent, node));
    node.forEachChild(
      () => undefined,
      ({ pos, end }) => void nodes.push(`list ${pos} ${end}`),
    );
    return true;
  });
  return nodes;
}
