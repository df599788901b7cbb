import assert from 'node:assert/strict';
import { at, report, scriptedService } from './scripted';

/** `needs` lists, for each injection point, the profiles that supply its bean. */
async function checkAll(usual: string[], names: string[], needs: string[][], { config = {}, groups = {} } = {}) {
  const script = (_, { profiles = usual }) => {
    const active = profiles.flatMap((name) => [name, ...(groups[name] ?? [])]);
    const unmet = needs.flatMap((suppliers, index) =>
      suppliers.some((name) => active.includes(name)) ? [] : { location: at(index + 1) },
    );
    return [report('app', unmet, { profiles: active })];
  };
  const { service } = scriptedService({ 'wirelens.json': JSON.stringify(config) }, script, { profiles: names });
  const { problems, runs } = await service.checkAllProfiles();
  return {
    problems: problems.map(({ severity, message }) => `${severity} ${message}`),
    runs: runs.map(
      ({ profiles, errors, betterWith }) => `${profiles} ${errors}${betterWith ? ` -> ${betterWith}` : ''}`,
    ),
  };
}

describe('checking all profiles', () => {
  it('finds what fails only on deployment', async () => {
    assert.deepEqual(await checkAll(['dev'], ['dev', 'prod'], [['dev']]), {
      problems: ['error With `prod` (not with `dev`): No bean.'],
      runs: ['dev 0', 'prod 1'],
    });
  });

  it('leaves a fault that every profile has as it is', async () => {
    assert.deepEqual((await checkAll(['dev'], ['dev', 'prod'], [[]])).problems, ['error No bean.']);
  });

  it('does not blame a profile that stands in for one of the usual ones', async () => {
    assert.deepEqual(await checkAll(['h2', 'jpa'], ['h2', 'jdbc', 'jpa', 'mysql'], [['jdbc', 'jpa']]), {
      problems: [],
      runs: ['h2,jpa 0', 'h2 1 -> h2,jpa', 'jdbc 0', 'jpa 0', 'mysql 1 -> mysql,jpa', 'mysql,jpa 0'],
    });
  });

  it('does not blame a member of a group', async () => {
    const { problems } = await checkAll(['dev'], ['dev', 'docs', 'prod'], [['dev', 'prod']], {
      groups: { prod: ['docs'] },
    });
    assert.deepEqual(problems, []);
  });

  it('gives a profile that may be an add-on a few warnings', async () => {
    const { problems, runs } = await checkAll(['dev'], ['dev', 'tls'], Array(9).fill(['dev']));
    assert.deepEqual(problems, Array(3).fill('warning With `tls` (not with `dev`, `dev,tls`): No bean.'));
    assert.deepEqual(runs, ['dev 0', 'tls 9 -> dev,tls', 'dev,tls 0']);
  });

  it('judges a deployment with the usual add-ons, but never with another deployment', async () => {
    const { problems } = await checkAll(['dev', 'h2'], ['dev', 'h2', 'prod'], [['dev'], ['h2']]);
    assert.deepEqual(problems, [
      'error With `prod,h2` (not with `dev,h2`): No bean.',
      'warning With `prod` (not with `dev,h2`, `prod,h2`): No bean.',
    ]);
  });

  it('tries the profiles of a configured combination only in it', async () => {
    const config = { profileCombinations: [['prod', 'mysql']] };
    const { runs } = await checkAll(['dev'], ['dev', 'mysql', 'prod'], [['dev', 'mysql']], { config });
    assert.deepEqual(runs, ['dev 0', 'prod,mysql 0']);
  });
});
