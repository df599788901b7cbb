import assert from 'node:assert/strict';
import fc from 'fast-check';
import { parsePlainYaml } from '../../../src/spring/environment/plain-yaml';
import { parseYaml } from '../../../src/spring/environment/yaml-parser';

const USUAL = [
  '# A comment',
  'server:',
  '  port: "${PORT:8080}" # why',
  '  url: jdbc:h2:mem:a;b=c#d',
  '',
  '  404: off',
  '  "[/api/**]":',
  '    empty:',
  "    text: 'it''s'",
  '  paths:',
  '  - /a/*.js',
  '  - name: -1',
  '    more:',
  '      - "\\"x\\"\\n"',
  '---',
  'other: 1.10',
];

describe('parsePlainYaml', () => {
  it('reads a usual file as the full parser does, with any line ending', () => {
    for (const text of ['\n', '\r\n', '\r'].map((end) => USUAL.join(end))) {
      assert.deepEqual({ documents: parsePlainYaml('/a.yml', text) }, parseYaml('/a.yml', text));
    }
  });

  it('leaves other forms, and mistakes, to the full parser', () => {
    const others = ['a: &x 1', 'a: [1]', 'a: |\n  b', 'a: b\n  c', 'a: "b\n c"', '- a', 'a:\n  -\n  - b', 'a:\n  b'];
    const mistakes = ['a: 1\na: 2', 'a:\n\tb: 1', 'a: b: c', 'a:\n    b: 1\n  c: 2', 'a: 1\n- b', ' a: 1\nb: 2'];
    for (const text of [...others, ...mistakes]) assert.equal(parsePlainYaml('/a.yml', text), undefined, text);
  });

  it('never reads a file otherwise than the full parser', () => {
    const line = fc
      .tuple(
        fc.constantFrom('', '', '', ' ', '  ', '  ', '    '),
        fc.constantFrom('', '', '', '- '),
        fc.constantFrom('a:', 'b:', 'c:', 'd.e:', 'on:', '"[f]":', ''),
        fc.constantFrom('', '', '', ' # c', ' x', ' 010', ' "y" ', ' -z', ' a:b #c', '---'),
      )
      .map((parts) => parts.join(''));
    const texts = fc.sample(fc.array(line, { minLength: 2, maxLength: 5 }), { seed: 1, numRuns: 10_000 });
    const read = texts.map((lines) => lines.join('\n')).filter((text) => parsePlainYaml('/a.yml', text));
    assert.ok(read.length > 500);
    for (const text of read) assert.deepEqual({ documents: parsePlainYaml('/a', text) }, parseYaml('/a', text), text);
  });
});
