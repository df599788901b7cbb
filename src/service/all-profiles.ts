import type { Context } from '../model/context';
import type { Problem } from '../model/problem';
import { compareProblems, isWorse, problemKey, type Analysis } from './analysis';
import { quoted } from './suggestion';

export interface ProfileCheck {
  /** Those of the plain analysis and of every run. One that only some runs have says which. */
  readonly problems: readonly ProfileProblem[];
  readonly runs: readonly ProfileRun[];
}

export interface ProfileProblem extends Problem {
  /** The sets of profiles under which it shows, when it does not under all. */
  readonly profiles?: readonly (readonly string[])[];
}

/** One application under one set of profiles. */
export interface ProfileRun {
  readonly context: string;
  readonly profiles: readonly string[];
  readonly errors: number;
  /** Set for a profile that has errors by itself and fewer in this company. */
  readonly betterWith?: readonly string[];
}

export interface Evaluation {
  /** With groups and includes expanded. */
  readonly active: readonly string[];
  readonly problems: readonly Problem[];
}

type Evaluate = (context: string, profiles: readonly string[]) => Promise<Evaluation>;

interface Run extends ProfileRun, Evaluation {
  /** Whether its problems count in full, as warnings at most, or not at all. */
  readonly weight: 'full' | 'warning' | 'none';
}

/** Nothing in the code tells a deployment that lacks a bean from an add-on that was never meant to have it; names do. */
const DEPLOYMENT =
  /^(dev|develop|development|local|test|testing|ci|int|integration|qa|sit|uat|demo|sandbox|stage|staging|preprod|prod|production|prd|live)$/i;

/** Evaluates each application under every profile that the workspace names. `analysis` is the plain one. */
export async function checkAllProfiles(
  analysis: Analysis,
  combinations: readonly (readonly string[])[],
  evaluate: Evaluate,
): Promise<ProfileCheck> {
  const singles = analysis.status.profiles.filter((name) => name !== 'default' && !combinations.flat().includes(name));
  const runs: Run[] = [];
  for (const context of analysis.contexts.filter(({ kind, profiles }) => kind === 'application' && profiles.length)) {
    runs.push(...(await runsOf(context, analysis, singles, combinations, evaluate)));
  }
  return {
    problems: combine(analysis.problems, runs),
    runs: runs.map(({ context, profiles, errors, betterWith }) => ({ context, profiles, errors, betterWith })),
  };
}

async function runsOf(
  context: Context,
  analysis: Analysis,
  singles: readonly string[],
  combinations: readonly (readonly string[])[],
  evaluate: Evaluate,
): Promise<Run[]> {
  const tried = new Map<string, Run>();
  const run = async (profiles: readonly string[]): Promise<Run> => {
    const key = profiles.toSorted().join();
    const result = tried.get(key) ?? toRun(context, profiles, await evaluate(context.name, profiles));
    tried.set(key, result);
    return result;
  };
  const plain = analysis.problems.filter((problem) => problem.contexts.includes(context.name));
  // With no profile active the plain analysis has softened what a profile would mend, so it is no run of its own.
  const usual = context.profiles.includes('default')
    ? undefined
    : { ...(await run(context.profiles)), ...(plain.some(isError) ? {} : { weight: 'warning' as const }) };
  const firstRuns: Run[] = usual ? [usual] : [];
  for (const profiles of [...combinations, ...singles.map((name) => [name])]) firstRuns.push(await run(profiles));

  const runs = new Map(firstRuns.map((each) => [each.profiles.toSorted().join(), each]));
  for (const name of singles) {
    const alone = await run([name]);
    const company = alone.errors > 0 ? await bestCompany(name, alone, context.profiles, firstRuns, run) : undefined;
    if (!company) continue;
    const weight = company.isAddOn ? 'none' : 'warning';
    runs.set(name, { ...alone, weight, betterWith: company.run.profiles });
    const key = company.run.profiles.toSorted().join();
    if (!runs.has(key)) runs.set(key, company.run);
  }
  return [...runs.values()];
}

function toRun(context: Context, profiles: readonly string[], evaluation: Evaluation): Run {
  const errors = evaluation.problems.filter(isError).length;
  return { ...evaluation, context: context.name, profiles, errors, weight: 'full' };
}

/**
 * The company in which a failing profile has the fewest errors. It is surely an add-on if the workspace itself
 * activates it with others, or if it can stand in for one of the usual profiles.
 */
async function bestCompany(
  name: string,
  alone: Run,
  usual: readonly string[],
  others: readonly Run[],
  run: (profiles: readonly string[]) => Promise<Run>,
): Promise<{ run: Run; isAddOn: boolean } | undefined> {
  const base = usual.filter((each) => each !== 'default' && each !== name);
  const activating = others.filter(({ active }) => active.includes(name)).map((other) => other.profiles);
  const swaps = base.map((replaced) => base.map((each) => (each === replaced ? name : each)));
  const sound = others.filter((other) => other.errors === 0 && !other.active.includes(name));
  const additions = [base, ...sound.map((other) => other.profiles)].map((profiles) => [...profiles, name]);
  let best = { run: alone, isAddOn: false };
  for (const profiles of [...activating, ...swaps, ...additions]) {
    if (best.run.errors === 0) break;
    if (profiles.filter((each) => DEPLOYMENT.test(each)).length > 1) continue;
    if (
      DEPLOYMENT.test(name) &&
      additions.includes(profiles) &&
      !profiles.every((each) => [name, ...base].includes(each))
    )
      continue;
    const candidate = await run(profiles);
    const isAddOn = !additions.includes(profiles) && !DEPLOYMENT.test(name);
    if (candidate.errors < best.run.errors) best = { run: candidate, isAddOn };
  }
  return best.run === alone ? undefined : best;
}

function combine(plain: readonly Problem[], runs: readonly Run[]): ProfileProblem[] {
  const counted = runs.filter((run) => run.weight !== 'none');
  const found = new Map<string, { worst: Problem; runs: Run[] }>();
  for (const run of counted) {
    for (const problem of run.problems.filter(({ severity }) => severity !== 'info')) {
      const weighed: Problem = run.weight === 'full' ? problem : { ...problem, severity: 'warning' };
      const entry = found.get(problemKey(problem)) ?? { worst: weighed, runs: [] };
      if (isWorse(weighed.severity, entry.worst.severity)) entry.worst = weighed;
      entry.runs.push(run);
      found.set(problemKey(problem), entry);
    }
  }
  const merged = new Map<string, ProfileProblem>(plain.map((problem) => [problemKey(problem), problem]));
  for (const [key, { worst, runs: having }] of found) {
    const known = merged.get(key);
    if (known && isWorse(known.severity, worst.severity)) continue;
    const contexts = [...new Set([...having.map((run) => run.context), ...(known?.contexts ?? [])])];
    const lacking = counted.filter(
      (run) => !having.includes(run) && having.some((each) => each.context === run.context),
    );
    merged.set(key, { ...qualify(worst, having, lacking, known !== undefined), contexts });
  }
  return [...merged.values()].sort(compareProblems);
}

function qualify(problem: Problem, having: readonly Run[], lacking: readonly Run[], isUsual: boolean): ProfileProblem {
  if (isUsual && lacking.length === 0) return problem;
  const names = (runs: readonly Run[]): string[] => [...new Set(runs.map((run) => run.profiles.join(',')))];
  const spared = names(lacking).filter((name) => !names(having).includes(name));
  const contrast = spared.length > 0 ? ` (not with ${some(spared)})` : '';
  const profiles = names(having).map((name) => name.split(','));
  return { ...problem, profiles, message: `With ${some(names(having))}${contrast}: ${problem.message}` };
}

function some(names: readonly string[]): string {
  return names.length > 4 ? `${quoted(names.slice(0, 3))} and ${names.length - 3} more` : quoted(names);
}

function isError(problem: Problem): boolean {
  return problem.severity === 'error';
}
