import assert from 'node:assert/strict';
import Ajv from 'ajv';
import fc from 'fast-check';
import fs from 'node:fs';
import path from 'node:path';
import schema from '../../schemas/wirelens.schema.json';
import { CODES } from '../../src/model/problem';
import { readConfig } from '../../src/service/config/config';
import { ROOT } from '../support/fixture';
import { memoryHost } from '../support/memory-host';
import { at, report, scriptedService } from './scripted';

const read = (text: string) => readConfig(memoryHost({ [`${ROOT}/wirelens.json`]: text }).files, ROOT);
const complaints = (text: string) =>
  read(text).problems.map(({ location, message }) => `${location.column}: ${message}`);

describe('wirelens.json', () => {
  it('reaches the analysers, below what the user chose', async () => {
    const config = { profiles: ['dev'], contexts: { app: { properties: { port: 80, on: true } } }, maxDependencies: 3 };
    const { service, requests } = scriptedService({ 'wirelens.json': JSON.stringify(config) }, () => []);
    service.configure({ profiles: ['prod'] });
    await service.analyse();
    const { profiles, defaults, contexts, maxDependencies } = requests[0]!;
    assert.deepEqual([profiles, defaults?.profiles, maxDependencies], [['prod'], ['dev'], 3]);
    assert.deepEqual(contexts?.app?.properties, { port: '80', on: 'true' });
  });

  it('sets severities and exclusions, and is read again when it changes', async () => {
    const found = [{}, { code: 'field-injection' }, { code: 'service-locator' }, { location: at(1, 'old/B.java') }];
    const { service } = scriptedService({}, () => [report('app', found)]);
    assert.equal((await service.analyse()).problems.length, 4);
    const severities = { 'missing-bean': 'warning', 'service-locator': 'info' };
    service.setDocument(`${ROOT}/wirelens.json`, JSON.stringify({ advice: false, severities, exclude: ['old'] }));
    const { problems } = await service.analyse();
    assert.deepEqual(
      problems.map(({ code, severity }) => [code, severity]),
      Object.entries(severities),
    );
  });

  it('excludes what a glob matches and all below it', () => {
    const { isExcluded } = read('{ "exclude": ["./legacy/", "**/gen", "*.xml"], /* a comment */ }');
    const paths = ['legacy', 'legacy/a/B.java', 'a/gen/C.java', 'beans.xml', 'a/legacy', 'a/beans.xml', 'general'];
    assert.deepEqual(
      paths.filter((each) => isExcluded(`${ROOT}/${each}`)),
      paths.slice(0, 4),
    );
  });

  for (const [text, expected] of [
    ['{"severity": {}}', '2: `severity` is not a known key here. Did you mean `severities`?'],
    ['{"severities": {"missing-bean": "warn"}}', '33: `missing-bean` cannot have this value. Did you mean `warning`?'],
    [
      '{"severities": {"missing-bean": 2}}',
      '33: `missing-bean` cannot have this value. Use one of `error`, `warning`, `info`, `off`.',
    ],
    ['{"profiles": "dev"}', '14: `profiles` must be a list.'],
    ['{"profiles": [""]}', '15: An entry of `profiles` must not be empty.'],
    ['{"maxDependencies": 0}', '21: `maxDependencies` must be at least 1.'],
    ['{"externalBeans": [{}]}', '20: An entry of `externalBeans` needs `type`.'],
    ['[]', '1: The configuration must be an object.'],
    ['{"advice": true "x"}', '17: wirelens.json is not valid JSON: comma expected.'],
    ['['.repeat(200_000), '1: wirelens.json is ignored: it is nested too deeply.'],
  ]) {
    it(`complains about ${text!.slice(0, 45)}`, () => assert.deepEqual(complaints(text!), [expected]));
  }

  it('keeps the valid rest', () => {
    const { severities } = read('{"severities": {"missing": "off", "scope-mismatch": "error"}, "__proto__": 1}');
    assert.deepEqual(severities, { 'scope-mismatch': 'error' });
  });

  it('offers the key that was meant, and knows the contexts', async () => {
    const text = '{"exclud": [], "contexts": {"shop.Ap": {}}}';
    const { service } = scriptedService({ 'wirelens.json': text }, () => [report('shop.App')]);
    const { problems } = await service.analyse();
    assert.equal(problems[1]?.message, 'No context is named `shop.Ap`. Did you mean `shop.App`?');
    assert.equal((await service.fixes(problems)).get(problems[0]!)?.[0]?.edits[0]?.text, '"exclude"');
  });

  it('has a severity for every code', () =>
    assert.deepEqual(Object.keys(schema.properties.severities.properties), CODES));

  it('accepts the examples of the manual', () => {
    const page = fs.readFileSync(path.resolve(__dirname, '../../docs/configuration.md'), 'utf8');
    assert.deepEqual(
      [...page.matchAll(/```json\n([^]*?)```/g)].map(([, text]) => complaints(text!)),
      [[], []],
    );
  });

  it('accepts just what a JSON Schema validator does', () => {
    const isValid = new Ajv({ strict: false }).compile(schema);
    const key = fc.constantFrom(
      ...Object.keys(schema.properties),
      'type',
      'name',
      'components',
      'injections',
      'missing-bean',
    );
    const values = [fc.constantFrom('', 'off', 'x', 0, 1, 1.5, true, null)];
    const config = fc.dictionary(key, fc.anything({ key, values, maxDepth: 3, maxKeys: 2 }), { maxKeys: 1 });
    const agrees = (text: string) => isValid(JSON.parse(text)) === (complaints(text).length === 0);
    fc.assert(
      fc.property(
        config.map((value) => JSON.stringify(value)),
        agrees,
      ),
      { seed: 1, numRuns: 1000 },
    );
  });
});
