import assert from 'node:assert/strict';
import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import AjvDraft4 from 'ajv-draft-04';
import fs from 'node:fs';
import { parseFixture, ROOT } from '../support/fixture';
import { memoryHost } from '../support/memory-host';
import { scratchFolders } from '../support/scratch';
import { APPLICATION, javaFile } from '../support/shop';
import { diskHost, onFixture, wirelens } from './run';
import { ADVISED, AMBIGUOUS, SOUND, WARNED } from './shop';

const CHECKOUT = 'src/main/java/shop/Checkout.java';

describe('wirelens check', () => {
  it('ends with 0 and a summary when all is well', async () => {
    const { status, stdout } = await onFixture(SOUND, 'check');
    assert.equal(stdout, '0 errors, 0 warnings. Checked 1 context, 4 beans, 1 injection point; 0 unknown.\n');
    assert.equal(status, 0);
  });

  it('ends with 1 and shows the code under an error', async () => {
    const { status, stdout } = await onFixture(AMBIGUOUS, 'check');
    const [head, source, marks, ...rest] = stdout.split('\n');
    assert.match(head!, /^src\/main\/java\/shop\/Checkout.java:3:20: error: .* \[ambiguous-bean\]$/);
    assert.deepEqual([source, marks], ['    3 |   Checkout(Payment payment) {}', '      |                    ^^^^^^^']);
    assert.match(rest.join('\n'), /= .*stripe.* \(src\/main\/java\/shop\/Payment.java:3:18\)/);
    assert.equal(status, 1);
  });

  it('has colour only when the terminal wants it', async () => {
    const host = memoryHost(parseFixture(AMBIGUOUS).files);
    assert.ok((await wirelens(host, ['check', ROOT], true)).stdout.includes('\u001b[31merror'));
    assert.ok(!(await wirelens(host, ['check', ROOT], false)).stdout.includes('\u001b'));
  });

  it('counts advice, and lists it when asked', async () => {
    assert.match((await onFixture(ADVISED, 'check')).stdout, /^Advice: 1 field-injection\. /);
    assert.match((await onFixture(ADVISED, 'check', '--advice')).stdout, /^\S+Cart.java:2:\d+: info: /);
  });

  it('allows warnings up to --max-warnings', async () => {
    const statusWith = async (...args: string[]) => (await onFixture(WARNED, 'check', ...args)).status;
    assert.equal(await statusWith(), 0);
    assert.equal(await statusWith('--max-warnings', '1'), 0);
    assert.equal(await statusWith('--max-warnings', '0'), 1);
    assert.equal(await statusWith('--max-warnings', '0', '--property', 'shop.name=a=b'), 0);
  });

  it('prints JSON with relative paths, related places and verified fixes', async () => {
    const [problem, ...others] = JSON.parse((await onFixture(AMBIGUOUS, 'check', '--format', 'json')).stdout).problems;
    const { code, severity, file, line, column, endLine, endColumn, contexts, related, fixes } = problem;
    assert.deepEqual(others, []);
    assert.deepEqual([code, severity, contexts], ['ambiguous-bean', 'error', ['shop.ShopApplication']]);
    assert.deepEqual([file, line, column, endLine, endColumn], [CHECKOUT, 3, 20, 3, 27]);
    assert.deepEqual(related.map((each) => each.line).sort(), [3, 4]);
    assert.deepEqual(fixes.find(({ title }) => title === 'Add @Qualifier("stripe")').edits, [
      { file: CHECKOUT, line: 3, column: 12, endLine: 3, endColumn: 12, text: '@Qualifier("stripe") ' },
    ]);
  });

  it('prints SARIF that its schema accepts', async () => {
    const schema = JSON.parse(
      fs.readFileSync(require.resolve('@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json'), 'utf8'),
    );
    const isValid = addFormats(new (schema.id ? AjvDraft4 : Ajv)({ strict: false, unicodeRegExp: false })).compile(
      schema,
    );
    const fixture = AMBIGUOUS + javaFile('My #1 Café', '@Service class Cart { @Autowired Stripe stripe; }');
    const log = JSON.parse((await onFixture(fixture, 'check', '--format', 'sarif')).stdout);
    assert.ok(isValid(log), JSON.stringify(isValid.errors));
    assert.ok(!isValid({ ...log, runs: [{ ...log.runs[0], results: [{ level: 'info' }] }] }));
    const { results, tool } = log.runs[0];
    assert.deepEqual(
      results.map(({ ruleIndex, level, locations }) => [
        tool.driver.rules[ruleIndex].id,
        level,
        locations[0].physicalLocation.artifactLocation.uri,
      ]),
      [
        ['ambiguous-bean', 'error', CHECKOUT],
        ['field-injection', 'note', 'src/main/java/shop/My%20%231%20Caf%C3%A9.java'],
      ],
    );
    assert.ok(results[0].fixes.length >= 2);
    assert.match(tool.driver.rules[0].shortDescription.text, /^Several beans fit/);
  });

  describe('with profiles', () => {
    const fixture = `${APPLICATION}${javaFile('Mailer', '@Service @Profile("dev") class Mailer {}\n@Service class Alerts { Alerts(Mailer mailer) {} }')}
-- src/main/resources/application.properties --
spring.profiles.active=dev
-- src/main/resources/application-prod.properties --
`;

    it('goes by the files, or by --profile', async () => {
      assert.equal((await onFixture(fixture, 'check')).status, 0);
      assert.equal((await onFixture(fixture, 'check', '--profile', 'prod')).status, 1);
      assert.equal((await onFixture(fixture, 'check', '--profile', 'prod, dev')).status, 0);
      assert.match((await onFixture(fixture, 'check', '--profile', 'prd')).stderr, /Did you mean `prod`\?/);
    });

    it('goes by wirelens.json, below --profile', async () => {
      const configured = `${fixture}-- wirelens.json --\n{ "profiles": ["prod"] }`;
      assert.equal((await onFixture(configured, 'check')).status, 1);
      assert.equal((await onFixture(configured, 'check', '--profile', 'dev')).status, 0);
    });

    it('tries them all with --all-profiles', async () => {
      const { status, stdout } = await onFixture(fixture, 'check', '--all-profiles');
      assert.match(stdout, /error: With `prod` \(not with `dev`\): /);
      assert.ok(stdout.includes('shop.ShopApplication\n  dev   no faults found\n  prod  1 error\n'));
      assert.equal(status, 1);
    });
  });

  describe('with a baseline', () => {
    const scratch = scratchFolders();

    it('excuses the recorded findings wherever their lines move, and no others', async () => {
      const files = Object.entries(parseFixture(AMBIGUOUS).files).map(([file, text]) => [
        file.slice(ROOT.length),
        text,
      ]);
      const dir = scratch(Object.fromEntries(files));
      const check = (...args: string[]) =>
        wirelens(diskHost(), ['check', dir, '--baseline', `${dir}/known.json`, ...args]);
      const edit = (from: string, to: string) =>
        fs.writeFileSync(`${dir}/${CHECKOUT}`, fs.readFileSync(`${dir}/${CHECKOUT}`, 'utf8').replace(from, to));

      assert.match((await check()).stderr, /no such baseline; --update-baseline writes it/);
      assert.equal((await check('--update-baseline')).status, 0);
      edit('@Service', '\n\n  @Service');
      assert.match((await check()).stdout, /^0 errors, 0 warnings \(1 finding in the baseline\)/);
      edit('{}', '{}\n @Autowired void set(Payment payment) {}');
      assert.match((await check()).stdout, /^1 error, 0 warnings \(1 finding in the baseline\)/m);
      edit('(Payment payment)', '()');
      edit('(Payment payment)', '()');
      assert.match((await check()).stderr, /records 1 finding not found now/);
    });

    for (const [text, reason] of [
      ['{ "version": 2, "findings": [] }', /format version 2/],
      ['{ "version": 1, "findings": [null] }', /not a baseline/],
      ['<html>', /not a baseline/],
      ['{ "version": 1 "findings": [] }', /:1: it is not valid JSON \(CommaExpected\)/],
    ] as const) {
      it(`refuses ${text}`, async () => {
        const { status, stderr } = await onFixture(
          `${SOUND}-- b.json --\n${text}`,
          'check',
          '--baseline',
          `${ROOT}/b.json`,
        );
        assert.match(stderr, reason);
        assert.equal(status, 2);
      });
    }
  });
});
