import assert from 'node:assert/strict';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { JAVA_LIMITS } from '../../../src/jvm/source/limits';
import { nodeFileSystem } from '../../../src/node/file-system';
import { hostWith, open, openHost, pathOf, POM } from './workspace';

const numbered = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => line(index)).join('\n');

describe('bad Java input', () => {
  it('leaves out a binary or huge file, says so, and takes it to mention anything', async () => {
    const { classPath, find, notices } = await open({
      'A.java': 'class A {}',
      'Binary.java': Uint8Array.of(0xca, 0xfe, 0, 0, 0, 61),
      'Huge.java': new Uint8Array(JAVA_LIMITS.fileBytes + 1),
    });
    assert.ok(find('A'));
    assert.deepEqual(notices, [
      { file: pathOf('Binary.java'), message: 'This file is left out: it is not text.' },
      { file: pathOf('Huge.java'), message: 'This file is left out: it is larger than 16 MB.' },
    ]);
    assert.deepEqual(
      classPath().unread.map((source) => source.mentions('Anything')),
      [true, true],
    );
  });

  it('knows only the words of Kotlin and Groovy files, with one notice', async () => {
    const { classPath, notices } = await open({ 'A.kt': 'class A : Mailer', 'B.groovy': 'class B {}' });
    assert.deepEqual(
      classPath().unread.map((source) => source.mentions('Mailer')),
      [true, false],
    );
    assert.equal(notices.length, 1);
  });

  it('leaves the initialisers out of thousands of constructors, and keeps them in a few', async () => {
    const stepsWith = async (constructors: number) => {
      const members = [numbered(constructors, (n) => `A(T${n} t) {}`), numbered(2000, (n) => `int f${n} = g(${n});`)];
      const { steps, incomplete } = (await open({ 'A.java': `class A { ${members.join('\n')} }` })).body('A', '<init>');
      return [steps.length, incomplete];
    };
    assert.deepEqual(await stepsWith(2000), [1, true]);
    assert.deepEqual(await stepsWith(10), [4001, undefined]);
  });

  it('cuts cyclic inheritance, and names the file', async () => {
    const { find, notices } = await open({
      'A.java': 'class A extends B implements Runnable {} class B extends A {} class C extends C.D.E {}',
    });
    assert.deepEqual([find('A').superclass, find('A').interfaces.length, find('A').damaged], [undefined, 1, true]);
    assert.deepEqual(notices, [
      { file: pathOf('A.java'), message: 'A inherits from itself, so its supertypes are not known.' },
    ]);
    assert.ok(find('C').superclass!.unresolved);
  });

  it('stops at classes that are nested too deeply', async () => {
    const { sources, notices } = await open({ 'A.java': 'class A {'.repeat(5000) + '}'.repeat(5000) });
    assert.equal(sources().outlinesUnder('').length, JAVA_LIMITS.classNesting);
    assert.match(notices[0]!.message, /nested more than 64 deep/);
  });

  it('survives deep types, annotations and expressions', async () => {
    const deep = (open: string, middle: string, close: string) => open.repeat(3000) + middle + close.repeat(3000);
    const { find, body } = await open({
      'A.java': `class A { ${deep('A<', 'A', '>')} a; ${deep('@A(', '1', ')')} int b; final int c = ${deep('(', '1', ')')};
        void f() { a${'.f()'.repeat(3000)}; ${deep('{', '', '}')} } void g() { a${'.f()'.repeat(300)}; } }`,
    });
    assert.deepEqual([find('A').damaged, body('A', 'f').incomplete, body('A', 'g').steps.length], [true, true, 300]);
  });

  it('gives up on a body of endless errors, and reads the next', async () => {
    const { body } = await open({
      'A.java': `class A { void f() { a(); int b = c${' + )'.repeat(3000)}; } void g() { d(); } }`,
    });
    assert.deepEqual([body('A', 'f').incomplete, body('A', 'f').steps, body('A', 'g').steps.length], [true, [], 1]);
  });

  it('gives up on endless chains of constants and on strings that double', async () => {
    const { find } = await open({
      'A.java': `interface A { ${numbered(3000, (n) => `int C${n} = A.C${n + 1};`)} int C3000 = 1; }`,
      'B.java': `interface B { String S0 = "ab"; ${numbered(60, (n) => `String S${n + 1} = S${n} + S${n};`)} }`,
    });
    assert.equal(find('A').fields[0]!.constant, undefined);
    assert.deepEqual([find('B').fields[2]!.constant, find('B').fields[60]!.constant], ['abababab', undefined]);
  });

  it('reads a long chain of subclasses', async () => {
    const { find } = await open({ 'A.java': numbered(3000, (n) => `class C${n} extends C${n + 1} { String s; }`) });
    assert.equal(find('C0').superclass!.name, 'C1');
  });
});

describe('source folders', () => {
  const namesIn = ({ sources }: Awaited<ReturnType<typeof open>>) =>
    sources()
      .outlinesUnder('')
      .map(({ name }) => name);

  it('reads packages called build and target, but nothing hidden or excluded', async () => {
    const files = ['build/A', 'target/B', 'node_modules/C', '.git/D', 'excluded/E', 'module-info'].map((name) => [
      `${name}.java`,
      `class ${name.at(-1)} {}`,
    ]);
    assert.deepEqual(namesIn(await open(Object.fromEntries(files))), ['A', 'B']);
  });

  it('follows links, and ends at their loops', async () => {
    const root = nodeFileSystem.realPath(fs.mkdtempSync(path.join(os.tmpdir(), 'wirelens é #')));
    try {
      const java = `${root}/src/main/java`;
      for (const dir of [`${java}/app`, `${root}/shared`]) fs.mkdirSync(dir, { recursive: true });
      fs.writeFileSync(`${root}/pom.xml`, POM);
      fs.writeFileSync(`${java}/app/A.java`, 'class A {}');
      fs.writeFileSync(`${root}/shared/B.java`, 'class B {}');
      const links = {
        [`${java}/app/up`]: root,
        [`${java}/alias`]: `${java}/app`,
        [`${java}/shared`]: `${root}/shared`,
        [`${root}/shared/self`]: `${root}/shared`,
      };
      for (const [link, target] of Object.entries(links)) fs.symlinkSync(target, link, 'junction');
      const { workspace, find } = await openHost({ ...hostWith({}), files: nodeFileSystem }, root);
      assert.deepEqual(
        [workspace.sourceFiles, find('A').location!.file, find('B').location!.file],
        [2, `${java}/app/A.java`, `${java}/shared/B.java`],
      );
    } finally {
      fs.rmSync(root, { recursive: true });
    }
  });
});
