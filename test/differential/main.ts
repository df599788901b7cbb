import path from 'node:path';
import { parseArgs } from 'node:util';
import { formatCase } from '../oracle/case-file';
import { writeFiles } from '../oracle/scratch';
import { compare } from './compare';
import { randomApplication } from './random-application';
import { shrink } from './shrink';

const BATCH = 500;
const FINDINGS = path.resolve(__dirname, '../../.cache/differential');

const { values: options } = parseArgs({
  options: {
    count: { type: 'string', default: '200' },
    seed: { type: 'string', default: String(Date.now() % 1e9) },
    'no-shrink': { type: 'boolean' },
  },
});

/** Compares random applications with real Spring, and writes each disagreement out as a case. */
async function main() {
  const seeds = Array.from({ length: Number(options.count) }, (_, index) => Number(options.seed) + index);
  const totals = { started: 0, failed: 0, unusable: 0, disagreements: 0 };
  for (let from = 0; from < seeds.length; from += BATCH) {
    const batch = seeds.slice(from, from + BATCH).map((seed) => [`seed-${seed}`, randomApplication(seed)] as const);
    for (const comparison of await compare(batch)) {
      const { unusable, fault } = comparison.run.outcome;
      totals[unusable ? 'unusable' : fault ? 'failed' : 'started']++;
      if (unusable) console.log(`${comparison.run.testCase.file} is unusable: ${unusable.slice(0, 200)}`);
      if (comparison.complaints.length === 0) continue;
      totals.disagreements++;
      const { run, report } = options['no-shrink'] ? comparison : await shrink(comparison);
      writeFiles(FINDINGS, [[run.testCase.file, formatCase(run.testCase)]]);
      console.log(`${path.relative('.', path.join(FINDINGS, run.testCase.file))}\n${report.replace(/^/gm, '  ')}`);
    }
  }
  const { started, failed, unusable, disagreements } = totals;
  console.log(
    `Seeds ${seeds[0]} to ${seeds.at(-1)}: ${started} start in Spring, ${failed} fail, ${unusable} unusable.`,
  );
  console.log(`${started + failed - disagreements} passed, ${disagreements} failed`);
  process.exitCode = disagreements === 0 && started + failed > 0 ? 0 : 1;
}

void main();
