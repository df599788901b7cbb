import type { MergedAnnotation } from '../../../jvm/annotations/merged-annotation';
import type { ClassSummary } from '../../../jvm/class-summary';
import { erasure } from '../../../jvm/types/java-type';
import { attributeNamed, type XmlElement } from '../../../project/xml-document';
import type { ImportUse } from '../../registration/code-model';
import type { Registration } from '../../registration/registration';
import { filtersOf } from '../../registration/type-filter';
import { xmlTypeFilters } from '../../xml/xml-filters';
import { basePackagesOf, enablingAnnotations } from '../interface-scan';
import { constantOf } from '../method-constant';
import { findRepositories, registerRepositories, registerRepository, type RepositorySource } from './repositories';
import { isMarkedFor, isReactive } from './repository-interface';
import { DATA, JPA_ANNOTATION, storeOf, STORES, type Store } from './stores';

const REGISTRAR_SUPPORT = `${DATA}.repository.config.RepositoryBeanDefinitionRegistrarSupport`;
const BOOT_REGISTRAR_SUPPORT =
  'org.springframework.boot.autoconfigure.data.AbstractRepositoryConfigurationSourceSupport';
const REPOSITORY_SWITCH = /^spring\.data\.\w+\.repositories\.(enabled|type)$/;
const XML_NAMES = new Map([
  ['repositoryImplementationPostfix', 'repository-impl-postfix'],
  ['repositoryFactoryBeanClass', 'factory-class'],
]);

/** An `@Enable…Repositories`, or Boot's stand-in for one. Says whether the registrar is either. */
export function enableRepositories(use: ImportUse): boolean {
  const { registration, className } = use;
  if (registration.hierarchy.isSubclass(className, BOOT_REGISTRAR_SUPPORT)) return enableForBoot(use);
  const [annotation] = enablingAnnotations(use);
  const isListed = STORES.some((store) => store.annotation === annotation?.type);
  if (!annotation || !(isListed || registration.hierarchy.isSubclass(className, REGISTRAR_SUPPORT))) return false;
  registerRepositories(registration, storeOf(annotation.type), {
    packages: basePackagesOf(use, annotation),
    include: filtersOf(registration, annotation.annotations('includeFilters')),
    exclude: filtersOf(registration, annotation.annotations('excludeFilters')),
    location: annotation.location,
    attribute: (name) => attributeOf(annotation, name),
  });
  return true;
}

/** Boot's registrars take their settings from a class that carries the bare annotation. */
function enableForBoot({ registration, className }: ImportUse): boolean {
  const { annotations, classPath } = registration;
  const annotationType = constantOf(registration, className, 'getAnnotation');
  const carrier = classPath.find(constantOf(registration, className, 'getConfiguration') ?? '');
  if (annotationType === undefined || !carrier) return false;
  const annotation = annotations.get(carrier, annotationType);
  const mode = annotationType === JPA_ANNOTATION ? bootstrapModeOf(registration) : undefined;
  registerRepositories(registration, storeOf(annotationType), {
    packages: registration.autoConfigurationPackages,
    isBoots: true,
    attribute: (name) => (name === 'bootstrapMode' ? mode : annotation && attributeOf(annotation, name)),
  });
  return true;
}

/** `<jpa:repositories>` and its kin. Says whether the element is one. */
export function enableRepositoriesByXml(registration: Registration, element: XmlElement): boolean {
  const store = STORES.find(({ xmlNamespace }) => xmlNamespace === element.namespace);
  if (!store || element.name !== 'repositories') return false;
  const written = (name: string): string | undefined => attributeNamed(element, name)?.value || undefined;
  const defaultFactory = registration.annotations.types.get(store.annotation)?.defaultOf('repositoryFactoryBeanClass');
  const factory =
    typeof defaultFactory === 'object' && defaultFactory.kind === 'class' ? defaultFactory.name : undefined;
  registerRepositories(registration, store, {
    packages: [written('base-package') ?? []].flat(),
    include: xmlTypeFilters(registration, element, 'include-filter'),
    exclude: xmlTypeFilters(registration, element, 'exclude-filter'),
    location: element.location,
    attribute: (name) =>
      written(XML_NAMES.get(name) ?? name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)) ??
      (name === 'repositoryFactoryBeanClass' ? factory : undefined),
  });
  return true;
}

/** Where Boot's own registrars could not run for want of their jars, does what they do by default. */
export function assumeBootRepositories(registration: Registration): void {
  const { classPath, registry, autoConfigurationPackages: packages } = registration;
  if (packages.length === 0 || classPath.missing.length === 0) return;
  const isEnabled = ({ extension }: Store): boolean => extension !== undefined && registry.ofType(extension).length > 0;
  const hasRun = (store: Store): boolean =>
    isEnabled(store) || (classPath.isPresent(store.annotation) && classPath.isPresent(BOOT_REGISTRAR_SUPPORT)) === true;
  function isLeftOver(type: ClassSummary): boolean {
    if (registry.ofType(type.name).some((candidate) => erasure(candidate.type) === type.name)) return false;
    const possible = STORES.filter(({ reactive }) => reactive === isReactive(registration, type));
    const marked = possible.filter((store) => isMarkedFor(registration, type, store));
    return marked.length > 0 ? !marked.some(hasRun) : !possible.some(hasRun);
  }
  const mode = bootstrapModeOf(registration);
  const source: RepositorySource = { packages, attribute: (name) => (name === 'bootstrapMode' ? mode : undefined) };
  const setting = registration.environment.keys().find((key) => REPOSITORY_SWITCH.test(key));
  const uncertain = setting && `\`${setting}\` may turn it off`;
  registration.within({ registeredBy: { message: "Boot's auto-configuration of Spring Data" }, uncertain }, () => {
    for (const found of findRepositories(registration, source, isLeftOver)) {
      registerRepository(registration, found, source, []);
    }
  });
}

/** A mode that is not known is taken as one in which no cycle is reported. */
function bootstrapModeOf({ environment }: Registration): string | undefined {
  const mode = environment.property('spring.data.jpa.repositories.bootstrap-mode');
  if (mode.kind === 'absent') return undefined;
  return mode.kind === 'found' ? mode.value : 'deferred';
}

function attributeOf(annotation: MergedAnnotation, name: string): string | undefined {
  return (
    annotation.string(name) ??
    annotation.classes(name)[0] ??
    annotation.constant(name) ??
    annotation.boolean(name)?.toString()
  );
}
