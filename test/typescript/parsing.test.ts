import assert from 'node:assert/strict';
import ts from 'typescript';
import { findBodySpans } from '../../src/typescript/body-spans';
import { walk } from '../../src/typescript/compiler';
import { parse, parseSkeleton } from '../../src/typescript/parsing';
import { DEFERRED, fileOf, nodesOf } from './body-samples';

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

  it('is given up when unclosed parentheses would keep the parser busy for years', () => {
    assert.equal(parseSkeleton(ts, 'a.ts', `class A { ${'async ('.repeat(60)}`), undefined);
    assert.ok(parseSkeleton(ts, 'a.ts', `class A { ${'async *b() {} '.repeat(40)}}`));
  });

  it('has a stand-in for a body that is too deep for the parser', () => {
    const text = fileOf(`function a() { return ${'['.repeat(50_000)}; }`);
    assert.equal(findBodySpans(text).length, 1);
    const skeleton = parseSkeleton(ts, 'a.js', text);
    skeleton?.attachBodies();
    const statements = skeleton?.file.statements.find(ts.isFunctionDeclaration)?.body?.statements;
    assert.deepEqual(statements?.map(ts.isReturnStatement), [true]);
  });
});
