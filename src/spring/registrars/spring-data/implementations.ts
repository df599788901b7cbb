import { identifierOf, packageOf, type ClassOutline, type ClassSummary } from '../../../jvm/class-summary';
import { some } from '../../../model/truth';
import { factories } from '../../boot/listings';
import { judgeClass } from '../../conditions/judge';
import type { BeanDefinition, Need } from '../../definition/bean-definition';
import { defaultBeanName } from '../../definition/bean-name';
import { remembered, type Reflection } from '../../reflection';
import { isScannable, outlinesIn } from '../../registration/component-scan';
import { registerOnce } from '../../registration/register-once';
import type { Registration } from '../../registration/registration';
import { scannedDefinition, type Found } from '../interface-scan';
import { springDataVersion } from '../library-versions';
import type { RepositorySource } from './repositories';
import { NO_REPOSITORY_BEAN } from './repository-interface';
import { DATA } from './stores';

const FRAGMENT = `${DATA}.repository.core.support.RepositoryFragment`;

/** Makes beans of the classes that implement parts of a repository by hand, and returns its needs of them. */
export function registerImplementations(
  registration: Registration,
  repository: ClassSummary,
  repositoryName: string,
  source: RepositorySource,
): Need[] {
  const { annotations, classPath, registry } = registration;
  const postfix = source.attribute('repositoryImplementationPostfix') ?? 'Impl';
  const need = (name: string, timing: Need['timing']): Need => {
    const location = registry.get(name)?.location ?? repository.location;
    return { member: 'implementation', name, timing, location };
  };
  const detect = (face: ClassSummary): Found | undefined => detectImplementation(registration, face, postfix, source);
  const register = (found: Found, name?: string): string => registerImplementation(registration, found, source, name);
  const fragmentName = ({ type }: Found): string | undefined =>
    springDataVersion(registration.version).generatedFragmentNames ? undefined : defaultBeanName(type.name);

  const own = registry.get(repositoryName + postfix) ? undefined : detect(repository);
  const ownName = own ? register(own) : registry.get(repositoryName + postfix)?.name;
  const fragments = repository.interfaces
    .flatMap(({ name }) => classPath.find(name) ?? [])
    .filter((face) => !annotations.has(face, NO_REPOSITORY_BEAN))
    .flatMap((face) => listedImplementation(registration, face) ?? detect(face) ?? [])
    .map((found) => register(found, fragmentName(found)));
  for (const name of fragments) registerOnce(registration, `${name}Fragment`, FRAGMENT, { infrastructure: true });
  return [
    ...(ownName ? [{ ...need(ownName, 'construction'), dependsOn: true }] : []),
    ...fragments.map((name) => need(name, 'population')),
  ];
}

/** Of its annotations only the name is read, unless a component scan has registered it before. */
function registerImplementation(
  registration: Registration,
  found: Found,
  source: RepositorySource,
  givenName?: string,
): string {
  const { type, uncertain } = found;
  const scanned = scannedDefinition(registration, type, source.attribute('nameGenerator'));
  const { nameUnknown, nameLocation, origin, location } = scanned;
  const name = givenName ?? scanned.name;
  const details: Partial<BeanDefinition> = { nameUnknown, nameLocation, origin, location, uncertain };
  registerOnce(registration, name, type.name, { ...details, instantiation: { kind: 'constructor' } });
  return name;
}

function listedImplementation(registration: Registration, fragment: ClassSummary): Found | undefined {
  const [listed] = factories(registration, fragment.name);
  const type = listed && registration.classPath.find(listed.className);
  return type && { type };
}

/** Mirrors `CustomRepositoryImplementationDetector`: in a scanned package, and in or below the interface's own. */
function detectImplementation(
  registration: Registration,
  face: ClassSummary,
  postfix: string,
  source: RepositorySource,
): Found | undefined {
  const { annotations, classPath } = registration;
  const wanted = identifierOf(face.name) + postfix;
  const candidates = source.packages
    .flatMap((name) => classesByLocalName(registration, name).get(wanted) ?? [])
    .filter((outline) => packageOf(outline.name).startsWith(packageOf(face.name)))
    .filter((outline) => some(source.exclude?.map((filter) => filter(outline)) ?? []) !== true)
    .flatMap(({ name }) => classPath.find(name) ?? [])
    .filter((type) => isScannable(registration, type) && !annotations.has(type, NO_REPOSITORY_BEAN))
    .flatMap((type) => {
      const { truth, doubt } = judgeClass(registration, type, { scanned: true, silent: true });
      return truth ? [{ type, uncertain: doubt }] : [];
    });
  const conventionalName = defaultBeanName(face.name) + postfix;
  return (
    candidates.find(({ type }) => scannedDefinition(registration, type).name === conventionalName) ?? candidates[0]
  );
}

const classesByLocalName = remembered((reflection: Reflection, packageName: string) => {
  const byName = new Map<string, ClassOutline[]>();
  for (const outline of outlinesIn(reflection, packageName)) {
    const name = identifierOf(outline.name);
    byName.set(name, [...(byName.get(name) ?? []), outline]);
  }
  return byName;
});
