import type { Body } from '../../jvm/body';
import { shortName, type ClassSummary } from '../../jvm/class-summary';
import { erasure } from '../../jvm/types/java-type';
import type { DeclaredMethod } from '../definition/bean-definition';
import { returnedType } from '../definition/runtime-type';
import { classesNaming, isSpringsOwn } from '../reflection';
import { BEAN, CONDITION, CONFIGURATION } from '../spring-names';
import { callersOf } from './code-callers';
import { bodiesOf } from './code-reach';
import { factoryChangers } from './factory-changers';
import { methodsThat } from './factory-methods';
import type { Registration } from './registration';

const REGISTRY_CALLS = methodsThat('adds');

/** Spring makes these itself, and can hand them the registry, while it parses the configuration. */
const CALLBACKS = [
  CONDITION,
  'org.springframework.context.annotation.ImportSelector',
  'org.springframework.context.annotation.ScopeMetadataResolver',
  'org.springframework.core.type.filter.TypeFilter',
  'org.springframework.beans.factory.support.BeanNameGenerator',
];

/** Notes the workspace's other ways of adding beans: a bean that calls the registry, itself or through a helper, and configuration that is half typed. */
export function noteUnreadCode(registration: Registration): void {
  const { classPath, annotations, opaque, configurations } = registration;
  const changers = factoryChangers(registration, undefined);
  const callers = new Set([...REGISTRY_CALLS.flatMap((call) => classPath.mentioning(call)), ...changers]);
  for (const type of [...callers].flatMap((caller) => sourcesBehind(registration, caller, changers)))
    opaque.add({
      description: `the code of \`${shortName(type.name)}\``,
      type,
      makers: makersOf(registration, type),
      location: type.location,
    });
  for (const type of configurations) {
    if (!annotations.has(type, CONFIGURATION) || !type.damaged) continue;
    opaque.add({
      description: `\`${shortName(type.name)}\`, which has a syntax error`,
      anything: true,
      location: type.location,
    });
  }
}

/** The classes through which the code of one that names a registry's method may run as the context starts. */
function sourcesBehind(
  registration: Registration,
  caller: ClassSummary,
  changers: readonly ClassSummary[],
): ClassSummary[] {
  const { classPath, registry, hierarchy } = registration;
  const beansOf = ({ name }: ClassSummary): ClassSummary[] =>
    registry.ofType(name).flatMap(({ type }) => classPath.find(erasure(type)) ?? []);
  if (CALLBACKS.some((name) => hierarchy.isSubclass(caller.name, name))) return [caller];
  const heirs = beansOf(caller);
  if (heirs.length > 0) {
    if (caller.kind !== 'interface') return heirs;
    return bodiesOf(registration, caller).some(callsRegistry) ? [caller, ...heirs] : [];
  }
  if (!isHelper(registration, caller, changers)) return [];
  const users = classesNaming(registration, caller.name).filter((user) => beansOf(user).includes(user));
  const makers = makersOf(registration, caller)
    .map(({ owner }) => owner)
    .filter((owner) => users.includes(owner));
  if (makers.length > 0) return [...users.filter((user) => !makers.includes(user)), caller];
  const isCalledByBean = callersOf(registration, caller).some(({ owner }) => beansOf(owner).length > 0);
  return isCalledByBean ? [...users, caller] : users;
}

/** The `@Bean` methods that give an object of this class, whatever they declare. */
function makersOf(registration: Registration, { name }: ClassSummary): DeclaredMethod[] {
  return classesNaming(registration, name)
    .flatMap((owner) => registration.annotations.methodsWith(owner, BEAN).map((method) => ({ owner, method })))
    .filter((declared) => {
      const made = returnedType(registration, { overloads: [declared] }, declared.method.returnType);
      return erasure(made.kind === 'known' ? made.type : declared.method.returnType) === name;
    });
}

/** A registrar or post-processor is a source of its own, and no helper of those that import it. */
function isHelper(registration: Registration, type: ClassSummary, changers: readonly ClassSummary[]): boolean {
  if (registration.hierarchy.ancestry(type.name).some(isSpringsOwn)) return false;
  return changers.includes(type) || bodiesOf(registration, type).some(callsRegistry);
}

function callsRegistry({ steps }: Body): boolean {
  return steps.some((step) => step.kind === 'call' && REGISTRY_CALLS.includes(step.name));
}
