import assert from 'node:assert/strict';
import fc from 'fast-check';
import { CHANGES_BETWEEN_FORGETTING } from '../../src/jvm/java-workspace';
import { SAMPLES } from './source/samples';
import { fieldTypes, hostWith, open, openHost, pathOf, POM, showBody } from './source/workspace';

const NOTHING = { project: false, changed: new Set() };
const MAIN = { project: false, changed: new Set(['/project#main']) };
const A = 'class A {\n  @SuppressWarnings(K.NAME) B b;\n  Object wired() { return new B(); }\n  void plain() { }\n}';
const FILES = { 'A.java': A, 'B.java': 'class B {}', 'K.java': 'interface K { String NAME = "one"; }' };

describe('JavaWorkspace after an edit', () => {
  it('only moves locations when no wiring fact changes', async () => {
    const { find, body, edit, classPath } = await open(FILES);
    const before = [classPath(), find('A'), body('A', 'wired')] as const;
    const edited = `// a comment\nimport java.util.List;\n\n${A.replace('plain() {', 'plain() { other(1);').replace('return', '\n return')}`;
    assert.deepEqual(edit('A.java', edited), NOTHING);
    [classPath(), find('A'), body('A', 'wired')].forEach((now, index) => assert.equal(now, before[index]));
    assert.deepEqual([before[1].fields[0]!.location!.line, before[2].steps[0]!.location!.line], [5, 7]);
  });

  it('takes a change to a class that nobody asked for as none', async () => {
    const { find, edit } = await open(FILES);
    find('A');
    assert.deepEqual(edit('B.java', 'class B { int more; }'), NOTHING);
    assert.deepEqual(fieldTypes(find('B')), ['int']);
  });

  it('takes a change to members that nobody asked for as none, and then gives them as they now are', async () => {
    const { find, edit } = await open(FILES);
    const [a, b] = [find('A'), find('B')];
    assert.deepEqual(fieldTypes(a), ['B']);
    assert.deepEqual(edit('B.java', 'class B { int more; }'), NOTHING);
    assert.deepEqual(edit('A.java', `\n${A.replace('plain()', 'renamed()')}`), NOTHING);
    assert.deepEqual(fieldTypes(b), ['int']);
    assert.deepEqual(
      a.methods.map(({ name, location }) => `${name} ${location!.line}`),
      ['wired 4', 'renamed 5'],
    );
  });

  it('renews a class once the annotations on its methods have been asked for and differ', async () => {
    const { find, edit } = await open(FILES);
    assert.deepEqual(find('A').methodAnnotations, []);
    assert.deepEqual(edit('A.java', A.replace('void plain', '@Deprecated void plain')), MAIN);
    assert.deepEqual(find('A').methodAnnotations, ['java.lang.Deprecated']);
  });

  it('renews the class path and the members of a class whose body was asked for, and nothing else', async () => {
    const { find, body, edit, classPath } = await open(FILES);
    const [path, a, b] = [classPath(), find('A'), find('B'), body('A', 'wired')];
    const [methodsOfA, methodsOfB] = [a.methods, b.methods];
    assert.deepEqual(edit('A.java', A.replace('new B()', 'null')), MAIN);
    assert.deepEqual([classPath() === path, find('A') === a, find('B') === b], [false, true, true]);
    assert.deepEqual([a.methods === methodsOfA, b.methods === methodsOfB], [false, true]);
    assert.deepEqual(showBody(body('A', 'wired')), ['return null']);
  });

  it('renews a class whose header has changed', async () => {
    const { find, edit } = await open(FILES);
    const before = find('B');
    assert.deepEqual(edit('B.java', '@Deprecated class B {}'), MAIN);
    assert.deepEqual([before.annotations.length, find('B').annotations.length], [0, 1]);
  });

  it('follows a constant into the classes that use it', async () => {
    const { find, edit } = await open(FILES);
    assert.equal(find('A').fields[0]!.annotations[0]!.values.value, 'one');
    assert.deepEqual(edit('K.java', FILES['K.java'].replace('one', 'two')), MAIN);
    assert.equal(find('A').fields[0]!.annotations[0]!.values.value, 'two');
  });

  it('follows it also if the edited file was parsed further before the notice came', async () => {
    const { host, workspace, find } = await open(FILES);
    assert.equal(find('A').fields[0]!.annotations[0]!.values.value, 'one');
    // The text that was read last is kept, so another must come between.
    assert.deepEqual(find('B').methods, []);
    host.contents.set(pathOf('K.java'), FILES['K.java'].replace('one', 'two'));
    assert.deepEqual(find('K').methods, []);
    workspace.fileChanged(pathOf('K.java'));
    workspace.refresh();
    assert.equal(find('A').fields[0]!.annotations[0]!.values.value, 'two');
  });

  it('keeps an import that is misplaced in a class, whichever part of the file is parsed first', async () => {
    const { find, edit } = await open(FILES);
    edit('B.java', 'class B { import java.util.List;\n List<String> all; }');
    assert.deepEqual(fieldTypes(find('B')), ['java.util.List<java.lang.String>']);
  });

  it('gives a value a location only while it is written out', async () => {
    const returning = (value: string) => `class B { int size() { return ${value}; } }`;
    const { body, edit } = await open({ 'B.java': returning('0') });
    const isLocated = () => 'location' in body('B', 'size').returns[0]!;
    assert.ok(isLocated());
    edit('B.java', returning('+0'));
    assert.ok(!isLocated());
    edit('B.java', returning('0'));
    assert.ok(isLocated());
  });

  it('resolves names again when a class goes and comes', async () => {
    const { find, edit } = await open(FILES);
    const isFound = () => !('unresolved' in find('A').fields[0]!.type);
    assert.deepEqual([isFound(), edit('B.java', undefined), isFound()], [true, MAIN, false]);
    assert.deepEqual([edit('other/New.java', 'class B {}'), isFound()], [MAIN, true]);
  });

  it('follows a folder that is deleted', async () => {
    const { host, workspace, classPath } = await open({ ...FILES, 'sub/C.java': 'class C {}' });
    assert.ok(classPath().find('C'));
    host.contents.delete(pathOf('sub/C.java'));
    workspace.fileChanged(pathOf('sub'));
    assert.deepEqual([workspace.refresh(), classPath().find('C'), workspace.sourceFiles], [MAIN, undefined, 3]);
  });

  it('counts a new mention of an identifier that was asked for, outside comments', async () => {
    const { sources, edit } = await open(FILES);
    assert.deepEqual(sources().mentioning('getBean'), []);
    assert.deepEqual(edit('B.java', 'class B { /* getBean */ }'), NOTHING);
    assert.deepEqual(edit('B.java', 'class B { void f() { c.getBean(); } }'), MAIN);
    assert.deepEqual(
      sources()
        .mentioning('getBean')
        .map(({ name }) => name),
      ['B'],
    );
  });

  it('forgets, after many changes, the identifiers that are not asked for again', async () => {
    const { sources, find, edit } = await open(FILES);
    sources().mentioning('halfTyped');
    for (let change = 0; change < CHANGES_BETWEEN_FORGETTING; change++) {
      assert.equal(find('B').fields.length, Math.min(change, 1));
      assert.deepEqual(edit('B.java', `class B { int n${change}; }`), MAIN);
    }
    sources().mentioning('getBean');
    assert.deepEqual(edit('K.java', `${FILES['K.java'].slice(0, -1)} int halfTyped = 0; }`), NOTHING);
    assert.deepEqual(edit('K.java', `${FILES['K.java'].slice(0, -1)} int getBean = 0; }`), MAIN);
  });

  it('counts only the resources that were asked for', async () => {
    const { classPath, edit } = await open(FILES);
    assert.deepEqual(classPath().resources('app.yml'), []);
    assert.deepEqual(edit('/project/src/main/resources/index.html', '<p>'), NOTHING);
    assert.deepEqual(edit('/project/src/main/resources/app.yml', 'a: 1'), MAIN);
    assert.equal(classPath().resources('app.yml')[0]!.text(), 'a: 1');
  });

  it('follows lombok.config', async () => {
    const { find, edit } = await open({ 'A.java': '@lombok.Data class A { int a; }' });
    assert.equal(find('A').constructors[0]!.parameters.length, 0);
    assert.deepEqual(edit('/project/lombok.config', 'lombok.fieldDefaults.defaultFinal = true'), MAIN);
    assert.equal(find('A').constructors[0]!.parameters.length, 1);
  });

  it('loads the project again for a build file, and keeps its classes', async () => {
    const { workspace, find, edit } = await open(FILES);
    const a = find('A');
    assert.equal(edit('/project/pom.xml', POM.replace('app', 'renamed')).project, true);
    assert.deepEqual([workspace.project().modules[0]!.name, find('A') === a], ['renamed', true]);
  });

  it('renews the class path of the tests with that of the main sources', async () => {
    const { workspace, edit } = await open({
      ...FILES,
      '/project/src/test/java/T.java': 'class T extends B {} class U extends T {}',
    });
    const tests = () => workspace.classPath(workspace.project().modules[0]!.test);
    const before = tests();
    assert.deepEqual(
      before.subtypesOf('B').map(({ name }) => name),
      ['T', 'U'],
    );
    edit('B.java', undefined);
    assert.notEqual(tests(), before);
    assert.ok(tests().find('T')!.superclass!.unresolved);
  });

  it('gives what a fresh workspace gives, after any edits', async () => {
    const words = [
      '',
      '\n',
      ' ',
      '}',
      '{',
      '"',
      '/* */',
      'static ',
      '@Tag ',
      'class Part {}',
      'class List {}',
      'String PREFIX = "p";',
      ' extends Shop',
    ];
    const step = fc.record({
      file: fc.constantFrom(...Object.keys(SAMPLES)),
      action: fc.constantFrom('type', 'type', 'type', 'restore', 'delete'),
      gap: fc.nat(),
      removed: fc.constantFrom(0, 0, 1, 12),
      word: fc.constantFrom(...words),
    });
    const property = fc.asyncProperty(fc.array(step, { minLength: 1, maxLength: 5 }), async (steps) => {
      const files: Record<string, string> = { ...SAMPLES };
      const live = await open(files);
      for (const { file, action, gap, removed, word } of steps) {
        const before = live.everything();
        const text = files[file] ?? '';
        const at = text.indexOf(' ', gap % (text.length + 1)) + 1;
        if (action === 'delete') Reflect.deleteProperty(files, file);
        else files[file] = action === 'restore' ? SAMPLES[file]! : text.slice(0, at) + word + text.slice(at + removed);
        const { changed } = live.edit(file, files[file]);
        const fresh = (await open(files)).everything();
        assert.deepEqual(changed.size === 0 ? before : live.everything(), fresh);
      }
    });
    await fc.assert(property, { seed: 9, numRuns: 30 });
  });
});

describe('the cache of Java sources', () => {
  const reopen = async (host: ReturnType<typeof hostWith>) => {
    const read: string[] = [];
    const readText = (file: string) => (read.push(file), host.files.readText(file));
    const opened = await openHost({ ...host, files: { ...host.files, readText } });
    const answers = opened.everything();
    opened.workspace.flush();
    return { answers, read: new Set(read.filter((file) => file.endsWith('.java'))) };
  };

  it('gives the same answers without reading a source', async () => {
    const host = hostWith(SAMPLES);
    const [cold, warm] = [await reopen(host), await reopen(host)];
    assert.deepEqual(warm, { answers: cold.answers, read: new Set() });
  });

  it('reads only the file that changed', async () => {
    const host = hostWith(FILES);
    await reopen(host);
    host.contents.set(pathOf('B.java'), 'class B { int n; }');
    assert.deepEqual((await reopen(host)).read, new Set([pathOf('B.java')]));
  });

  it('keeps what it knew of the other files when it is written a second time', async () => {
    const host = hostWith(FILES);
    await reopen(host);
    const { workspace, find, edit } = await openHost(host);
    assert.equal(find('K').fields.length, 1);
    workspace.flush();
    edit('B.java', 'class B { int n; }');
    workspace.flush();
    assert.deepEqual((await reopen(host)).read, new Set([pathOf('B.java')]));
  });

  it('keeps nothing that it parsed from a newer text than it scanned', async () => {
    const { host, workspace, sources, find } = await open(FILES);
    sources().has('B');
    host.contents.set(pathOf('B.java'), 'class B { int unsaved; }');
    find('B');
    workspace.flush();
    host.contents.set(pathOf('B.java'), FILES['B.java']);
    assert.deepEqual((await openHost(host)).find('B').fields, []);
  });
});
