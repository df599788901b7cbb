import { shortName } from '../../jvm/class-summary';
import { erasure } from '../../jvm/types/java-type';
import { CONFIGURATION } from '../spring-names';
import type { Registration } from './registration';

const REGISTRY_CALLS = [
  'registerSingleton',
  'registerBean',
  'registerBeanDefinition',
  'registerResolvableDependency',
  'registerScope',
];

/** Notes the workspace's other ways of adding beans: a bean that calls the registry, and configuration that is half typed. */
export function noteUnreadCode(registration: Registration): void {
  const { classPath, registry, annotations, opaque, configurations } = registration;
  for (const type of new Set(REGISTRY_CALLS.flatMap((call) => classPath.mentioning(call)))) {
    const isBean = registry.ofType(type.name).some((candidate) => erasure(candidate.type) === type.name);
    if (isBean) opaque.add({ description: `the code of \`${shortName(type.name)}\``, type, location: type.location });
  }
  for (const type of configurations) {
    if (!type.damaged || !annotations.has(type, CONFIGURATION)) continue;
    opaque.add({
      description: `\`${shortName(type.name)}\`, which has a syntax error`,
      anything: true,
      location: type.location,
    });
  }
}
