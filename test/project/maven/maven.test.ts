import assert from 'node:assert/strict';
import { POM_LIMITS } from '../../../src/project/maven/pom';
import { AGGREGATE, GROUP, manages, needs, parent, pom, profiles, properties, repository, tags } from '../poms';
import { classpathOf, load, missingOf, REPOSITORY } from '../workspace';
import { LIBRARIES, SCENARIOS } from './scenarios';

const JARS = repository(REPOSITORY, LIBRARIES);
const words = (text = '') => text.split(' ').filter(Boolean);
const app = (...content: string[]) => ({ 'pom.xml': pom('app:1', ...content) });
const plugin = (artifactId: string, content: string) => tags({ plugin: tags({ artifactId }) + content });
const build = (...plugins: string[]) => tags({ build: tags({ plugins: plugins.join('') }) });
const run = (goal: string, configuration = '') =>
  tags({ executions: tags({ execution: tags({ goals: tags({ goal }), configuration }) }) });
const bootParent = (version: string) =>
  tags({ parent: tags({ groupId: 'org.springframework.boot', artifactId: 'spring-boot-starter-parent', version }) });

describe("Maven's classpath", () => {
  for (const [name, [content, main, test]] of Object.entries(SCENARIOS)) {
    it(name, () => {
      const { only } = load({ ...JARS, ...app(content) });
      assert.deepEqual(classpathOf(only.main), words(main));
      assert.deepEqual(classpathOf(only.test).sort(), ['work#main', ...words(main), ...words(test)].sort());
      assert.deepEqual(missingOf(only.test), []);
    });
  }

  it('takes a system dependency from its path', () => {
    const system = needs('own:1 scope=system systemPath=${project.basedir}/lib/own.jar');
    assert.deepEqual(classpathOf(load({ ...app(system), 'lib/own.jar': '' }).only.main), ['own']);
    assert.deepEqual(missingOf(load(app(system)).only.main), [`${GROUP}:own:1`]);
  });

  it('names each jar, POM, parent and BOM that is not there', () => {
    const files = repository(REPOSITORY, { 'no-jar:1': '', 'no-pom:1': '', 'orphan:1': parent('lost:1') });
    const present = Object.entries(files).filter(([file]) => !/no-jar-1\.jar|no-pom-1\.pom/.test(file));
    const wanted = needs('no-jar:1', 'no-pom:1', 'orphan:1', 'unversioned', 'for-tests:1 scope=test');
    const { only } = load({ ...Object.fromEntries(present), ...app(manages('bom:9 type=pom scope=import'), wanted) });
    assert.deepEqual(classpathOf(only.main), ['no-pom-1', 'orphan-1']);
    assert.deepEqual(
      missingOf(only.main),
      ['bom:9', 'no-jar:1', 'no-pom:1', 'lost:1', 'unversioned'].map((name) => `${GROUP}:${name}`),
    );
    assert.ok(missingOf(only.test).includes(`${GROUP}:for-tests:1`));
  });

  it('is incomplete with an overlay', () => {
    const { only } = load({ ...JARS, ...app(needs('near:1 type=war')) });
    assert.deepEqual([classpathOf(only.main), missingOf(only.main)], [[], [`the overlay ${GROUP}:near:1`]]);
  });

  it('follows settings.xml and .mvn/maven.config', () => {
    const chosen = profiles(
      ['a', '', needs('leaf:${wanted}')],
      ['b', '', needs('other:1')],
      ['c', '', needs('near:1')],
    );
    const { only, buildFiles } = load({
      ...repository('/home/user/jars', LIBRARIES),
      ...app(properties({ wanted: '1' }), chosen),
      '.mvn/maven.config': '# choices\n-P a,!c\n-Dwanted=3',
      '/home/user/.m2/settings.xml': tags({
        settings: tags({
          localRepository: '${user.home}/jars',
          activeProfiles: tags({ activeProfile: 'b' }) + tags({ activeProfile: 'c' }),
        }),
      }),
    });
    assert.deepEqual(classpathOf(only.main), ['leaf-3', 'other-1']);
    assert.deepEqual(buildFiles, ['/work/pom.xml', '/work/.mvn/maven.config']);
  });
});

describe("Maven's modules", () => {
  it('see only the modules that they depend on, and their libraries', () => {
    const child = (name: string, content = '') => pom(name, parent('root:${revision}'), content);
    const { modules, named } = load({
      ...JARS,
      'pom.xml': pom('root:${revision}', AGGREGATE, properties({ revision: '7' })),
      'core/pom.xml': child('core', needs('near:1')),
      'other/pom.xml': child('unrelated'),
      'web/pom.xml': child('web', needs('core:${project.version}', 'core:7 type=test-jar scope=test')),
    });
    assert.deepEqual(
      modules.map(({ name }) => name),
      ['core', 'unrelated', 'web'],
    );
    assert.deepEqual(classpathOf(named('web').main), ['core#main', 'near-1', 'leaf-1']);
    assert.equal(classpathOf(named('web').test).at(-1), 'core#test');
    assert.deepEqual(missingOf(named('web').test), []);
  });

  it('keep to their own project where two have the same coordinates', () => {
    const project = (dir: string) => ({
      [`${dir}/app/pom.xml`]: pom('app:1', needs('core:1')),
      [`${dir}/core/pom.xml`]: pom('core:1'),
    });
    const { modules } = load({ ...project('first'), ...project('second') });
    const [entry] = modules[2].main.dependencies().entries;
    assert.equal(entry.kind === 'sources' && entry.sourceSet, modules[3].main);
  });

  it("know Boot's version and what its parent does with an empty repository", () => {
    const { only } = load(app(bootParent('3.4.2'), properties({ stage: 'dev' })));
    assert.deepEqual(
      [only.bootVersion, only.frameworkVersion, only.javaVersion, only.keepsParameterNames],
      ['3.4.2', '6.2', 17, true],
    );
    const [resources, ...others] = only.main.resourceRoots;
    assert.deepEqual([resources.dir, others], ['/work/src/main/resources', []]);
    assert.deepEqual(['config/application-dev.yml', 'beans.xml'].map(resources.isFiltered), [true, false]);
    assert.ok(resources.includes('beans.xml'));
    assert.deepEqual(['stage', 'project.version', 'constructor'].map(only.buildProperty), ['dev', '1', undefined]);
    assert.deepEqual(missingOf(only.main), ['org.springframework.boot:spring-boot-starter-parent:3.4.2']);
  });

  it('tell whether javac keeps parameter names, and its processor options', () => {
    const compiler = (configuration: string) => build(plugin('maven-compiler-plugin', tags({ configuration })));
    const keeps = (...content: string[]) => load(app(...content)).only.keepsParameterNames;
    const options = compiler('<compilerArgs><arg>-parameters</arg><arg> -Amodel=spring </arg></compilerArgs>');
    assert.deepEqual(
      [keeps(), keeps(parent('lost:1')), keeps(options), keeps(compiler('<parameters>true</parameters>'))],
      [false, undefined, true, true],
    );
    assert.equal(keeps(bootParent('3.4.2'), compiler('<parameters>false</parameters>')), undefined);
    assert.deepEqual(load(app(options)).only.processorOptions, { model: 'spring' });
  });

  it('give their tests system properties', () => {
    const configuration = tags({
      argLine: '@{argLine} -Xmx1g -Da="x y"',
      systemPropertyVariables: tags({ b: '${project.artifactId}', c: '${unset}' }),
    });
    const { only } = load(app(build(plugin('maven-surefire-plugin', tags({ configuration })))));
    assert.deepEqual(only.testProperties, { a: 'x y', b: 'app', c: null });
  });

  it('have the source folders that the POM adds, and generated ones once they are there', () => {
    const files = app(
      build(
        plugin('build-helper-maven-plugin', run('add-source', '<sources><source>src/extra</source></sources>')),
        plugin('openapi-generator-maven-plugin', run('generate')),
      ).replace('<plugins>', '<sourceDirectory>src\\java</sourceDirectory><plugins>'),
    );
    const before = load(files).only;
    assert.deepEqual(before.main.sourceRoots, ['/work/src/java', '/work/src/extra']);
    assert.deepEqual(before.pendingGenerators, ['openapi-generator-maven-plugin']);
    const after = load({ ...files, 'target/generated-sources/api/src/main/java/a/b/C.java': 'package a.b;' }).only;
    assert.equal(after.main.sourceRoots.at(-1), '/work/target/generated-sources/api/src/main/java');
    assert.deepEqual(after.pendingGenerators, []);
  });

  it("belong to the module that compiles them, though they lie in an aggregator's folder", () => {
    const { only } = load({
      'pom.xml': pom('all:1', AGGREGATE, '<modules><module>app</module></modules>'),
      'app/pom.xml': pom('app:1', '<build><sourceDirectory>../src/main/java</sourceDirectory></build>'),
      'src/main/java/a/B.java': 'package a;',
    });
    assert.deepEqual([only.dir, only.main.sourceRoots], ['/work/app', ['/work/src/main/java']]);
  });

  it('select resources by Ant patterns, and filter them with the values of filter files', () => {
    const resource = tags({
      directory: 'conf',
      filtering: 'true',
      includes: '<include>**/*.xml</include><include>(all)/</include>',
      excludes: '<exclude>old/**</exclude>',
    });
    const settings = tags({ filters: tags({ filter: 'values.properties' }), resources: tags({ resource }) });
    const { only } = load({ ...app(tags({ build: settings })), 'values.properties': 'who=${project.artifactId}' });
    const { includes } = only.main.resourceRoots[0];
    assert.deepEqual(['a.xml', '(all)/b/c', 'old/a.xml', 'a.txt'].map(includes), [true, true, false, false]);
    assert.equal(only.buildProperty('who'), 'app');
  });
});

describe('A bad POM', () => {
  it('costs a notice, and its sources stay', () => {
    const { only, notices } = load({ 'pom.xml': '<project>\n<artifactId>app</project>' });
    assert.match(notices.join(), /^\/work\/pom\.xml: it is not well-formed XML: .*\(line 2\)/);
    assert.deepEqual(only.main.sourceRoots, ['/work/src/main/java']);
    assert.deepEqual(missingOf(only.main), ['the libraries of work, whose POM cannot be read']);
  });

  it('whose parents form a cycle is still a module', () => {
    const { only, notices } = load({
      'a/pom.xml': pom('a:1', parent('b:1')),
      'b/pom.xml': pom('b:1', parent('a:1'), AGGREGATE),
    });
    assert.match(notices.join(), /its parents form a cycle/);
    assert.deepEqual(missingOf(only.main), [`${GROUP}:a:1`]);
  });

  it('with BOMs that import one another, or too many parents, ends', () => {
    const importing = (other: string) => AGGREGATE + manages(`${other} type=pom scope=import`);
    const chain = Array.from({ length: POM_LIMITS.parents + 5 }, (_, i) => [`p${i}:1`, parent(`p${i + 1}:1`)]);
    const files = repository(REPOSITORY, {
      'a:1': importing('b:1'),
      'b:1': importing('a:1'),
      ...Object.fromEntries(chain),
    });
    const { notices } = load({ ...files, ...app(parent('p0:1'), manages('a:1 type=pom scope=import'), needs('x')) });
    assert.match(notices.join(), /its parents are more than 64/);
  });

  it('with properties that are circular or expand hugely leaves them unresolved', () => {
    const doubling = Array.from({ length: 60 }, (_, i) => [`p${i}`, `\${p${i + 1}}\${p${i + 1}}`]);
    const values = properties({ loop: '${loop}', ...Object.fromEntries(doubling), p60: 'x' });
    const [looping, huge] = missingOf(load(app(values, needs('a:${loop}', 'b:${p0}'))).only.main);
    assert.equal(looping, `${GROUP}:a:\${loop}`);
    assert.ok(huge.length < 2 * POM_LIMITS.valueCharacters);
  });

  it('with a chain of thousands of libraries overflows no stack', () => {
    const chain = Array.from({ length: 3000 }, (_, i) => [`l${i}:1`, i < 2999 ? needs(`l${i + 1}:1`) : '']);
    const { only } = load({ ...repository(REPOSITORY, Object.fromEntries(chain)), ...app(needs('l0:1')) });
    assert.equal(classpathOf(only.main).length, 3000);
  });
});
