import type { ConditionOutcome } from '../../model/context';
import type { BeanDefinition } from '../definition/bean-definition';
import { inactiveBeans } from '../definition/inactive-beans';
import type { Registered } from '../evaluate';
import type { Fault } from '../fault';
import { perRegistration } from '../registration/derived';
import { wantedClass } from '../resolution/blind-spots';
import { COMPONENT_SCAN, CONDITIONAL, IMPORT, IMPORT_RESOURCE } from '../spring-names';

const ON_CLASSES = /^@ConditionalOn(Missing)?Class\(/;
const ON_PROPERTIES = /^@ConditionalOn((Boolean)?Property|Expression)\((?!.*profiles)/s;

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
  const isSteady = ({ condition }: ConditionOutcome): boolean =>
    ON_CLASSES.test(condition) || (ON_PROPERTIES.test(condition) && !changesProperties(registered, profile));
  const isAlwaysThere = ({ source, conditions = [], lazy, scope }: BeanDefinition): boolean =>
    source === 'scan' && conditions.every(isSteady) && !lazy && scope === 'singleton';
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

/** Whether config files name the profile, or one of those whose place it would take. */
function changesProperties({ registration, loaded }: Registered, profile: string): boolean {
  return [profile, ...registration.environment.profiles].some((name) => loaded.namedProfiles.includes(name));
}

/** The conditions that let a scan run, or kept a scan, an import or XML of the workspace out: its beans are not among the known inactive ones. */
const guardsOfReach = perRegistration(({ registry, configurations, skipped, annotations }): ConditionOutcome[] => {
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
    ...scanning.flatMap(({ name }) => registry.ofType(name)).flatMap(({ definition }) => definition.conditions ?? []),
    ...left.flatMap(({ outcomes }) => outcomes.slice(-1)),
  ];
});
