import assert from 'node:assert/strict';
import { compareVersions, satisfies } from '../../src/project/repository/version';

describe('Versions', () => {
  it('are ordered as Maven orders them', () => {
    const ordered = [
      '1-alpha',
      '1.0-b2',
      '1.0.0-M1',
      '1-RC1',
      '1-SNAPSHOT',
      '1',
      '1-sp',
      '1-jre',
      '1.0.1',
      '1.9',
      '1.10',
    ];
    assert.deepEqual(ordered.toReversed().sort(compareVersions), ordered);
    assert.equal(compareVersions('5.0.0.RELEASE', '5'), 0);
  });

  it('fit ranges and prefixes', () => {
    const fitting = (wanted: string) =>
      ['1', '1.5', '2', '3-SNAPSHOT'].filter((each) => satisfies(each, wanted)).join(' ');
    assert.deepEqual(['[1,2)', '(1,2]', '[1.5]', '(,1], [2,)', '1.+', 'latest.release', '2.0'].map(fitting), [
      '1 1.5',
      '1.5 2',
      '1.5',
      '1 2 3-SNAPSHOT',
      '1.5',
      '1 1.5 2',
      '2',
    ]);
  });
});
