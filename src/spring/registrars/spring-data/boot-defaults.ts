import type { ClassSummary } from '../../../jvm/class-summary';
import { erasure } from '../../../jvm/types/java-type';
import type { Registration } from '../../registration/registration';
import { findRepositories, registerRepository, type RepositorySource } from './repositories';
import { isMarkedFor, isReactive, REPOSITORY } from './repository-interface';
import { DATA, STORES, type Store } from './stores';

export const BOOT_REGISTRAR_SUPPORT =
  'org.springframework.boot.autoconfigure.data.AbstractRepositoryConfigurationSourceSupport';

/** Where Boot's own registrars could not run for want of their jars, does what they do by default. */
export function assumeBootRepositories(registration: Registration): void {
  const { classPath, registry, autoConfigurationPackages: packages } = registration;
  if (packages.length === 0 || classPath.missing.length === 0) return;
  const settled = STORES.filter((store) => isSettled(registration, store));
  const isLeftOver = (type: ClassSummary): boolean =>
    !registry.ofType(type.name).some((bean) => erasure(bean.type) === type.name) &&
    !likelyStores(registration, type).some((store) => settled.includes(store));
  const isSlice = registration.environment.property('spring.boot.enableautoconfiguration').kind === 'found';
  const sliceDoubt = isSlice ? "the test's slice may have no repositories" : undefined;
  const mode = bootstrapModeOf(registration);
  const source: RepositorySource = { packages, attribute: (name) => (name === 'bootstrapMode' ? mode : undefined) };
  registration.within({ registeredBy: { message: "Boot's auto-configuration of Spring Data" } }, () => {
    for (const { type, uncertain } of findRepositories(registration, source, isLeftOver)) {
      const [setting] = likelyStores(registration, type).flatMap((store) => switchesAgainst(registration, store));
      const doubt = uncertain ?? sliceDoubt ?? (setting && `\`${setting}\` may turn it off`);
      registerRepository(registration, { type, uncertain: doubt }, source, []);
    }
  });
}

/** A mode that is not known is taken as one in which no cycle is reported. */
export function bootstrapModeOf({ environment }: Registration): string | undefined {
  const mode = environment.property('spring.data.jpa.repositories.bootstrap-mode');
  if (mode.kind === 'absent') return undefined;
  return mode.kind === 'found' ? mode.value : 'deferred';
}

/** The application has enabled the store itself, or Boot's conditions for it could be evaluated. */
function isSettled(registration: Registration, store: Store): boolean {
  const { classPath, registry } = registration;
  const { annotation, extension, yieldsToExtension } = store;
  const hasRepository = (): boolean =>
    registry
      .ofType(REPOSITORY)
      .flatMap(({ type }) => classPath.find(erasure(type)) ?? [])
      .some((type) => likelyStores(registration, type).includes(store));
  if (extension !== undefined && registry.ofType(extension).length > 0 && (yieldsToExtension || hasRepository()))
    return true;
  return classPath.isPresent(annotation) === true && classPath.isPresent(BOOT_REGISTRAR_SUPPORT) === true;
}

function likelyStores(registration: Registration, type: ClassSummary): Store[] {
  const possible = STORES.filter(({ reactive }) => reactive === isReactive(registration, type));
  const marked = possible.filter((store) => isMarkedFor(registration, type, store));
  return marked.length > 0 ? marked : possible;
}

/** Those of Boot's properties for a store that are set to something other than their defaults. */
function switchesAgainst({ environment }: Registration, { annotation }: Store): string[] {
  const [name] = annotation.slice(DATA.length + 1).split('.');
  return ['enabled', 'type']
    .map((setting) => `spring.data.${name}.repositories.${setting}`)
    .filter((key) => {
      const lookup = environment.property(key);
      return lookup.kind === 'found' && !/^(true|auto)$/i.test(lookup.value);
    });
}
