import assert from 'node:assert/strict';
import { parsePlainYaml } from '../../../src/spring/environment/plain-yaml';
import { parseProperties } from '../../../src/spring/environment/properties-parser';
import { parseYaml } from '../../../src/spring/environment/yaml-parser';
import type { FuzzTarget } from '../target';

export const target: FuzzTarget = {
  seeds: () => [
    'a=b\\\n  c\r\n# d\n\n#---\ne[]=1, 2\nf\\ g:\\u00e9\n',
    'a: &a\n  b: "x\n  y"\n  c: [1, {d: 0x1F},\n2]\n---\ne: |\n  f\ng: &g {h: 1:30}\ni:\n  <<: [*g]\n  ? j\n  : !!str 1e3\n',
    'a:\n  b: x y # c\n  "[d]":\n  - e: \'f\'\n    g: "\\n"\n  - -1\n---\nh:\n',
  ],
  dictionary: [
    '#---\n',
    '---\n',
    '\\u',
    '\\\n',
    '<<: ',
    '&a ',
    '*a',
    '- ',
    ': ',
    '!!',
    '[',
    '{',
    '"',
    "'",
    '0b',
    '0x',
    '_',
    '.',
  ],
  run(input) {
    const text = new TextDecoder().decode(input);
    parseProperties('/a.properties', text, 'boot');
    const parsed = parseYaml('/a.yml', text);
    const documents = parsePlainYaml('/a.yml', text);
    if (documents) assert.deepEqual({ documents }, parsed);
  },
};
