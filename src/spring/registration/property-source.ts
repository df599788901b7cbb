import type { MergedAnnotation } from '../../jvm/annotations/merged-annotation';
import { shortName, type Resource } from '../../jvm/class-summary';
import { findResources } from '../xml/resource-locations';
import { bodiesOf, namedIn } from './code-reach';
import type { Registration } from './registration';

const YAML_READER = /^org\.springframework\..*\.Yaml(PropertiesFactoryBean|PropertySourceLoader)$/;
const CHANGES_PROPERTIES = /^(put\w*|setProperty|remove\w*|replace\w*|compute\w*|merge|forEach|setDocumentMatchers)$/;

/** Mirrors `PropertySourceProcessor`. A file that the workspace cannot show makes the keys that nothing else has unknown. */
export function addPropertySource(registration: Registration, annotation: MergedAnnotation): void {
  const { environment } = registration;
  registration.verdicts.clear();
  const factory = annotation.classes('factory').find((name) => shortName(name) !== 'PropertySourceFactory');
  if (factory && !onlyReadsYaml(registration, factory))
    return environment.addUnknownSource(`\`${shortName(factory)}\` reads a property source in code`);
  if (annotation.isUnknown()) return environment.addUnknownSource('the location of a `@PropertySource` is not known');
  for (const written of annotation.strings()) {
    const location = environment.resolvePlaceholders(written);
    const mayBeAbsent = annotation.boolean('ignoreResourceNotFound') === true;
    const files = location.kind === 'resolved' ? propertyFilesAt(registration, location.text, mayBeAbsent) : undefined;
    const reason = `the property source \`${written}\` may or may not be there`;
    if (!files) environment.addUnknownSource(reason);
    for (const file of files ?? []) {
      const isYaml = factory !== undefined && /\.ya?ml$/.test(file.path);
      if (factory && !isYaml) environment.addUnknownSource(`\`${shortName(factory)}\` reads a property source in code`);
      else environment.addPropertySource(file, { isYaml, doubt: registration.doubt && reason });
    }
  }
}

/** The usual factory, which hands the file to one of Spring's readers of YAML and changes nothing. */
function onlyReadsYaml(registration: Registration, factory: string): boolean {
  const type = registration.classPath.find(factory);
  if (!type) return false;
  const { classes, calls } = namedIn(registration, bodiesOf(registration, type));
  const made = [...classes].filter((name) => !name.startsWith('java.lang.'));
  return (
    made.some((name) => YAML_READER.test(name)) &&
    made.every((name) => name.startsWith('org.springframework.') || name === type.name || name.endsWith('Exception')) &&
    ![...calls].some((name) => CHANGES_PROPERTIES.test(name))
  );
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
