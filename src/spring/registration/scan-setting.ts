import type { ClassSummary } from '../../jvm/class-summary';
import { propertiesOf } from '../boot/listings';
import type { Naming } from '../definition/annotated-definition';
import type { Registration } from './registration';

const INDEX = 'META-INF/spring.components';
const GENERATOR_BEAN = 'org.springframework.context.annotation.internalConfigurationBeanNameGenerator';

/** What bears on every component scan of a context. */
export interface ScanSetting {
  /** Undefined if a start-up hook chooses the generator of names. */
  readonly naming: Naming | undefined;
  /** Why a scan may not find a component. */
  doubtAbout(type: ClassSummary): string | undefined;
}

export function scanSettingOf(registration: Registration): ScanSetting {
  const namesByCode =
    registration.registry.get(GENERATOR_BEAN) !== undefined ||
    registration.opaque
      .earlyCode()
      .some(({ calls, strings }) => calls.has('setBeanNameGenerator') || strings.has(GENERATOR_BEAN));
  const indexes = indexesOf(registration);
  const isListed = (name: string): boolean =>
    indexes.length === 0 || indexes.some((index) => index.has(name) || index.has(name.replaceAll('$', '.')));
  return {
    naming: namesByCode ? undefined : 'simple',
    doubtAbout: ({ name }) => (isListed(name) ? undefined : `\`${INDEX}\` does not list it`),
  };
}

/** Most scans take an index for complete. If only a library has one, the build is taken to write the workspace's. */
function indexesOf(registration: Registration): ReadonlyMap<string, string>[] {
  const files = registration.classPath.resources(INDEX);
  const indexes = files.some(({ file }) => file) ? files.map((file) => propertiesOf(registration, file)) : [];
  return indexes.filter(({ size }) => size > 0);
}
