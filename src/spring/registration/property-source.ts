import type { MergedAnnotation } from '../../jvm/annotations/merged-annotation';
import { shortName, type Resource } from '../../jvm/class-summary';
import { findResources } from '../xml/resource-locations';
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
    const mayBeAbsent = annotation.boolean('ignoreResourceNotFound') === true;
    const files = location.kind === 'resolved' ? propertyFilesAt(registration, location.text, mayBeAbsent) : undefined;
    if (files && !registration.doubt) files.forEach((file) => environment.addPropertySource(file));
    else environment.addUnknownSource(`the property source \`${written}\` may or may not be there`);
  }
}

/** As `ResourceLoader.getResource`, which knows `classpath*:` only since 7.1. Undefined if only a deployment can tell. */
export function resourcesAt(registration: Registration, location: string): readonly Resource[] | undefined {
  const { found, isPattern, isOnClassPath } = findResources(registration, location);
  const takesEveryRoot = /^classpath\*:[^*?]*$/.test(location) && registration.version.resourceFromEveryRoot;
  if (isPattern && !takesEveryRoot) return isOnClassPath ? [] : undefined;
  return isOnClassPath || found.length > 0 ? found.map(({ resource }) => resource) : undefined;
}

function propertyFilesAt(
  registration: Registration,
  location: string,
  mayBeAbsent: boolean,
): readonly Resource[] | undefined {
  const { found, isPattern, certain } = findResources(registration, location);
  if (isPattern && !registration.version.propertySourcePatterns) return mayBeAbsent ? [] : undefined;
  return certain && (found.length > 0 || isPattern || mayBeAbsent) ? found.map(({ resource }) => resource) : undefined;
}
