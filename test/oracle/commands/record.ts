import fs from 'node:fs';
import path from 'node:path';
import { formatCase, type Case, type Run } from '../case-file';
import type { Scratch } from '../scratch';
import { stackOf, start, unpack, type Job } from '../stack';

const SHOWN_CHARACTERS = 700;

/** Starts each case in the real container and rewrites its `recorded` section. True if each has a usable outcome. */
export function record(cases: readonly Case[], scratch: Scratch): boolean {
  const runs = startAll(cases, scratch);
  let unusable = 0;
  for (const testCase of cases) {
    const own = runs.filter((run) => run.testCase === testCase);
    const usable = own.filter(({ outcome }) => !outcome.unusable);
    const recorded = Object.fromEntries(usable.map(({ version, outcome }) => [version, outcome]));
    fs.writeFileSync(testCase.file, formatCase({ ...testCase, recorded }));
    if (usable.length === 0) unusable++;
    print(testCase, own);
  }
  console.log(`${cases.length - unusable} recorded, ${unusable} unusable`);
  return unusable === 0;
}

function startAll(cases: readonly Case[], scratch: Scratch): Run[] {
  const jobs: Job[] = [];
  const failed: Run[] = [];
  for (const testCase of cases) {
    for (const version of stackOf(testCase).versions(testCase)) {
      try {
        jobs.push(unpack(testCase, version, scratch.next()));
      } catch (error) {
        failed.push({ testCase, version, outcome: { unusable: String(error) } });
      }
    }
  }
  return [...start(jobs).map((outcome, i) => ({ ...jobs[i], outcome })), ...failed];
}

function print(testCase: Case, runs: readonly Run[]): void {
  console.log(path.relative('.', testCase.file));
  for (const json of new Set(runs.map(({ outcome }) => JSON.stringify(outcome)))) {
    const versions = runs.filter(({ outcome }) => JSON.stringify(outcome) === json).map(({ version }) => version);
    console.log(`  ${versions.join(' ')}: ${json.slice(0, SHOWN_CHARACTERS)}`);
  }
}
