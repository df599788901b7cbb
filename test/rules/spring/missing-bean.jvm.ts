import assert from 'node:assert/strict';
import { problemsOfCase } from '../../cases/judge-case';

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
  for (const [name, explanation] of Object.entries(EXPLANATIONS)) {
    it(`explains ${name}`, async () => {
      const problems = await problemsOfCase(`registrars/${name}`);
      assert.match(problems.find(({ code }) => code === 'missing-bean')!.message, explanation);
    });
  }
});
