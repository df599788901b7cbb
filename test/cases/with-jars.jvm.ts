import assert from 'node:assert/strict';
import { canonicalPath } from '../../src/node/paths';
import { Scratch } from '../oracle/scratch';
import { resolveTogether } from '../oracle/spring/classpath';
import { unpack } from '../oracle/stack';
import { diskHost, judgeCase, springRuns, titleOf } from './judge-case';

describe('cases with their jars', () => {
  const host = diskHost();
  const groups = springRuns();
  let scratch: Scratch;
  before(() => resolveTogether(groups.flatMap(({ runs }) => runs.map(({ testCase, version }) => [testCase, version]))));
  before(() => void (scratch = new Scratch()));
  after(() => scratch.remove());

  for (const { group, runs } of groups) {
    describe(`${group}/`, () => {
      for (const run of runs) {
        it(titleOf(run), async () => {
          const { dir } = await unpack(run.testCase, run.version, scratch.next());
          const { complaints, report } = await judgeCase(run, host, canonicalPath(dir));
          assert.ok(complaints.length === 0, report);
        });
      }
    });
  }
});
