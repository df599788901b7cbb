import type { Step } from '../../jvm/body';
import { hasModifier, type ClassSummary } from '../../jvm/class-summary';
import { erasure } from '../../jvm/types/java-type';
import { classesNaming, remembered, type Reflection } from '../reflection';
import { methodsOf, type MethodCode } from './code-reach';

export const REGISTERS =
  /^(register(Bean|BeanDefinitions?|Singleton|Alias|ResolvableDependency|WithGeneratedName|BeanComponent)?|scan|doScan|loadBeanDefinitions|addPrimarySources|setSources)$/;

/** A chain of helpers is short, and a method that many call leads to most of a workspace. */
const MOST_METHODS_FOLLOWED = 40;

/**
 * The workspace's methods that may tell a class what to register: those from which calls lead to one of its methods
 * that registers, and those that fill one of its static collections.
 */
export const callersOf = remembered((reflection: Reflection, type: ClassSummary): readonly MethodCode[] => {
  const registering = methodsOf(reflection, type).filter(({ body }) =>
    body.steps.some((step) => step.kind === 'call' && REGISTERS.test(step.name)),
  );
  const reached = new Map(registering.map((each) => [each.method, each]));
  for (const callee of reached.values()) {
    if (reached.size > MOST_METHODS_FOLLOWED) break;
    for (const caller of directCallersOf(reflection, callee))
      if (!reached.has(caller.method)) reached.set(caller.method, caller);
  }
  const fillers = registering.length > 0 ? fillersOf(reflection, type) : [];
  return [...reached.values(), ...fillers].filter(({ owner }) => owner !== type);
});

function directCallersOf(reflection: Reflection, { owner, method }: MethodCode): MethodCode[] {
  const { hierarchy, classPath } = reflection;
  if (method.name === '<init>' || method.name === 'main') return [];
  const ownTypes = hierarchy.ancestry(owner.name).filter(({ origin }) => origin === 'workspace');
  const isCall = (step: Step): boolean =>
    step.kind === 'call' &&
    step.name === method.name &&
    (ownTypes.some(({ name }) => name === step.owner) || hierarchy.isSubclass(step.owner ?? '', owner.name));
  const users = new Set(ownTypes.flatMap(({ name }) => classesNaming(reflection, name)));
  const candidates = hasModifier(method, 'private')
    ? [owner]
    : classPath.mentioning(method.name).filter((each) => users.has(each));
  return candidates.flatMap((user) => methodsOf(reflection, user)).filter(({ body }) => body.steps.some(isCall));
}

function fillersOf(reflection: Reflection, type: ClassSummary): MethodCode[] {
  const collections = type.fields.filter(
    (field) =>
      hasModifier(field, 'static') && !hasModifier(field, 'private') && erasure(field.type).startsWith('java.util.'),
  );
  return collections.flatMap(({ name }) => {
    const isFilling = (step: Step): boolean =>
      step.kind === 'call' &&
      step.receiver?.kind === 'field' &&
      step.receiver.owner === type.name &&
      step.receiver.name === name;
    const users = reflection.classPath.mentioning(name);
    return users.flatMap((user) => methodsOf(reflection, user)).filter(({ body }) => body.steps.some(isFilling));
  });
}
