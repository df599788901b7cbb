import assert from 'node:assert/strict';
import { FALSE_ERROR } from '../oracle/judge';
import { hasLibrary, projectFiles } from '../oracle/spring/pom';
import { memoryHost } from '../support/memory-host';
import { judgeCase, springRuns, titleOf } from './judge-case';

/** In these groups the workspace alone decides every case, so the answer must be exact with no jar at hand. */
const EXACT = ['basics', 'cycles', 'lombok'];

/** Except these, where a library could have supplied the JDK type or the name that is asked for. */
const UP_TO_LIBRARIES = ['ambiguous-field-wildcard-imports', 'depends-on-misspelt-name', 'all-args-takes-plain-fields'];

describe('cases without jars', () => {
  for (const { group, runs } of springRuns()) {
    describe(`${group}/`, () => {
      for (const run of runs.filter(({ testCase }) => !hasLibrary(testCase))) {
        const exact =
          EXACT.includes(group) &&
          !UP_TO_LIBRARIES.some((name) => titleOf(run).startsWith(`${name} `)) &&
          run.testCase.uses.every((word) => word === 'lombok');
        it(`${titleOf(run)} ${exact ? 'is judged as Spring does' : 'has no false error'}`, async () => {
          const files = [...projectFiles(run.testCase, run.version)].map(([name, text]) => [`/project/${name}`, text]);
          const { complaints, report } = await judgeCase(run, memoryHost(Object.fromEntries(files)), '/project');
          assert.ok(!complaints.some((complaint) => exact || complaint.startsWith(FALSE_ERROR)), report);
        });
      }
    });
  }
});
