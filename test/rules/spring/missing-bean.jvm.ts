import assert from 'node:assert/strict';
import path from 'node:path';
import { canonicalPath } from '../../../src/node/paths';
import { LanguageService } from '../../../src/service/language-service';
import { diskHost } from '../../cases/judge-case';
import { readCase, runsOf } from '../../oracle/case-file';
import { Scratch } from '../../oracle/scratch';
import { unpack } from '../../oracle/stack';

const EXPLANATIONS = {
  'jpa-scan-base-packages-finds-no-repository': /a Spring Data repository, but those are searched for only in `app`/,
  'data-two-stores-unclaimed': /a Spring Data repository, but .* belongs to none of the stores/,
  'mybatis-scan-turns-starter-off': /a MyBatis mapper, but those are searched for only in `app.storage`/,
  'mybatis-starter-needs-annotation': /a MyBatis mapper, but .* only interfaces with `@Mapper`/,
  'feign-client-outside-packages': /a Feign client, but those are searched for only in `app`/,
  'feign-not-enabled': /a Feign client, but no `@EnableFeignClients`/,
  'http-interface-is-no-bean': /an HTTP interface, but no `@Bean` method/,
};

describe('missing-bean, for an interface that a library would implement', () => {
  let scratch: Scratch;
  before(() => void (scratch = new Scratch()));
  after(() => scratch.remove());

  for (const [name, explanation] of Object.entries(EXPLANATIONS)) {
    it(`explains ${name}`, async () => {
      const testCase = readCase(path.join(__dirname, `../../cases/registrars/${name}.case`));
      const [{ version }] = runsOf(testCase, { allVersions: false });
      const { dir } = await unpack(testCase, version, scratch.next());
      const { problems } = await new LanguageService(diskHost(), canonicalPath(dir)).analyse();
      assert.match(problems.find(({ code }) => code === 'missing-bean')!.message, explanation);
    });
  }
});
