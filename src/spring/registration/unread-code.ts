import { identifierOf, shortName, type ClassSummary } from '../../jvm/class-summary';
import { erasure } from '../../jvm/types/java-type';
import { isSpringsOwn } from '../reflection';
import { BEAN_POST_PROCESSOR, CONFIGURATION } from '../spring-names';
import { bodiesOf } from './code-reach';
import type { Registration } from './registration';

const REGISTRY_CALLS = [
  'registerSingleton',
  'registerBean',
  'registerBeanDefinition',
  'registerResolvableDependency',
  'registerScope',
];

/** A bean post-processor is created early enough for these to count. */
const FACTORY_SETTERS = ['setAllowCircularReferences', 'setAutowireCandidateResolver'];

/** Notes the workspace's other ways of adding beans: a bean that calls the registry, itself or through a helper, and configuration that is half typed. */
export function noteUnreadCode(registration: Registration): void {
  const { classPath, registry, annotations, opaque, configurations } = registration;
  const callers = new Set(REGISTRY_CALLS.flatMap((call) => classPath.mentioning(call)));
  const beansOf = ({ name }: ClassSummary): ClassSummary[] =>
    registry.ofType(name).flatMap(({ type }) => classPath.find(erasure(type)) ?? []);
  const add = (type: ClassSummary): void =>
    opaque.add({ description: `the code of \`${shortName(type.name)}\``, type, location: type.location });
  for (const caller of callers) {
    const heirs = caller.kind === 'interface' ? [] : beansOf(caller);
    const users =
      heirs.length > 0 || !callsRegistry(registration, caller) ? [] : classPath.mentioning(identifierOf(caller.name));
    for (const type of [...heirs, ...users.filter((user) => beansOf(user).includes(user))]) add(type);
  }
  for (const type of new Set(FACTORY_SETTERS.flatMap((call) => classPath.mentioning(call)))) {
    if (registration.hierarchy.isSubclass(type.name, BEAN_POST_PROCESSOR) && beansOf(type).length > 0) add(type);
  }
  for (const type of configurations) {
    if (!annotations.has(type, CONFIGURATION) || !type.damaged) continue;
    opaque.add({
      description: `\`${shortName(type.name)}\`, which has a syntax error`,
      anything: true,
      location: type.location,
    });
  }
}

/** A registrar or post-processor is a source of its own, and no helper of those that import it. */
function callsRegistry(registration: Registration, type: ClassSummary): boolean {
  const isCalledBySpring = registration.hierarchy.ancestry(type.name).some(isSpringsOwn);
  const steps = isCalledBySpring ? [] : bodiesOf(registration, type).flatMap((body) => body.steps);
  return steps.some((step) => step.kind === 'call' && REGISTRY_CALLS.includes(step.name));
}
