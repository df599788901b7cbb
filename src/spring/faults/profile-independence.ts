import type { BeanDefinition } from '../definition/bean-definition';
import { inactiveBeans } from '../definition/inactive-beans';
import type { Fault } from '../fault';
import { perRegistration } from '../registration/derived';
import type { Registration } from '../registration/registration';
import { wantedClass } from '../resolution/blind-spots';
import { COMPONENT_SCAN, CONDITIONAL } from '../spring-names';

/**
 * Whether a fault is plainly the same whatever the profile, so that none need be tried: it lies among the workspace's
 * own unconditional components, and no condition has left out a bean or a scan that could change it.
 */
export function holdsInEveryProfile(registration: Registration, fault: Fault): boolean {
  if (fault.code === 'malformed-file') return true;
  if (fault.code !== 'missing-bean' && fault.code !== 'ambiguous-bean') return false;
  const { classPath, hierarchy } = registration;
  const className = wantedClass(registration, fault.point);
  const beans = [fault.bean, ...(fault.code === 'ambiguous-bean' ? fault.candidates : [])];
  if (
    classPath.find(className)?.origin !== 'workspace' ||
    !beans.every(isUnconditional) ||
    hasConditionalReach(registration)
  )
    return false;
  const implemented =
    classPath.subtypesOf(className).some(({ kind }) => kind !== 'interface') ||
    classPath.find(className)?.kind !== 'interface';
  return (
    implemented && !inactiveBeans(registration).some(({ definition }) => hierarchy.isA(definition.type, className))
  );
}

function isUnconditional({ source, conditions, lazy, scope }: BeanDefinition): boolean {
  return source === 'scan' && !conditions?.length && !lazy && scope === 'singleton';
}

/** A condition guards a scan, an import or XML of the workspace, whose beans are then not among the known inactive ones. */
const hasConditionalReach = perRegistration(({ configurations, skipped, annotations, inactive }): boolean => {
  const guarded = configurations.filter(
    (type) => annotations.has(type, COMPONENT_SCAN) && annotations.has(type, CONDITIONAL),
  );
  const left = skipped.filter(({ element }) => element.owner.origin === 'workspace' && !element.method);
  const reaches = /\.(ComponentScan|Import|ImportResource)$/;
  return (
    guarded.length > 0 ||
    inactive.length > 0 ||
    left.some(({ element }) => annotations.on(element.owner).some(({ type }) => reaches.test(type)))
  );
});
