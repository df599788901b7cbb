import type { MergedAnnotation } from '../../jvm/annotations/merged-annotation';
import type { Resource } from '../../jvm/class-summary';
import { shortName } from '../../jvm/class-summary';
import type { Registration } from './registration';

/** Mirrors `PropertySourceProcessor`. A file that the workspace cannot show makes the keys that nothing else has unknown. */
export function addPropertySource(registration: Registration, annotation: MergedAnnotation): void {
  const { environment } = registration;
  registration.verdicts.clear();
  const factory = annotation.classes('factory').find((name) => shortName(name) !== 'PropertySourceFactory');
  if (factory) return environment.addUnknownSource(`\`${shortName(factory)}\` reads a property source in code`);
  if (annotation.isUnknown()) return environment.addUnknownSource('the location of a `@PropertySource` is not known');
  for (const written of annotation.strings()) {
    const location = environment.resolvePlaceholders(written);
    const resources = location.kind === 'resolved' ? resourcesAt(registration, location.text) : undefined;
    const absenceIsFine = annotation.boolean('ignoreResourceNotFound') && registration.classPath.missing.length === 0;
    if (registration.doubt || !resources || (resources.length === 0 && !absenceIsFine)) {
      environment.addUnknownSource(`the property source \`${written}\` may or may not be there`);
    } else resources.forEach((resource) => environment.addPropertySource(resource));
  }
}

/** Undefined for a place outside the class path. */
export function resourcesAt({ classPath }: Registration, location: string): readonly Resource[] | undefined {
  const [, all, path = ''] = /^(?:classpath(\*)?:)?\/*(.*)$/s.exec(location) ?? [];
  if (/[:*?]/.test(path)) return undefined;
  return classPath.resources(path).slice(0, all ? undefined : 1);
}
