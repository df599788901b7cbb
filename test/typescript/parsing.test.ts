import assert from 'node:assert/strict';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import ts from 'typescript';
import { walk } from '../../src/typescript/compiler';
import { findDeferrableSpans } from '../../src/typescript/parsing/deferrable-spans';
import { isDeferred } from '../../src/typescript/parsing/deferred-declaration';
import { parseLazily } from '../../src/typescript/parsing/parse-lazily';
import { DEFERRED, fileOf, nodesOf } from './deferred-samples';

describe('a file whose declarations are parsed on demand', () => {
  for (const [title, [code, expected]] of Object.entries(DEFERRED)) {
    it(`has the tree of the whole file, given ${title}`, () => {
      const text = fileOf(code);
      const file = parseLazily(ts, 'a.ts', text);
      assert.ok(file);
      let deferred = 0;
      walk(file, (node) => {
        if (isDeferred(node)) deferred++;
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
    assert.equal(findDeferrableSpans(text).length, 2);
    const statements = parseLazily(ts, 'a.js', text)?.statements.find(ts.isFunctionDeclaration)?.body?.statements;
    assert.deepEqual(statements?.map(ts.isReturnStatement), [true]);
  });
});

describe('the bundled compiler', () => {
  const bundled = () => createRequire(__filename)('../../dist/typescript.js');

  it("makes the package's trees", () => {
    const folder = path.resolve(__dirname, '../../src/typescript/evaluator');
    for (const name of fs.readdirSync(folder)) {
      const text = fs.readFileSync(path.join(folder, name), 'utf8');
      const [slim, usual] = [bundled(), ts].map((each) =>
        each.createSourceFile(name, text, ts.ScriptTarget.Latest, true),
      );
      assert.deepEqual(nodesOf(slim), nodesOf(usual));
    }
  });

  it('keeps no room in a node for binding and emitting', () => {
    const reservedIn = (compiler) => {
      const [statement] = compiler.createSourceFile('a.ts', 'a;', ts.ScriptTarget.Latest).statements;
      return ['flowNode', 'emitNode', 'id'].filter((field) => field in statement);
    };
    assert.deepEqual([reservedIn(bundled()), reservedIn(ts)], [[], ['flowNode', 'emitNode', 'id']]);
  });
});
