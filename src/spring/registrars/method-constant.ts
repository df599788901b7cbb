import type { Body, Value } from '../../jvm/body';
import { erasure } from '../../jvm/types/java-type';
import type { Reflection } from '../reflection';

/** The body of the nearest method of this name in a class or its superclasses. */
export function bodyOf({ classPath, hierarchy }: Reflection, className: string, methodName: string): Body | undefined {
  const type = classPath.find(className);
  for (const owner of type ? hierarchy.superclasses(type) : []) {
    const method = owner.methods.find(({ name }) => name === methodName);
    if (method) return classPath.body(owner, method);
  }
  return undefined;
}

/** The string, or the name of the class, that a method always returns. */
export function constantOf(reflection: Reflection, className: string, methodName: string): string | undefined {
  const [value, ...others] = bodyOf(reflection, className, methodName)?.returns ?? [];
  return others.length === 0 ? textOf(value) : undefined;
}

/** The class of the new object that a method always returns. */
export function createdBy(reflection: Reflection, className: string, methodName: string): string | undefined {
  const body = bodyOf(reflection, className, methodName);
  const [value, ...others] = body?.returns ?? [];
  const step = value?.kind === 'result' && others.length === 0 ? body?.steps[value.step] : undefined;
  return step?.kind === 'new' ? erasure(step.type) : undefined;
}

/** A string literal's text, or a class literal's name. */
export function textOf(value: Value | undefined): string | undefined {
  if (value?.kind === 'class') return value.name;
  return value?.kind === 'literal' && typeof value.value === 'string' ? value.value : undefined;
}
