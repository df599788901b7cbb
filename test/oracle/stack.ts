import type { Case, Outcome } from './case-file';
import { spring } from './spring/stack';
import { typescript } from './typescript/stack';

/** A case, written out as a project for one version. */
export interface Job {
  readonly testCase: Case;
  readonly version: string;
  readonly dir: string;
}

/** A real container, and the tools that build for it. */
export interface Stack {
  /** Oldest first. */
  versions(testCase: Case): string[];
  /** Also downloads its libraries. */
  unpack(job: Job): void;
  /** Gives an outcome for each job. All are of one `stack` setting. */
  start(jobs: readonly Job[]): Outcome[];
}

export function stackOf(testCase: Case): Stack {
  return testCase.stack === 'spring' ? spring : typescript;
}

export function unpack(testCase: Case, version: string, dir: string): Job {
  const job = { testCase, version, dir };
  stackOf(testCase).unpack(job);
  return job;
}

/** Starts each job in its real container, and gives their outcomes in order. */
export function start(jobs: readonly Job[]): Outcome[] {
  const outcomes = new Map<Job, Outcome>();
  for (const stack of new Set(jobs.map(({ testCase }) => testCase.stack))) {
    const batch = jobs.filter(({ testCase }) => testCase.stack === stack);
    stackOf(batch[0].testCase)
      .start(batch)
      .forEach((outcome, i) => outcomes.set(batch[i], outcome));
  }
  return jobs.map((job) => outcomes.get(job)!);
}
