import type { ClassSummary } from '../../jvm/class-summary';
import { isVoid } from '../../jvm/types/java-type';
import { methodDefinition } from '../registration/bean-methods';
import { beanMethodsOf, isConfigurationCandidate } from '../registration/configuration-class';
import { perEdit } from '../registration/derived';
import type { Registration, Skipped } from '../registration/registration';
import { IMPORT } from '../spring-names';
import { classDefinition } from './annotated-definition';
import type { BeanDefinition } from './bean-definition';

export interface InactiveBean {
  readonly definition: BeanDefinition;
  readonly reason: string;
  readonly remedy?: string;
  /** The class that has the failed condition, on itself or on a method. */
  readonly guardedBy?: ClassSummary;
}

/** The beans that failed conditions left out, with those that their classes would have declared. Worked out on demand. */
export const inactiveBeans = perEdit((registration): readonly InactiveBean[] => {
  const seen = new Set<object>(registration.configurations);
  return [...registration.skipped.flatMap((skipped) => expand(registration, skipped, seen)), ...registration.inactive];
});

function expand(registration: Registration, skipped: Skipped, seen: Set<object>): InactiveBean[] {
  const { element, name, outcomes, remedy, registeredBy } = skipped;
  const { owner, method } = element;
  if (seen.has(method ?? owner)) return [];
  const reason = outcomes.at(-1)?.reason ?? 'a condition fails';
  const inactive = (definition: BeanDefinition): InactiveBean => ({
    definition: { ...definition, conditions: outcomes },
    reason,
    remedy,
    guardedBy: owner,
  });
  if (method) {
    seen.add(method);
    return [inactive(methodDefinition(registration, { owner, method }, owner, owner.name))];
  }
  const top = classDefinition(registration, owner, 'import', 'qualified');
  const beans = [inactive({ ...top, name: name ?? top.name, registeredBy })];
  seen.add(owner);
  // What a library declares for classes that are not there is of no use to anyone.
  if (owner.origin !== 'workspace' && remedy?.includes('class path')) return beans;
  const classes = new Set([owner]);
  for (const type of classes) {
    for (const declared of beanMethodsOf(registration, type)) {
      if (seen.has(declared.method) || isVoid(declared.method.returnType)) continue;
      seen.add(declared.method);
      beans.push(inactive(methodDefinition(registration, declared, type, type.name)));
    }
    for (const part of partsOf(registration, type)) if (!seen.has(part)) classes.add(part);
  }
  return beans;
}

function partsOf(registration: Registration, type: ClassSummary): ClassSummary[] {
  const imported = registration.annotations.all(type, IMPORT).flatMap((annotation) => annotation.classes());
  return [...type.members, ...imported]
    .flatMap((name) => registration.classPath.find(name) ?? [])
    .filter((part) => isConfigurationCandidate(registration, part));
}
