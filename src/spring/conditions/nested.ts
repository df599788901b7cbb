import type { ClassSummary } from '../../jvm/class-summary';
import type { ConditionalElement, ConditionUse, Phase, Verdict } from '../registration/code-model';
import type { Registration } from '../registration/registration';
import { CONDITIONAL } from '../spring-names';
import type { Judgement } from './judge';
import { allOf, anyOf, negated, NOT_APPLICABLE } from './verdict';

const PACKAGE = 'org.springframework.boot.autoconfigure.condition';

const COMBINATIONS: Readonly<Record<string, (members: readonly Verdict[]) => Verdict>> = {
  [`${PACKAGE}.AllNestedConditions`]: allOf,
  [`${PACKAGE}.AnyNestedCondition`]: anyOf,
  [`${PACKAGE}.NoneNestedConditions`]: (members) => negated(anyOf(members)),
};

type Judge = (registration: Registration, element: ConditionalElement, phase: Phase) => Judgement;

/** Guards against a condition that is nested in itself. */
const underWay = new Set<ClassSummary>();

/** Mirrors `AbstractNestedCondition`. Undefined for any other class. */
export function nestedCondition({ type, phase, registration }: ConditionUse, judge: Judge): Verdict | undefined {
  const { hierarchy, annotations, classPath } = registration;
  const combine = type && Object.entries(COMBINATIONS).find(([name]) => hierarchy.isSubclass(type.name, name))?.[1];
  if (!type || !combine || underWay.has(type) || type.origin === 'builtin') return undefined;
  const own = phaseOf(registration, type);
  if (!own || type.methods.some(({ name }) => /^get(Final)?MatchOutcome$/.test(name))) return undefined;
  if (own !== phase) return NOT_APPLICABLE;
  underWay.add(type);
  try {
    const members = type.members
      .flatMap((name) => classPath.find(name) ?? [])
      .filter((member) => annotations.has(member, CONDITIONAL));
    return combine(members.map((member) => verdictOn(registration, member, judge)));
  } finally {
    underWay.delete(type);
  }
}

/** A member's conditions are asked directly, whichever phase each belongs to. */
function verdictOn(registration: Registration, owner: ClassSummary, judge: Judge): Verdict {
  const element = { owner, annotations: registration.annotations.on(owner) };
  const judgements = (['parse', 'register'] as const).map((phase) => judge(registration, element, phase));
  return allOf(
    judgements.map(({ truth, outcomes, doubt, remedy }) => ({
      truth,
      reason: doubt ?? outcomes.at(-1)?.reason ?? '',
      remedy,
    })),
  );
}

/** The `ConfigurationPhase` that a constructor hands to its superclass. */
function phaseOf({ hierarchy, classPath }: Registration, type: ClassSummary): Phase | undefined {
  const values = hierarchy
    .superclasses(type)
    .filter(({ name }) => !name.startsWith(`${PACKAGE}.`))
    .flatMap((owner) => owner.constructors.flatMap((constructor) => classPath.body(owner, constructor)?.steps ?? []))
    .flatMap((step) => (step.kind === 'call' && step.name === '<init>' ? step.args : []));
  const names = values.map((value) => value.kind === 'field' && value.name);
  if (names.includes('REGISTER_BEAN')) return 'register';
  return names.includes('PARSE_CONFIGURATION') ? 'parse' : undefined;
}
