import type { Fix, Problem } from '../model/problem';
import { applyBaseline, readBaseline, writeBaseline } from './baseline';
import { summarise, type CheckResult } from './check-result';
import { EXIT, UsageError } from './exit';
import { toJson } from './formats/json';
import { toSarif } from './formats/sarif';
import { toText } from './formats/text';
import type { ProjectFolder } from './project-folder';
import { count } from './terminal';

export const CHECK_FORMATS = ['text', 'json', 'sarif'] as const;

export interface CheckOptions {
  readonly format: (typeof CHECK_FORMATS)[number];
  readonly allProfiles?: boolean;
  readonly advice?: boolean;
  readonly maxWarnings?: number;
  readonly baseline?: string;
  readonly updateBaseline?: boolean;
}

/** `wirelens check`. */
export async function check(folder: ProjectFolder, options: CheckOptions): Promise<number> {
  const result = await findProblems(folder, options);
  if (options.format === 'text') folder.terminal.out(toText(result, folder, options.advice ?? false));
  else {
    const fixes = await findFixes(folder, result.problems);
    folder.terminal.out((options.format === 'json' ? toJson : toSarif)(result, fixes, folder));
  }

  const { errors, warnings } = result.summary;
  const tooMany = warnings > (options.maxWarnings ?? Infinity);
  if (tooMany) folder.notice(`${count(warnings, 'warning')} found, and --max-warnings allows ${options.maxWarnings}.`);
  if (errors > 0 || tooMany) return EXIT.faults;
  return result.status.complete ? EXIT.clean : EXIT.failure;
}

async function findProblems(folder: ProjectFolder, options: CheckOptions): Promise<CheckResult> {
  const { baseline: file, updateBaseline } = options;
  if (updateBaseline && file === undefined) throw new UsageError('--update-baseline needs --baseline FILE.');
  let baseline = file === undefined || updateBaseline ? [] : readBaseline(file, folder);

  const analysis = await folder.analyse();
  const everyProfile = options.allProfiles
    ? await folder.withProgress((progress) => folder.service.checkAllProfiles(progress))
    : undefined;
  const found = everyProfile?.problems ?? analysis.problems;
  if (file !== undefined && updateBaseline) {
    if (!analysis.status.complete) throw new UsageError(`${file} is left as it is, since the analysis is incomplete.`);
    baseline = writeBaseline(file, found, folder);
  }
  const { problems, gone } = applyBaseline(baseline, found, folder);
  if (gone > 0)
    folder.notice(`${file} records ${count(gone, 'finding')} not found now; --update-baseline drops those.`);
  const summary = summarise(problems, analysis.contexts, found.length - problems.length);
  return { problems, summary, status: analysis.status, runs: everyProfile?.runs };
}

async function findFixes(
  folder: ProjectFolder,
  problems: readonly Problem[],
): Promise<ReadonlyMap<Problem, readonly Fix[]>> {
  const fixable = problems.filter((problem) => problem.fixes);
  if (fixable.length === 0) return new Map();
  const fixes = await folder.service.fixes(fixable, folder.scope);
  const untried = fixable.filter((problem) => problem.severity !== 'info' && !fixes.has(problem)).length;
  if (untried > 0) folder.notice(`Fixes were not tried for ${count(untried, 'finding')}; an editor offers them.`);
  return fixes;
}
