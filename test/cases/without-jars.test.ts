import assert from 'node:assert/strict';
import { FALSE_ERROR } from '../oracle/judge';
import { hasLibrary, projectFiles } from '../oracle/spring/pom';
import { memoryHost } from '../support/memory-host';
import { judgeCase, springRuns, titleOf } from './judge-case';

/** In these groups the workspace alone decides every case, so the answer must be exact with no jar at hand. */
const EXACT = ['basics', 'cycles', 'lombok'];

describe('cases without jars', () => {
  for (const { group, runs } of springRuns()) {
    describe(`${group}/`, () => {
      for (const run of runs.filter(({ testCase }) => !hasLibrary(testCase))) {
        const exact = EXACT.includes(group) && run.testCase.uses.every((word) => word === 'lombok');
        it(`${titleOf(run)} ${exact ? 'is judged as Spring does' : 'has no false error'}`, async () => {
          const files = [...projectFiles(run.testCase, run.version)].map(([name, text]) => [`/project/${name}`, text]);
          const { complaints, report } = await judgeCase(run, memoryHost(Object.fromEntries(files)), '/project');
          assert.ok(!complaints.some((complaint) => exact || complaint.startsWith(FALSE_ERROR)), report);
        });
      }
    });
  }
});
