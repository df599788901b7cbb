import path from 'node:path';
import { Command } from 'commander';
import { findCases, readCase, runsOf } from './case-file';
import { scoreApplication } from './commands/application';
import { BAD_FIX, tryFixes } from './commands/fixes';
import { record } from './commands/record';
import { score } from './commands/score';
import { report } from './commands/verdicts';
import { FALSE_ERROR } from './judge';
import { Scratch } from './scratch';
import { stackOf, unpack } from './stack';

interface Selection {
  readonly allVersions?: boolean;
  readonly code?: string;
  readonly min: number;
}

const program = new Command('oracle')
  .description('Records what the real container does with a case, and scores Wirelens against that.')
  .option('--keep', 'keep the unpacked projects and their logs');

program
  .command('record <paths...>')
  .description('start each case for real and write its "recorded" section')
  .action((paths: string[]) => inScratch((scratch) => record(findCases(paths).map(readCase), scratch)));

scoringCommand('score')
  .description('run the built command line on each case and compare')
  .option('--no-jars', 'hide the home folder, as on a machine that has downloaded nothing')
  .action((paths: string[], options: Selection & { jars: boolean }) =>
    inScratch(async (scratch) =>
      report(await score(select(paths, options), scratch, !options.jars), FALSE_ERROR, options.min),
    ),
  );

scoringCommand('fixes')
  .description('apply every offered fix, then ask the real container whether the fault is gone')
  .action((paths: string[], options: Selection) =>
    inScratch(async (scratch) => report(await tryFixes(select(paths, options), scratch), BAD_FIX, options.min)),
  );

program
  .command('unpack <case> <dir> [version]')
  .description('write a case out as a project that an editor can open')
  .action((file: string, dir: string, version?: string) => {
    const testCase = readCase(file);
    unpack(testCase, version ?? stackOf(testCase).versions(testCase).at(-1)!, path.resolve(dir));
  });

program
  .command('app <record> <checkout>')
  .description('score a real application and its mutants')
  .action((file: string, checkout: string) => inScratch((scratch) => scoreApplication(file, checkout, scratch)));

void program.parseAsync();

function scoringCommand(name: string): Command {
  return program
    .command(`${name} <paths...>`)
    .option('--all-versions', 'take every recorded version, not only the newest for each outcome')
    .option('--code <code>', 'take only cases with this fault')
    .option('--min <percent>', 'how many must be right', Number, 100);
}

function select(paths: string[], options: Selection) {
  return findCases(paths)
    .flatMap((file) => runsOf(readCase(file), options))
    .filter(({ outcome }) => options.code === undefined || outcome.fault === options.code);
}

async function inScratch(holds: (scratch: Scratch) => boolean | Promise<boolean>): Promise<void> {
  const scratch = new Scratch();
  try {
    process.exitCode = (await holds(scratch)) ? 0 : 1;
  } finally {
    if (program.opts().keep) console.error(`The projects and logs are in ${scratch.dir}`);
    else scratch.remove();
  }
}
