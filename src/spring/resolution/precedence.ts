import type { ClassSummary } from '../../jvm/class-summary';
import { erasure } from '../../jvm/types/java-type';
import type { Candidate } from '../definition/bean-registry';
import { runtimeTypeOf } from '../definition/runtime-type';
import type { Reflection } from '../reflection';
import { LOWEST_PRECEDENCE } from '../registration/order';
import { ORDER } from '../spring-names';

/** As in a list: by `PriorityOrdered`, then by order. Mirrors `AnnotationAwareOrderComparator`. */
export function inOrder(reflection: Reflection, candidates: readonly Candidate[]): Candidate[] {
  if (candidates.length < 2) return [...candidates];
  const first = (candidate: Candidate): number =>
    Number(reflection.hierarchy.isA(candidate.type, 'org.springframework.core.PriorityOrdered'));
  return candidates
    .map((candidate) => ({ candidate, first: first(candidate), order: orderOf(reflection, candidate) }))
    .sort((a, b) => b.first - a.first || a.order - b.order)
    .map(({ candidate }) => candidate);
}

/** `@Priority` anywhere in the class's hierarchy. */
export function priorityOf(reflection: Reflection, { type, actual = type }: Candidate): number | undefined {
  return annotatedValue(reflection, reflection.hierarchy.ancestry(erasure(actual)), reflection.standard.priority);
}

function orderOf(reflection: Reflection, candidate: Candidate): number {
  const { annotations, hierarchy, standard } = reflection;
  const { definition } = candidate;
  const [factory] = definition.instantiation.kind === 'method' ? definition.instantiation.overloads : [];
  const declared = definition.order ?? (factory && annotations.get(factory.method, ORDER)?.number());
  if (declared !== undefined) return declared;
  const runtime = runtimeTypeOf(reflection, definition);
  const ancestry = hierarchy.ancestry(erasure(runtime.kind === 'known' ? runtime.type : candidate.type));
  return (
    returnedOrder(reflection, ancestry) ??
    annotatedValue(reflection, ancestry, [ORDER, ...standard.priority]) ??
    LOWEST_PRECEDENCE
  );
}

function annotatedValue(
  { annotations }: Reflection,
  ancestry: readonly ClassSummary[],
  types: readonly string[],
): number | undefined {
  return types.flatMap((type) => ancestry.flatMap((owner) => annotations.get(owner, type)?.number() ?? []))[0];
}

/** What the workspace's own `getOrder()` returns, where that is a constant. */
function returnedOrder({ classPath }: Reflection, ancestry: readonly ClassSummary[]): number | undefined {
  if (!ancestry.some(({ name }) => name === 'org.springframework.core.Ordered')) return undefined;
  for (const owner of ancestry.filter(({ origin }) => origin === 'workspace')) {
    const method = owner.methods.find(({ name, parameters }) => name === 'getOrder' && parameters.length === 0);
    const [value] = (method && classPath.body(owner, method)?.returns) ?? [];
    if (method) return value?.kind === 'literal' && typeof value.value === 'number' ? value.value : undefined;
  }
  return undefined;
}
