import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { zipSync } from 'fflate';
import { scratchFolders } from '../support/scratch';
import { applicationFiles, source } from './application';

const CLI = path.resolve(__dirname, '../../dist/cli.js');
const HEAP_MB = 256;
const TIME_LIMIT_MS = 50_000;

/** Every project has a second application with this fault, to show that the rest is still analysed. */
const WITNESS = source('Witness', '@Configuration class Witness { @Bean void nothing() {} }');

describe('bad input, under a cap on memory and time', () => {
  const scratch = scratchFolders();

  function check(files: Record<string, string | Uint8Array>, prepare?: (dir: string) => string[] | undefined) {
    const within = (folder: string, each: object) =>
      Object.entries(each).map(([name, text]) => [`${folder}/${name}`, text]);
    const witness = Object.entries({ ...applicationFiles(), ...WITNESS }).map(([name, text]) => [
      name.replace('shop', 'other'),
      text.replace(/\bshop\b/g, 'other'),
    ]);
    const dir = scratch(
      Object.fromEntries([
        ...within('bad', { ...applicationFiles(), ...files }),
        ...within('good', Object.fromEntries(witness)),
      ]),
    );
    const args = [
      `--max-old-space-size=${HEAP_MB}`,
      CLI,
      'check',
      dir,
      '--format',
      'json',
      ...(prepare?.(`${dir}/bad`) ?? []),
    ];
    const env = { ...process.env, HOME: dir, USERPROFILE: dir, XDG_CACHE_HOME: `${dir}/.cache` };
    const { status, stdout, stderr } = spawnSync(process.execPath, args, {
      env,
      encoding: 'utf8',
      timeout: TIME_LIMIT_MS,
      maxBuffer: 2 ** 28,
    });
    assert.equal(status, 1, stderr);
    const { problems, summary } = JSON.parse(stdout);
    assert.ok(summary.complete, stderr);
    assert.ok(problems.some(({ file, severity }) => file.endsWith('Witness.java') && severity === 'error'));
    const own = problems.filter(({ file, severity }) => file.startsWith('bad/') && severity !== 'info');
    return { problems: own, said: [stderr, ...own.map(({ file, message }) => `${file}: ${message}`)].join('\n') };
  }

  it('names a binary, an oversized and an unreadable source file', () => {
    const { said, problems } = check(
      { 'src/main/java/shop/Binary.java': Buffer.alloc(99), 'src/main/java/shop/Huge.java': '' },
      (dir) => {
        fs.truncateSync(`${dir}/src/main/java/shop/Huge.java`, 2 ** 30);
        fs.symlinkSync('Loop.java', `${dir}/src/main/java/shop/Loop.java`);
        return undefined;
      },
    );
    assert.match(said, /Binary\.java.*binary/);
    assert.match(said, /Huge\.java.*larger than/);
    assert.deepEqual(
      problems.filter(({ severity }) => severity === 'error'),
      [],
    );
  });

  it('survives cyclic inheritance, annotations, imports and constants', () => {
    const body = `@Service class A extends B { A(I i) {} } class B extends A {}
      interface I extends J {} interface J extends I {} @Service class K implements J {}
      @Y @interface X {} @X @interface Y {} @X class C {}
      @Configuration @Import(E.class) class D {} @Configuration @Import(D.class) class E {}
      @Service(F.ONE) class F<T extends T> { static final String ONE = F.TWO, TWO = F.ONE; @Autowired T t; }`;
    const { said } = check(source('Cycles', body));
    assert.match(said, /Cycles\.java/);
  });

  it('names POMs that are parents of each other', () => {
    const pom = (name: string, parent: string, where: string) =>
      `<project><parent><groupId>g</groupId><artifactId>${parent}</artifactId><version>1</version><relativePath>${where}</relativePath></parent><artifactId>${name}</artifactId></project>`;
    assert.match(
      check({ 'pom.xml': pom('a', 'b', 'b/pom.xml'), 'b/pom.xml': pom('b', 'a', '../pom.xml') }).said,
      /pom\.xml.*parent/,
    );
  });

  it('names a truncated jar and one whose entry expands hugely', () => {
    const bomb = Buffer.from(zipSync({ 'lib/Big.class': new Uint8Array(80 * 2 ** 20) }, { level: 1 }));
    const { said } = check(
      {
        ...source('User', '@Service class User extends lib.Big {}'),
        'cut.jar': bomb.subarray(0, 5000),
        'bomb.jar': bomb,
      },
      (dir) => ['--classpath', `${dir}/*`],
    );
    assert.match(said, /cut\.jar/);
    assert.match(said, /bomb\.jar/);
  });

  it('names YAML whose aliases expand hugely', () => {
    const levels = Array.from(
      { length: 12 },
      (_, level) => `k${level + 1}: &k${level + 1} [${Array(9).fill(`*k${level}`)}]`,
    );
    const { said } = check({ 'src/main/resources/application.yml': ['k0: &k0 [x]', ...levels].join('\n') });
    assert.match(said, /application\.yml/);
  });

  it('reads no external entity', () => {
    const beans = `<!DOCTYPE beans [<!ENTITY secret SYSTEM "secret.txt">]>
      <beans xmlns="http://www.springframework.org/schema/beans"><alias name="&secret;" alias="a"/></beans>`;
    const { said } = check({
      ...source('Xml', '@Configuration @ImportResource("classpath:beans.xml") class Xml {}'),
      'src/main/resources/beans.xml': beans,
      'src/main/resources/secret.txt': 'swordfish',
    });
    assert.match(said, /beans\.xml/);
    assert.doesNotMatch(said, /swordfish/);
  });

  it('survives deep nesting in Java, YAML and XML', () => {
    const nested = (open: string, middle: string, close: string) => open.repeat(50_000) + middle + close.repeat(50_000);
    const { said } = check({
      ...source('Classes', `@Service ${nested('class A { ', '', '}')}`),
      ...source('Types', `@Service class Types { @Autowired ${nested('List<', 'String', '>')} all; }`),
      ...source(
        'Values',
        `@Service(${nested('(', '"a"', ')')}) @ImportResource("classpath:beans.xml") class Values {}`,
      ),
      'src/main/resources/application.yml': `a: ${nested('[', '', ']')}`,
      'src/main/resources/beans.xml': nested('<beans>', '', '</beans>'),
    });
    assert.match(said, /application\.yml/);
  });

  it('survives a type whose name has 100,000 parts', () => {
    const text = `package shop; @org.springframework.stereotype.Service class A { A(${'part.'.repeat(100_000)}B b) {} }`;
    assert.deepEqual(check({ 'src/main/java/shop/A.java': text }).problems, []);
  });

  it('survives a broken declaration of thousands of lines', () => {
    const lines = 'Class<?>[] types() default { int[] ranks() default {1, 2 << 3}";\n'.repeat(4000);
    const files = {
      'src/main/java/shop/Tag.java': `package shop; @interface Tag {\nint[] ranks() default {1}";\n${lines}`,
      ...source('A', '@Service @Tag class A {}'),
    };
    assert.deepEqual(check(files).problems, []);
  });

  it('walks a chain of 10,000 beans, and finds the cycle that closes it', () => {
    const link = (index: number) => `@Service class B${index} { B${index}(B${(index + 1) % 10_000} next) {} }`;
    const parts = Array.from({ length: 100 }, (_, part) =>
      source(`Part${part}`, Array.from({ length: 100 }, (_, index) => link(100 * part + index)).join('\n')),
    );
    assert.deepEqual(
      check(Object.assign({}, ...parts)).problems.map(({ code }) => code),
      ['circular-dependency'],
    );
  });
});
