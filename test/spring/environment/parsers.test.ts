import assert from 'node:assert/strict';
import fc from 'fast-check';
import type { ParsedFile } from '../../../src/spring/environment/parsed-file';
import { parseProperties } from '../../../src/spring/environment/properties-parser';
import { MAX_YAML_DEPTH } from '../../../src/spring/environment/yaml-documents';
import { parseYaml } from '../../../src/spring/environment/yaml-parser';

const values = (parsed: ParsedFile) =>
  'error' in parsed
    ? `${parsed.location.line}: ${parsed.error}`
    : parsed.documents.map((document) => Object.fromEntries(document.map(({ key, value }) => [key, value])));
const yaml = (text: string) => values(parseYaml('/a.yml', text));
const properties = (text: string, dialect: 'boot' | 'java' = 'boot') =>
  values(parseProperties('/a.properties', text, dialect));

describe('parseProperties', () => {
  it('reads separators, escapes and continued lines', () => {
    assert.deepEqual(properties('a:1\r\n b  2 \rc\\ d=\\u00e9\\t\ne=x\\\n  #y\\\\\n# no\\\nf'), [
      { a: '1', b: '2 ', 'c d': 'é\t', e: 'x#y\\', f: '' },
    ]);
  });

  it('has documents and list shorthand only for Boot', () => {
    const text = 'a=1\n#---\nb[]=x, y';
    assert.deepEqual(properties(text), [{ a: '1' }, { 'b[0]': 'x', 'b[1]': 'y' }]);
    assert.deepEqual(properties(text, 'java'), [{ a: '1', 'b[]': 'x, y' }]);
  });

  it('takes a separator beside a comment, or an indented one, as a comment', () => {
    for (const middle of ['# c\n#---', '#---\n# c', ' #---', '#----']) {
      assert.deepEqual(properties(`a=1\n${middle}\nb=2`), [{ a: '1', b: '2' }], middle);
    }
  });

  it('names the line of a broken Unicode escape', () => {
    assert.match(String(properties('a=1\ndir=C:\\users')), /^2: .*four hexadecimal digits/);
  });
});

describe('parseYaml', () => {
  it('flattens mappings, sequences and documents', () => {
    assert.deepEqual(yaml('a:\n  "[b.c]": 1\n  d:\n  - e: x\n  - [y]\n---\n---\nf:'), [
      { 'a[b.c]': '1', 'a.d[0].e': 'x', 'a.d[1][0]': 'y' },
      { f: '' },
    ]);
  });

  it('takes any line ending', () => {
    for (const end of ['\n', '\r\n', '\r']) assert.deepEqual(yaml(['# c', 'a:', '  b: 1'].join(end)), [{ 'a.b': '1' }]);
  });

  it('accepts later lines of a string or list at any indentation, as SnakeYAML does', () => {
    assert.deepEqual(yaml('a:\n  b: "x\n  y"\n  c: [1,\n2]\n  d: \'z\'# e'), [
      { 'a.b': 'x y', 'a.c[0]': '1', 'a.c[1]': '2', 'a.d': 'z' },
    ]);
  });

  it('does not call a file broken for needing too many such repairs', () => {
    const parsed = parseYaml('/a.yml', Array.from({ length: 60 }, (_, i) => `k${i}: "x\ny"`).join('\n'));
    assert.ok('error' in parsed && parsed.doubtful);
  });

  it('names the line of a repeated key, a tab and a lost anchor', () => {
    assert.match(String(yaml('a: 1\nb: 2\na: 3')), /^3: the key `a` stands twice/);
    assert.match(String(yaml('a:\n\tb: 1')), /^2: tabs/);
    assert.match(String(yaml('a: 1\nb: *c')), /^2: no anchor `&c`/);
  });

  it('finds the first mistake in a long file, and none where a part of it ends', () => {
    const lines = Array.from({ length: 1500 }, (_, i) => `key${i}: ["a,\n  b", c]`);
    assert.equal(Object.keys(yaml(lines.join('\n'))[0]).length, 3000);
    for (const at of [0, 90, 1499]) {
      assert.match(String(yaml(lines.with(at, 'a: ]').join('\n'))), new RegExp(`^${2 * at + 1}: unexpected`));
    }
    assert.match(String(yaml(`a: [${'\\" '.repeat(70_000)}`)), /^1: flow sequence/);
  });

  it('refuses aliases that expand hugely or hold themselves', () => {
    const levels = Array.from({ length: 30 }, (_, i) => `l${i + 1}: &l${i + 1} [*l${i}, *l${i}, *l${i}]`);
    assert.match(String(yaml(['l0: &l0 x', ...levels].join('\n'))), /expands to more than/);
    assert.match(String(yaml('a: &a\n  b: *a')), /nested more than/);
    assert.match(String(yaml('a: &a\n  <<: *a')), /nested more than/);
  });

  it('names a key that is a collection as it is written, however deep', () => {
    assert.deepEqual(yaml('a:\n  [b.c]: 1'), [{ 'a[[b.c]]': '1' }]);
    assert.deepEqual(yaml('? '.repeat(40)), [{ [`[${'? '.repeat(39).trim()}]`]: '' }]);
  });

  it('bounds nesting', () => {
    const nested = (depth: number) => yaml(`a: ${'['.repeat(depth)}${']'.repeat(depth)}`);
    assert.equal(typeof nested(MAX_YAML_DEPTH - 1), 'object');
    assert.equal(typeof nested(MAX_YAML_DEPTH + 5), 'string');
    assert.equal(typeof nested(20_000), 'string');
  });
});

describe('a config file cut anywhere', () => {
  const samples = [
    {
      parse: (text: string) => parseYaml('/a', text),
      text: 'a: &a\n  b: "x\n  y"\n  c: [1, {d: 2}]\n---\ne: |\n  f\ng: {<<: *a}\n',
    },
    { parse: (text: string) => parseProperties('/a', text, 'boot'), text: 'a=\\u00e9\\\n  b\r\n#---\nc[]=1,2\n' },
  ];

  for (const { parse, text } of samples) {
    it(`gives places inside the text: ${JSON.stringify(text.slice(0, 8))}`, () => {
      fc.assert(
        fc.property(fc.nat(text.length), fc.nat(text.length), (from, to) => {
          const cut = text.slice(0, from) + text.slice(Math.max(from, to));
          const parsed = parse(cut);
          const places = 'error' in parsed ? [parsed.location] : parsed.documents.flat().map((it) => it.location!);
          return places.every(({ line, endLine }) => line >= 1 && endLine <= cut.split(/\r\n?|\n/).length);
        }),
        { seed: 1, numRuns: 300 },
      );
    });
  }
});
