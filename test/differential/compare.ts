import { canonicalPath } from '../../src/node/paths';
import { diskHost, judgeCase } from '../cases/judge-case';
import type { Run } from '../oracle/case-file';
import { Scratch } from '../oracle/scratch';
import { start, unpack } from '../oracle/stack';
import type { Application } from './random-application';
import { render } from './render';

export interface Comparison {
  readonly application: Application;
  readonly run: Run;
  /** Empty when Wirelens agrees with Spring, or when the run says nothing about wiring. */
  readonly complaints: readonly string[];
  readonly report: string;
}

const host = diskHost();

/** Starts each application in real Spring, and holds Wirelens's answer against the outcome. */
export async function compare(applications: readonly (readonly [title: string, Application])[]): Promise<Comparison[]> {
  const scratch = new Scratch();
  try {
    const jobs = applications.map(([title, each]) => unpack(render(each, title), each.version, scratch.next()));
    const outcomes = start(jobs);
    const comparisons: Comparison[] = [];
    for (const [index, { testCase, version, dir }] of jobs.entries()) {
      const outcome = outcomes[index];
      const run = { testCase: { ...testCase, recorded: { [version]: outcome } }, version, outcome };
      const verdict = outcome.unusable
        ? { complaints: [], report: '' }
        : await judgeCase(run, host, canonicalPath(dir));
      comparisons.push({ application: applications[index][1], run, ...verdict });
    }
    return comparisons;
  } finally {
    scratch.remove();
  }
}
