import assert from 'node:assert/strict';
import path from 'node:path';
import type { Analysis } from '../../src/service/analysis';
import { findCases, readCase, runsOf, type Run } from '../oracle/case-file';
import { FALSE_ERROR, judgeRun } from '../oracle/judge';
import { projectFiles } from '../oracle/typescript/project';
import { installedPackages } from './installed';
import { openProject, ROOT } from './workspace';

async function complaintsAbout(run: Run, installed: boolean) {
  const { service } = openProject(projectFiles(run.testCase), { installed });
  const { problems, contexts, status }: Analysis = await service.analyse();
  assert.ok(status.complete, status.notices.map(({ message }) => message).join('\n'));
  const reported = problems.map(({ location, ...rest }) => ({
    ...rest,
    ...location,
    file: location.file.slice(ROOT.length + 1),
  }));
  return judgeRun(run, reported, contexts[0]);
}

for (const group of ['nest', 'angular', 'inversify']) {
  describe(`recorded ${group} cases`, () => {
    before(function () {
      this.timeout(300_000);
      installedPackages();
    });

    for (const file of findCases([path.join(__dirname, '../cases', group)])) {
      it(path.basename(file, '.case'), async () => {
        const [run] = runsOf(readCase(file), {});
        assert.ok(run, 'it has no record');
        assert.deepEqual(await complaintsAbout(run, group === 'angular'), []);
        // Nest and InversifyJS are judged without their packages anyway. Angular may then know less, but never wrongly.
        const without = group === 'angular' ? await complaintsAbout(run, false) : [];
        assert.deepEqual(
          without.filter((complaint) => complaint.startsWith(FALSE_ERROR)),
          [],
        );
      });
    }
  });
}
