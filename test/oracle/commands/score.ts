import fs from 'node:fs';
import type { Run } from '../case-file';
import { comparesGraph, judgeRun } from '../judge';
import type { Scratch } from '../scratch';
import { unpack } from '../stack';
import { Wirelens } from '../wirelens';
import { judgeAll, type Verdict } from './verdicts';

/** Runs the command line on each case. `withoutJars` hides the home folder, as on a machine that has built nothing. */
export function score(runs: readonly Run[], scratch: Scratch, withoutJars: boolean): Promise<Verdict[]> {
  const home = scratch.next();
  fs.mkdirSync(home);
  return judgeAll(runs, async (run) => {
    const { dir } = unpack(run.testCase, run.version, scratch.next());
    const wirelens = new Wirelens(run.testCase, withoutJars ? { HOME: home, USERPROFILE: home } : {});
    const problems = await wirelens.check(dir);
    return judgeRun(run, problems, comparesGraph(run) ? await wirelens.firstContext(dir) : undefined);
  });
}
