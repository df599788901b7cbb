import type { Candidate } from '../definition/bean-registry';
import type { AmbiguousBean } from '../fault';
import type { InjectionPoint } from '../injection/injection-point';
import { suggestedName } from '../injection/qualifiers';
import type { Registration } from '../registration/registration';
import { priorityOf } from './precedence';
import { resolved, type Resolution } from './resolution';

type Rule = (
  registration: Registration,
  candidates: readonly Candidate[],
  point: InjectionPoint,
) => Resolution | undefined;

/** Picks one of several candidates. Mirrors `determineAutowireCandidate`. */
export function choose(
  registration: Registration,
  candidates: readonly Candidate[],
  point: InjectionPoint,
): Resolution {
  const rules: readonly Rule[] = registration.version.nameBeforePriority
    ? [byPrimary, byFallback, byName, byQualifierName, byPriority, byDefaultCandidate]
    : [byPrimary, byPriority, byName];
  for (const rule of rules) {
    const resolution = rule(registration, candidates, point);
    if (resolution) return resolution;
  }
  return tie(candidates, 'none-preferred');
}

const byPrimary: Rule = ({ registry }, candidates) => {
  const primaries = candidates.filter(({ definition }) => definition.primary);
  const local = primaries.filter(({ definition }) => registry.holds(definition));
  const contenders = local.length ? local : primaries;
  return contenders.length > 1 ? tie(contenders, 'primaries') : sole(contenders, 'it is `@Primary`');
};

const byFallback: Rule = (_, candidates) =>
  sole(
    candidates.filter(({ definition }) => !definition.fallback),
    'the others are `@Fallback`',
  );

const byName: Rule = ({ registry }, candidates, { dependencyName }) =>
  sole(
    candidates.filter(({ definition }) => dependencyName && registry.answersTo(definition, dependencyName)),
    "it has the point's name",
  );

const byQualifierName: Rule = (registration, candidates, { qualifiers }) => {
  const name = suggestedName(registration, qualifiers);
  return sole(
    candidates.filter(({ definition }) => name && registration.registry.answersTo(definition, name)),
    'the qualifier names it',
  );
};

const byPriority: Rule = (registration, candidates) => {
  let best: { priority: number; holders: Candidate[] } | undefined;
  for (const candidate of candidates) {
    const priority = priorityOf(registration, candidate);
    if (priority === undefined || (best && priority > best.priority)) continue;
    if (best?.priority !== priority) best = { priority, holders: [] };
    best.holders.push(candidate);
    if (best.holders.length > 1 && !registration.version.onlyLowestPriorityTies) break;
  }
  return best && (sole(best.holders, 'it has the highest `@Priority`') ?? tie(best.holders, 'priorities'));
};

const byDefaultCandidate: Rule = ({ version }, candidates) =>
  version.defaultCandidateWins
    ? sole(
        candidates.filter(({ definition }) => definition.defaultCandidate !== false),
        'it is the only default candidate',
      )
    : undefined;

function sole([first, ...others]: readonly Candidate[], reason: string): Resolution | undefined {
  return first && others.length === 0 ? resolved(first, reason) : undefined;
}

function tie(targets: readonly Candidate[], kind: AmbiguousBean['tie']): Resolution {
  return { status: 'ambiguous', targets, tie: kind };
}
