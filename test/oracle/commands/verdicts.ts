import os from 'node:os';
import path from 'node:path';
import type { Run } from '../case-file';

const SHOWN_COMPLAINTS = 5;

export interface Verdict {
  readonly run: Run;
  readonly complaints: string[];
}

/** Judges as many runs at once as there are cores. What `judge` throws is a complaint too. */
export async function judgeAll(runs: readonly Run[], judge: (run: Run) => Promise<string[]>): Promise<Verdict[]> {
  const verdicts = runs.map((run): Verdict => ({ run, complaints: [] }));
  const queue = verdicts.values();
  async function work() {
    for (const { run, complaints } of queue) complaints.push(...(await judge(run).catch((error) => [String(error)])));
  }
  await Promise.all(Array.from({ length: os.availableParallelism() }, work));
  return verdicts;
}

/** True if at least `minimum` percent are right, and no complaint starts with `harm`. */
export function report(verdicts: readonly Verdict[], harm: string, minimum: number): boolean {
  const wrong = verdicts.filter(({ complaints }) => complaints.length > 0);
  for (const { run, complaints } of wrong) {
    const label = `${path.relative('.', run.testCase.file)} [${run.version}]`;
    console.log([label, ...complaints.slice(0, SHOWN_COMPLAINTS)].join('\n  '));
  }
  const harmful = wrong.filter(({ complaints }) => complaints.some((text) => text.startsWith(harm))).length;
  const right = verdicts.length - wrong.length;
  const percent = (100 * right) / verdicts.length;
  console.log(`${right} of ${verdicts.length} right (${percent.toFixed(1)}%), ${harmful} with a ${harm.toLowerCase()}`);
  return percent >= minimum && harmful === 0;
}
