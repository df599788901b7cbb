import { classType, type ClassOutline, type ClassSummary } from '../../../jvm/class-summary';
import type { Location } from '../../../model/location';
import { all, some, type Truth } from '../../../model/truth';
import { factories } from '../../boot/listings';
import type { BeanDefinition, Need } from '../../definition/bean-definition';
import { expandPackages } from '../../registration/component-scan';
import type { Registration } from '../../registration/registration';
import type { TypeFilter } from '../../registration/type-filter';
import { proxyBean, scanInterfaces, scannedDefinition, type Found } from '../interface-scan';
import { registerImplementations } from './implementations';
import { registerInfrastructure } from './infrastructure';
import { isMarkedFor, isReactive, isRepository } from './repository-interface';
import { DATA, STORES, type Store } from './stores';

const FACTORY_SUPPORT = `${DATA}.repository.core.support.RepositoryFactorySupport`;
const FACTORY_BEAN_SUPPORT = `${DATA}.repository.core.support.RepositoryFactoryBeanSupport`;

/** What an `@Enable…Repositories`, its XML element or Boot asks for: Spring Data's `RepositoryConfigurationSource`. */
export interface RepositorySource {
  readonly packages: readonly string[];
  readonly include?: readonly TypeFilter[];
  readonly exclude?: readonly TypeFilter[];
  readonly location?: Location;
  /** Boot's auto-configuration asks, not the application. */
  readonly isBoots?: boolean;
  /** By its name in the annotation. A class or a constant is given by name; what is empty is undefined. */
  attribute(name: string): string | undefined;
}

/** Mirrors `RepositoryConfigurationDelegate.registerRepositoriesIn`. */
export function registerRepositories(registration: Registration, store: Store, written: RepositorySource): void {
  const source = { ...written, packages: expandPackages(registration, written.packages) };
  const isPresent = registration.classPath.isPresent(store.annotation) === true;
  const needs = registerInfrastructure(registration, store, source, isPresent);
  const isStrict = factories(registration, FACTORY_SUPPORT).length > 1;
  const belongs = (type: ClassSummary): boolean => {
    if (isReactive(registration, type) !== store.reactive) return false;
    if (source.include?.length || source.exclude?.length || isMarkedFor(registration, type, store)) return true;
    // Without its jar it is not known which other stores there are, so it takes what none of them marks.
    return isPresent ? !isStrict : !STORES.some((other) => isMarkedFor(registration, type, other));
  };
  for (const found of findRepositories(registration, source, belongs)) {
    const definition = registerRepository(registration, found, source, needs);
    if (isPresent) noteOverlap(registration, found.type, definition, source);
  }
}

/** Spring Data searches each package by itself, and registers a repository as often as it finds it. */
function noteOverlap(
  registration: Registration,
  type: ClassSummary,
  definition: BeanDefinition,
  { packages, isBoots }: RepositorySource,
): void {
  const foundIn = [...new Set(packages)].filter(
    (name) => type.name.startsWith(`${name}.`) && !(isBoots && registration.doubtfulPackages.has(name)),
  );
  const { name, uncertain } = definition;
  if (foundIn.length < 2 || uncertain || registration.allowsOverriding !== false) return;
  registration.fault({
    code: 'duplicate-bean',
    name,
    first: definition,
    second: definition,
    overridable: true,
    foundIn: foundIn.sort(),
  });
}

export function findRepositories(
  registration: Registration,
  source: RepositorySource,
  belongs: (type: ClassSummary) => boolean,
): Found[] {
  const { packages, include = [], exclude } = source;
  const takesNested = source.attribute('considerNestedRepositories') === 'true';
  function accepts(type: ClassSummary, outline: ClassOutline): Truth {
    const repository = (takesNested || !type.outer) && isRepository(registration, type);
    if (!repository) return false;
    return all([repository, include.length === 0 || some(include.map((filter) => filter(outline))), belongs(type)]);
  }
  return scanInterfaces(registration, { role: 'repository', packages, accepts, exclude });
}

/** Mirrors `RepositoryBeanDefinitionBuilder`, which takes only the name, `@Primary` and `@Lazy` from the interface. */
export function registerRepository(
  registration: Registration,
  found: Found,
  source: RepositorySource,
  storeNeeds: readonly Need[],
): BeanDefinition {
  const { name, nameUnknown, nameLocation, primary, lazy } = scannedDefinition(
    registration,
    found.type,
    source.attribute('nameGenerator'),
  );
  const implementations = registration.within(found, () =>
    registerImplementations(registration, found.type, name, source),
  );
  const mode = source.attribute('bootstrapMode')?.toUpperCase() ?? 'DEFAULT';
  // In the other modes a repository is injected as a lazy proxy, so no cycle runs through it.
  const needs = [...implementations, ...storeNeeds].map((need): Need =>
    mode === 'DEFAULT' || storeNeeds.includes(need) ? need : { ...need, timing: 'deferred' },
  );
  const definition = registration.stamp(
    proxyBean(name, found, {
      type: classType(source.attribute('repositoryFactoryBeanClass') ?? FACTORY_BEAN_SUPPORT),
      productType: classType(found.type.name),
      nameUnknown,
      nameLocation,
      primary,
      lazy: mode === 'LAZY' || lazy,
      needs,
    }),
  );
  registration.register(definition);
  return definition;
}
