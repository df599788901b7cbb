import assert from 'node:assert/strict';
import ts from 'typescript';
import { findBodySpans } from '../../src/typescript/body-spans';
import { walk } from '../../src/typescript/compiler';
import { parse, parseSkeleton } from '../../src/typescript/parsing';

const PADDING = `/* ${'.'.repeat(60)} */`;

const fileOf = (code: string) => code.replaceAll('…', PADDING);

const DEFERRED = {
  'methods and accessors': ['class A { a(): Promise<void> { … b(); } get c() { … return 1; } }', 2],
  'functions and arrows': ['function a() { … b(); }\nconst c = (d: E): F => { … g(); };', 2],
  'await and yield': ['class A { async a() { … await (b); } async *c() { … yield (d); } }', 2],
  'braces in strings and comments': [`function a() { … b('}', "{"); // }\n /* { */ }`, 1],
  'nested templates': ['function a() { … b(`}${c(`{${{ d: 1 }.d}`)}$`); }', 1],
  'braces in patterns': ['class A { a() { … b(/{[/]/); } c() { … return /}/.test(d) / 2; } }', 2],
  'a slash that may divide or start a pattern': ['class A { a() { … if (b) /{/.c(); } d() { … if (e) /}/.f(); } }', 0],
  'a constructor and a top-level block': ['class A { constructor() { … b(); } }\nif (c) { … d(); }', 0],
  'a body that loads a module': [`function a() { … return import('./b'); }`, 0],
  'a type that looks like a body': ['function a() { … b(); }\ntype C = () => { … d: string };', 0],
  'a body that is not closed': ['class A { a() { … b(); \n c() { … } }', 0],
} as const;

function nodesOf(file: ts.SourceFile | undefined): string[] {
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

describe('a file whose bodies are parsed on demand', () => {
  for (const [title, [code, expected]] of Object.entries(DEFERRED)) {
    it(`has the tree of the whole file, given ${title}`, () => {
      const text = fileOf(code);
      const skeleton = parseSkeleton(ts, 'a.ts', text);
      const whole = parse(ts, 'a.ts', text);
      assert.ok(skeleton && whole);
      let blanks = 0;
      for (const file of [skeleton.file, whole]) {
        walk(file, (node) => {
          node.forEachChild((child) => void Object.assign(child, { parent: node }));
          if (ts.isBlock(node) && node.statements.length === 0) blanks += file === whole ? -1 : 1;
          return true;
        });
      }
      assert.equal(blanks, expected);
      skeleton.attachBodies();
      assert.deepEqual(nodesOf(skeleton.file), nodesOf(whole));
      assert.equal(skeleton.file.text, text);
    });
  }

  it('has a stand-in for a body that is too deep for the parser', () => {
    const text = fileOf(`function a() { return ${'['.repeat(50_000)}; }`);
    assert.equal(findBodySpans(text).length, 1);
    const skeleton = parseSkeleton(ts, 'a.js', text);
    skeleton?.attachBodies();
    const statements = skeleton?.file.statements.find(ts.isFunctionDeclaration)?.body?.statements;
    assert.deepEqual(statements?.map(ts.isReturnStatement), [true]);
  });
});
