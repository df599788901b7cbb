import assert from 'node:assert/strict';
import ts from 'typescript';
import { findBodySpans } from '../../src/typescript/body-spans';
import { walk } from '../../src/typescript/compiler';
import { parseLazily } from '../../src/typescript/parsing';
import { DEFERRED, fileOf, nodesOf } from './body-samples';

describe('a file whose bodies are parsed on demand', () => {
  for (const [title, [code, expected]] of Object.entries(DEFERRED)) {
    it(`has the tree of the whole file, given ${title}`, () => {
      const text = fileOf(code);
      const file = parseLazily(ts, 'a.ts', text);
      assert.ok(file);
      let deferred = 0;
      walk(file, (node) => {
        if (Object.getOwnPropertyDescriptor(node, 'statements')?.get) deferred++;
        return true;
      });
      assert.equal(deferred, expected);
      assert.deepEqual(nodesOf(file), nodesOf(ts.createSourceFile('a.ts', text, ts.ScriptTarget.Latest, true)));
      assert.equal(file.text, text);
    });
  }

  it('is given up when unclosed parentheses would keep the parser busy for years', () => {
    assert.equal(parseLazily(ts, 'a.ts', `class A { ${'async ('.repeat(60)}`), undefined);
    assert.ok(parseLazily(ts, 'a.ts', `class A { ${'async *b() {} '.repeat(40)}}`));
  });

  it('has a stand-in for a body that is too deep for the parser', () => {
    const text = fileOf(`function a() { return ${'['.repeat(50_000)}; }`);
    assert.equal(findBodySpans(text).length, 1);
    const statements = parseLazily(ts, 'a.js', text)?.statements.find(ts.isFunctionDeclaration)?.body?.statements;
    assert.deepEqual(statements?.map(ts.isReturnStatement), [true]);
  });
});
