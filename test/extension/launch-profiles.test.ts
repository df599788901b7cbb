import assert from 'node:assert/strict';
import { launchProfiles } from '../../src/extension/launch-profiles';

describe('the profiles of launch.json', () => {
  const profilesOf = (configuration: unknown) => launchProfiles([configuration]).map(({ profiles }) => profiles);

  it('come from arguments, JVM options or the environment', () => {
    assert.deepEqual(profilesOf({ args: '--debug --spring.profiles.active=dev,h2 x' }), [['dev', 'h2']]);
    assert.deepEqual(profilesOf({ vmArgs: ['-Xmx1g', '-Dspring.profiles.active="prod"'] }), [['prod']]);
    assert.deepEqual(profilesOf({ env: { SPRING_PROFILES_ACTIVE: 'a, b' } }), [['a', 'b']]);
  });

  it('follow Spring’s precedence', () => {
    const lower = { vmArgs: '-Dspring.profiles.active=jvm', env: { SPRING_PROFILES_ACTIVE: 'env' } };
    assert.deepEqual(profilesOf(lower), [['jvm']]);
    assert.deepEqual(profilesOf({ ...lower, args: '--spring.profiles.active=args' }), [['args']]);
  });

  it('are none for variables and malformed entries', () => {
    assert.deepEqual(launchProfiles([null, 3, { env: 'x' }, { args: '--spring.profiles.active=${input:p}' }]), []);
    assert.deepEqual(launchProfiles({}), []);
  });
});
