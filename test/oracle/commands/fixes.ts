import type { Run } from '../case-file';
import { problemsOf } from '../judge';
import type { Scratch } from '../scratch';
import { start, unpack, type Job } from '../stack';
import { applyFix, Wirelens } from '../wirelens';
import { judgeAll, type Verdict } from './verdicts';

export const BAD_FIX = 'BAD FIX';

/** A copy of a case with one fix applied. */
interface Trial extends Job {
  readonly run: Run;
  readonly title: string;
  /** The case has no other problem of that code, so after the fix it must start. */
  readonly isOnlyFault: boolean;
}

/** Applies each fix offered for a case's fault to a fresh copy, and asks the real container if the fault is gone. */
export async function tryFixes(runs: readonly Run[], scratch: Scratch): Promise<Verdict[]> {
  const trials: Trial[] = [];
  const faulty = runs.filter(({ testCase, outcome }) => outcome.fault && !testCase.opaque);
  const verdicts = await judgeAll(faulty, async (run) => {
    const prepared = await prepareTrials(run, scratch);
    trials.push(...prepared);
    return prepared.length > 0 ? [] : ['no fix offered'];
  });
  start(trials).forEach(({ unusable, fault }, i) => {
    const { run, title, isOnlyFault } = trials[i];
    const failure = unusable ?? (isOnlyFault ? fault : undefined);
    const verdict = verdicts.find((each) => each.run === run)!;
    if (failure) verdict.complaints.push(`${BAD_FIX} "${title}": ${failure.slice(0, 200)}`);
  });
  return verdicts;
}

async function prepareTrials(run: Run, scratch: Scratch): Promise<Trial[]> {
  const { testCase, version, outcome } = run;
  const copy = () => unpack(testCase, version, scratch.next());
  const problems = await new Wirelens(testCase).check(copy().dir);
  const found = problemsOf(testCase, problems).filter(({ code }) => code === outcome.fault);
  return found
    .flatMap(({ fixes = [] }) => fixes)
    .map((fix) => {
      const job = copy();
      applyFix(job.dir, fix);
      return { ...job, run, title: fix.title, isOnlyFault: found.length === 1 };
    });
}
