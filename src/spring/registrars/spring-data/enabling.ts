import type { MergedAnnotation } from '../../../jvm/annotations/merged-annotation';
import { attributeNamed, type XmlElement } from '../../../project/xml-document';
import type { ImportUse } from '../../registration/code-model';
import type { Registration } from '../../registration/registration';
import { filtersOf } from '../../registration/type-filter';
import { xmlTypeFilters } from '../../xml/xml-filters';
import { basePackagesOf, enablingAnnotations } from '../interface-scan';
import { constantOf, createdBy } from '../method-constant';
import { BOOT_REGISTRAR_SUPPORT, bootstrapModeOf } from './boot-defaults';
import { registerRepositories } from './repositories';
import { DATA, JPA_ANNOTATION, storeOf, STORES, type Store } from './stores';

const REGISTRAR_SUPPORT = `${DATA}.repository.config.RepositoryBeanDefinitionRegistrarSupport`;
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
  registerRepositories(registration, storeOf(annotation.type, extensionOf(use)), {
    packages: basePackagesOf(use, annotation),
    include: filtersOf(registration, annotation.annotations('includeFilters')),
    exclude: filtersOf(registration, annotation.annotations('excludeFilters')),
    location: annotation.location,
    attribute: (name) => attributeOf(annotation, name),
  });
  return true;
}

/** Boot leaves a store alone once its extension is a bean, so also when another's extends that. */
function extensionOf({ registration, className }: ImportUse): Pick<Store, 'extension' | 'base'> {
  const extension = createdBy(registration, className, 'getExtension');
  if (extension === undefined) return {};
  const base = STORES.find((store) => store.extension && registration.hierarchy.isSubclass(extension, store.extension));
  return { extension, base };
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

function attributeOf(annotation: MergedAnnotation, name: string): string | undefined {
  return (
    annotation.string(name) ??
    annotation.classes(name)[0] ??
    annotation.constant(name) ??
    annotation.boolean(name)?.toString()
  );
}
