import type { Problem } from '../../model/problem';
import type { Fault } from '../../spring/fault';
import { listOf } from './finding';

/** What the workspace's profiles do to the problems of one context. */
export interface ProfileTrials {
  readonly profiles: readonly string[];
  /** Whether a fault is plainly the same with this profile. */
  isSettled(fault: Fault, profile: string): boolean;
  /** Whether it remains with this profile, where that can be told without starting the whole context. */
  remains(fault: Fault, profile: string): boolean | undefined;
  problemsWith(profile: string): readonly Problem[];
}

/**
 * With no profile chosen, the application may well be meant to run with one. An error that a profile of the workspace
 * mends becomes a warning that names it. `problems` are in step with `faults`.
 */
export function withMendingProfiles(
  problems: readonly Problem[],
  faults: readonly Fault[],
  trials: ProfileTrials,
): readonly Problem[] {
  const tried = new Map<string, readonly Problem[]>();
  const remainingWith = (profile: string): readonly Problem[] => {
    const remaining =
      tried.get(profile) ??
      trials
        .problemsWith(profile)
        .filter(({ severity, code }) => severity === 'error' || code !== 'circular-dependency');
    tried.set(profile, remaining);
    return remaining;
  };
  return problems.map((problem, index) => {
    const fault = faults[index];
    if (fault?.when !== 'start-up') return problem;
    const remains = (profile: string): boolean =>
      (tried.has(profile) ? undefined : trials.remains(fault, profile)) ??
      remainingWith(profile).some((other) => isSame(problem, other));
    return mendedBy(
      problem,
      trials.profiles.filter((profile) => !trials.isSettled(fault, profile) && !remains(profile)),
    );
  });
}

export function mendedBy(problem: Problem, profiles: readonly string[]): Problem {
  if (profiles.length === 0) return problem;
  const message = `${problem.message} With the profile ${listOf(profiles, 'or')} this does not happen.`;
  return { ...problem, severity: 'warning', message };
}

/** Another fault at the same place is no cure, even one that is put off until first use; nor is the same cycle, entered at another bean. */
function isSame(problem: Problem, other: Problem): boolean {
  const { file, line, column } = problem.location;
  const isHere = (place: Problem['location'] | undefined): boolean =>
    place?.file === file && place.line === line && place.column === column;
  return (
    (isHere(other.location) && (other.severity === 'error' || other.code === problem.code)) ||
    (other.code === problem.code &&
      other.code === 'circular-dependency' &&
      other.related.some((step) => isHere(step.location)))
  );
}
