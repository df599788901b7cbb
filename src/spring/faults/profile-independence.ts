import type { ClassSummary } from '../../jvm/class-summary';
import { erasure } from '../../jvm/types/java-type';
import type { ConditionOutcome } from '../../model/context';
import { ON_PROPERTIES } from '../conditions/declarative';
import type { BeanDefinition } from '../definition/bean-definition';
import { inactiveBeans } from '../definition/inactive-beans';
import type { Registered } from '../evaluate';
import type { Fault } from '../fault';
import { perRegistration } from '../registration/derived';
import type { Registration } from '../registration/registration';
import { wantedClass } from '../resolution/blind-spots';
import { COMPONENT_SCAN, CONDITIONAL, IMPORT, IMPORT_RESOURCE } from '../spring-names';

const ON_CLASSES = /^@ConditionalOn(Missing)?Class\(/;
const ON_OTHER_PROPERTIES = /^@ConditionalOn((Boolean)?Property|Expression)\((?!.*profiles)/s;

/** A condition's outcome, and the class that it stands on. */
interface Guard {
  readonly outcome: ConditionOutcome;
  readonly owner?: ClassSummary;
}

/**
 * Whether a fault is plainly the same with a profile, so that it need not be tried: it lies among the workspace's
 * own components, and no condition that the profile could turn bears on them, or has left out a bean or a scan.
 */
export function holdsWithProfile(registered: Registered, fault: Fault, profile: string): boolean {
  if (fault.code === 'malformed-file') return true;
  if (fault.code !== 'missing-bean' && fault.code !== 'ambiguous-bean') return false;
  const { registration } = registered;
  const { classPath, hierarchy } = registration;
  const className = wantedClass(registration, fault.point);
  if (classPath.find(className)?.origin !== 'workspace') return false;
  const isSteady = (guard: Guard): boolean => isSameWith(profile, registered, guard);
  const isAlwaysThere = (bean: BeanDefinition): boolean =>
    bean.source === 'scan' && !bean.lazy && bean.scope === 'singleton' && guardsOf(registration, bean).every(isSteady);
  const beans = [fault.bean, ...(fault.code === 'ambiguous-bean' ? fault.candidates : [])];
  if (!beans.every(isAlwaysThere) || registration.inactive.length > 0 || !guardsOfReach(registration).every(isSteady))
    return false;
  const implemented =
    classPath.subtypesOf(className).some(({ kind }) => kind !== 'interface') ||
    classPath.find(className)?.kind !== 'interface';
  return (
    implemented && !inactiveBeans(registration).some(({ definition }) => hierarchy.isA(definition.type, className))
  );
}

function isSameWith(profile: string, registered: Registered, { outcome, owner }: Guard): boolean {
  if (ON_CLASSES.test(outcome.condition)) return true;
  if (!ON_OTHER_PROPERTIES.test(outcome.condition)) return false;
  if (!changesProperties(registered, profile)) return true;
  const annotation =
    owner && registered.registration.annotations.on(owner).find((each) => each.show() === outcome.condition);
  const verdict = annotation && ON_PROPERTIES.get(annotation.type)?.(annotation, registered.environmentWith(profile));
  return verdict?.reason === outcome.reason;
}

function guardsOf({ classPath }: Registration, { type, conditions = [] }: BeanDefinition): Guard[] {
  return conditions.map((outcome) => ({ outcome, owner: classPath.find(erasure(type)) }));
}

/** Whether config files name the profile, or one of those whose place it would take. */
function changesProperties({ registration, loaded }: Registered, profile: string): boolean {
  return [profile, ...registration.environment.profiles].some((name) => loaded.namedProfiles.includes(name));
}

/** The conditions that let a scan run, or kept a scan, an import or XML of the workspace out: its beans are not among the known inactive ones. */
const guardsOfReach = perRegistration((registration): Guard[] => {
  const { registry, configurations, skipped, annotations } = registration;
  const scanning = configurations.filter(
    (type) => annotations.has(type, CONDITIONAL) && annotations.has(type, COMPONENT_SCAN),
  );
  const left = skipped.filter(
    ({ element: { owner, method } }) =>
      owner.origin === 'workspace' &&
      !method &&
      [COMPONENT_SCAN, IMPORT, IMPORT_RESOURCE].some((type) => annotations.has(owner, type)),
  );
  return [
    ...scanning
      .flatMap(({ name }) => registry.ofType(name))
      .flatMap(({ definition }) => guardsOf(registration, definition)),
    ...left.flatMap(({ element: { owner }, outcomes }) => outcomes.slice(-1).map((outcome) => ({ outcome, owner }))),
  ];
});
