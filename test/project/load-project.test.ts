import assert from 'node:assert/strict';
import fs from 'node:fs';
import { nodeFileSystem } from '../../src/node/file-system';
import { isBuildFile } from '../../src/project/load-project';
import { resolvePath } from '../../src/project/paths';
import { Scratch, writeFiles } from '../oracle/scratch';
import { memoryHost } from '../support/memory-host';
import { AGGREGATE, GROUP, needs, pom, repository, tags } from './poms';
import { classpathOf, hostWith, load, loadFrom, missingOf, REPOSITORY } from './workspace';

const rootsOf = ({ modules }: ReturnType<typeof load>) => modules.flatMap(({ main }) => main.sourceRoots);

describe('Finding projects', () => {
  it('finds none where there is no Java', () => {
    assert.deepEqual(load({ 'package.json': '{}', 'src/main.ts': '' }).modules, []);
  });

  it('finds unrelated ones side by side', () => {
    const { modules } = load({
      'a/pom.xml': pom('a:1'),
      'b/build.gradle': '',
      'c/src/main/java/shop/App.java': 'package shop;',
    });
    assert.deepEqual(
      modules.map(({ buildFile }) => buildFile),
      ['/work/a/pom.xml', '/work/b/build.gradle', undefined],
    );
  });

  it('leaves out build output, node_modules, hidden and excluded folders, and POMs among the sources', () => {
    const strays = ['target/copy', 'node_modules/x', '.history', 'src/test/resources', 'old'];
    const files = Object.fromEntries(strays.map((dir) => [`${dir}/pom.xml`, pom('stray:1')]));
    const { modules } = loadFrom(
      hostWith({ 'pom.xml': pom('app:1'), ...files }),
      '/work',
      (path) => path === '/work/old',
    );
    assert.deepEqual(
      modules.map(({ name }) => name),
      ['app'],
    );
  });

  it('finds a module that a POM lists wherever it is, unless it is excluded', () => {
    const listed = ['build/a', 'src/b', 'old/c'];
    const host = hostWith({
      'pom.xml': pom('all:1', AGGREGATE, `<modules>${listed.map((module) => tags({ module })).join('')}</modules>`),
      ...Object.fromEntries(listed.map((dir) => [`${dir}/pom.xml`, pom(`${dir.at(-1)}:1`)])),
    });
    const { modules } = loadFrom(host, '/work', (path) => path === '/work/old');
    assert.deepEqual(
      modules.map(({ name }) => name),
      ['a', 'b'],
    );
  });

  it('takes a package called build or target for sources, and such a folder for output', () => {
    const project = load({
      'code/org/build/target/A.java': '/* package x; */\npackage org.build.target;',
      'out/production/org/B.java': 'package org;',
    });
    assert.deepEqual(rootsOf(project), ['/work/code']);
  });

  it('makes a module of sources with no build file, with their jars, and says that its libraries are not known', () => {
    const { only } = load({
      'src/shop/App.java': 'package shop;',
      'test/shop/AppTest.java': 'package shop;',
      'WebContent/WEB-INF/lib/spring.jar': '',
    });
    assert.deepEqual([only.main.sourceRoots, only.webRoot], [['/work/src'], '/work/WebContent']);
    assert.ok(only.test.sourceRoots.includes('/work/test'));
    assert.ok(only.main.resourceRoots.some(({ dir, includes }) => dir === '/work/src' && includes('beans.xml')));
    assert.deepEqual(classpathOf(only.main), ['spring']);
    assert.deepEqual(missingOf(only.main), ['the libraries of work, which has no build file']);
  });

  it('follows a link once, and no loop', function () {
    if (process.platform === 'win32') this.skip();
    const scratch = new Scratch();
    writeFiles(scratch.dir, [
      ['elsewhere/pom.xml', pom('linked:1')],
      ['work/a/pom.xml', pom('a:1')],
    ]);
    for (const [link, target] of [
      ['work/a/up', '..'],
      ['work/b', '../elsewhere'],
      ['work/c', '../elsewhere'],
      ['work/self', 'self'],
    ]) {
      fs.symlinkSync(target, `${scratch.dir}/${link}`);
    }
    const { modules } = loadFrom({ ...memoryHost(), files: nodeFileSystem }, `${scratch.dir}/work`);
    scratch.remove();
    assert.deepEqual(
      modules.map(({ name }) => name),
      ['a', 'linked'],
    );
  });

  it('prefers Maven to Gradle in one folder, unless only Gradle has its libraries', () => {
    const both = { 'pom.xml': pom('app:1', needs('a:1')), 'build.gradle': `dependencies { api '${GROUP}:b:1' }` };
    const chosen = (jars: Record<string, string>) => load({ ...both, ...repository(REPOSITORY, jars) }).only.buildFile;
    assert.deepEqual([{}, { 'a:1': '', 'b:1': '' }, { 'b:1': '' }].map(chosen), [
      '/work/pom.xml',
      '/work/pom.xml',
      '/work/build.gradle',
    ]);
  });

  it('works on Windows paths', () => {
    const { only } = loadFrom(memoryHost({ 'c:/a b/pom.xml': pom('app:1') }), 'c:/a b');
    assert.deepEqual(only.main.sourceRoots, ['c:/a b/src/main/java']);
    assert.deepEqual(
      [resolvePath('c:/a', 'D:\\jars\\'), resolvePath('//host/share/a', '../b')],
      ['D:/jars', '//host/share/b'],
    );
  });

  it('knows build files by their names', () => {
    const names = ['pom.xml', 'gradle/x.gradle.kts', 'gradle/libs.versions.toml', '.mvn/maven.config', 'beans.xml'];
    assert.deepEqual(
      names.map((name) => isBuildFile(`/work/${name}`)),
      [true, true, true, true, false],
    );
  });
});

describe('The cached project', () => {
  function counted(files: Record<string, string>) {
    const host = hostWith(files);
    const read: string[] = [];
    const readText = (path: string) => (read.push(path), host.files.readText(path));
    return { ...host, read, files: { ...host.files, readText } };
  }

  it('is used, with its notices, without reading any POM', () => {
    const host = counted({
      'a/pom.xml': pom('a:1', needs('x:1')),
      'b/pom.xml': '<',
      ...repository(REPOSITORY, { 'x:1': '' }),
    });
    const first = loadFrom(host);
    host.read.length = 0;
    const second = loadFrom(host);
    assert.deepEqual([host.read, classpathOf(second.only.main), second.notices], [[], ['x-1'], first.notices]);
    assert.equal(second.notices.length, 1);
  });

  it('gives way to a changed POM, a downloaded jar and a new module', () => {
    const host = hostWith({ 'a/pom.xml': pom('a:1') });
    loadFrom(host);
    host.contents.set('/work/a/pom.xml', pom('a:1', needs('x:1')));
    assert.equal(missingOf(loadFrom(host).only.main).length, 1);
    for (const [file, text] of Object.entries(repository(REPOSITORY, { 'x:1': '' }))) host.contents.set(file, text);
    assert.deepEqual(classpathOf(loadFrom(host).only.main), ['x-1']);
    host.contents.set('/work/b/pom.xml', pom('b:1'));
    assert.equal(loadFrom(host).modules.length, 2);
  });

  it('is rebuilt when it is damaged', () => {
    const host = hostWith({ 'pom.xml': pom('a:1') });
    const cache = { read: () => Buffer.from('{"inputs"'), write() {} };
    assert.equal(loadFrom({ ...host, cache }).only.name, 'a');
  });
});
