import type { Problem } from '../../model/problem';
import { listOf } from './finding';

/**
 * With no profile chosen, the application may well be meant to run with one. An error that a profile of the workspace
 * mends becomes a warning that names it.
 */
export function withMendingProfiles(
  problems: readonly Problem[],
  isSettled: (index: number) => boolean,
  profiles: () => readonly string[],
  problemsWith: (profile: string) => readonly Problem[],
): readonly Problem[] {
  const mendable = problems.filter(({ severity }, index) => severity === 'error' && !isSettled(index));
  if (mendable.length === 0) return problems;
  const trials = profiles().map((profile) => ({
    profile,
    remaining: problemsWith(profile).filter(
      ({ severity, code }) => severity === 'error' || code !== 'circular-dependency',
    ),
  }));
  return problems.map((problem): Problem => {
    const menders = mendable.includes(problem)
      ? trials.filter(({ remaining }) => !remaining.some((other) => isSame(problem, other)))
      : [];
    if (menders.length === 0) return problem;
    const names = listOf(
      menders.map(({ profile }) => profile),
      'or',
    );
    return {
      ...problem,
      severity: 'warning',
      message: `${problem.message} With the profile ${names} this does not happen.`,
    };
  });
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
