import type { Problem, Severity } from '../../model/problem';
import { compareProblems, isWorse, problemKey, type Analysis } from '../analysis';
import { quoted } from '../suggestion';
import { ProfileRuns, type Evaluate, type ProfileRun, type Run } from './runs';

export interface ProfileCheck {
  /** Those of the plain analysis and of every run. One that only some runs have says which. */
  readonly problems: readonly ProfileProblem[];
  readonly runs: readonly ProfileRun[];
}

export interface ProfileProblem extends Problem {
  /** The sets of profiles under which it shows, when it does not under all. */
  readonly profiles?: readonly (readonly string[])[];
}

/** A profile that may be a mere add-on is allowed this many warnings. */
const MAX_DOUBTFUL = 3;
const MAX_NAMED = 4;

/** Evaluates each application under every profile that the workspace names. `analysis` is the plain one. */
export async function checkAllProfiles(
  analysis: Analysis,
  combinations: readonly (readonly string[])[],
  evaluate: Evaluate,
): Promise<ProfileCheck> {
  const runs: Run[] = [];
  for (const context of analysis.contexts) {
    // A test chooses its own profiles, and a container with no such notion has none active.
    if (context.kind === 'test' || context.profiles.length === 0) continue;
    runs.push(...(await new ProfileRuns(context, evaluate).of(analysis.status.profiles, combinations)));
  }
  return {
    problems: combine(analysis.problems, runs),
    runs: runs.map(({ context, profiles, errors, warnings, unknownPoints, betterWith }) => ({
      context,
      profiles,
      errors,
      warnings,
      unknownPoints,
      betterWith,
    })),
  };
}

function combine(plain: readonly Problem[], runs: readonly Run[]): ProfileProblem[] {
  const merged = new Map<string, ProfileProblem>(plain.map((problem) => [problemKey(problem), problem]));
  for (const [key, { worst, having }] of byPlace(runs)) {
    const known = merged.get(key);
    if (known && isWorse(known.severity, worst.severity)) continue;
    const contexts = [...new Set(having.map((run) => run.context))];
    const spared = runs.filter(
      (run) =>
        run.isMeant === 'yes' &&
        contexts.includes(run.context) &&
        !run.problems.some((each) => problemKey(each) === key),
    );
    const problem = known && spared.length === 0 ? worst : withProfiles(worst, having, spared);
    merged.set(key, { ...problem, contexts: [...new Set([...contexts, ...(known?.contexts ?? [])])] });
  }
  return [...merged.values()].sort(compareProblems);
}

/** Each problem at its highest severity, with the runs that give it that. */
function byPlace(runs: readonly Run[]): Map<string, { worst: Problem; having: Run[] }> {
  const found = new Map<string, { worst: Problem; having: Run[] }>();
  for (const run of runs) {
    for (const problem of reported(run)) {
      const entry = found.get(problemKey(problem));
      if (!entry || isWorse(problem.severity, entry.worst.severity)) {
        found.set(problemKey(problem), { worst: problem, having: [run] });
      } else if (problem.severity === entry.worst.severity) entry.having.push(run);
    }
  }
  return found;
}

function reported({ isMeant, problems }: Run): Problem[] {
  const at = (wanted: Severity): Problem[] => problems.filter(({ severity }) => severity === wanted);
  const faults = isMeant === 'no' ? [] : [...at('error'), ...at('warning')];
  if (isMeant === 'yes') return faults;
  return faults.slice(0, MAX_DOUBTFUL).map((problem) => ({ ...problem, severity: 'warning' }));
}

function withProfiles(problem: Problem, having: readonly Run[], spared: readonly Run[]): ProfileProblem {
  const failing = namesOf(having);
  const others = namesOf(spared).filter((name) => !failing.includes(name));
  const contrast = others.length > 0 ? ` (not with ${list(others)})` : '';
  const message = `With ${list(failing)}${contrast}: ${problem.message}`;
  return { ...problem, message, profiles: failing.map((name) => name.split(',')) };
}

function namesOf(runs: readonly Run[]): string[] {
  return [...new Set(runs.map((run) => run.profiles.join()))];
}

function list(names: readonly string[]): string {
  if (names.length <= MAX_NAMED) return quoted(names);
  return `${quoted(names.slice(0, MAX_NAMED - 1))} and ${names.length - MAX_NAMED + 1} more`;
}
