import assert from 'node:assert/strict';
import { APPLICATION, javaFile } from '../support/shop';
import { onFixture } from './run';

describe('a check that could mislead by its silence', () => {
  it('names a file whose declarations have a syntax error', async () => {
    const { status, stderr } = await onFixture(APPLICATION + javaFile('Till', '@Service class Till { int }'), 'check');
    assert.equal(status, 0);
    assert.match(stderr, /shop\/Till\.java: It has a syntax error/);
    assert.doesNotMatch(stderr, /ShopApplication/);
  });

  it('tells of a profile in wirelens.json that nothing names', async () => {
    const fixture = APPLICATION + javaFile('Till', '@Service @Profile("local") class Till {}');
    const check = (profile: string) =>
      onFixture(`${fixture}\n-- wirelens.json --\n{ "profiles": ["${profile}"] }\n`, 'check');
    assert.match((await check('locale')).stderr, /names the profile `locale`. Did you mean `local`/);
    assert.doesNotMatch((await check('local')).stderr, /names the profile/);
  });
});
