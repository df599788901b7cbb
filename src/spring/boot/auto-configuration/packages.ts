import { packageOf } from '../../../jvm/class-summary';
import type { ImportUse } from '../../registration/code-model';
import { registerOnce } from '../../registration/register-once';
import { AUTO_CONFIGURATION_PACKAGES } from '../../spring-names';
import { AUTO_CONFIGURE } from './metadata';

export const ENTITY_PACKAGES = `${AUTO_CONFIGURE}.domain.EntityScanPackages`;

/** Mirrors `AutoConfigurationPackages.Registrar`. */
export function registerPackages(use: ImportUse): void {
  const { autoConfigurationPackages, doubtfulPackages, doubt } = use.registration;
  for (const name of packagesNamedBy(use, `${AUTO_CONFIGURE}.AutoConfigurationPackage`)) {
    if (!doubt) doubtfulPackages.delete(name);
    if (autoConfigurationPackages.includes(name)) continue;
    autoConfigurationPackages.push(name);
    if (doubt) doubtfulPackages.add(name);
  }
  const holder = `${AUTO_CONFIGURATION_PACKAGES}$BasePackages`;
  registerOnce(use.registration, AUTO_CONFIGURATION_PACKAGES, holder, { infrastructure: true });
}

/** Mirrors `EntityScanPackages.Registrar`, which in many releases of Boot 2 has a class of definition of its own. */
export function registerEntityPackages({ registration }: ImportUse): void {
  registerOnce(registration, ENTITY_PACKAGES, ENTITY_PACKAGES, { infrastructure: true });
}

/** The `basePackages` and `basePackageClasses` of one of the importer's annotations, or else the importer's package. */
export function packagesNamedBy({ registration, importer }: ImportUse, annotationType: string): string[] {
  const annotation = registration.annotations.withInherited(importer).find(({ type }) => type === annotationType);
  if (annotation?.isUnknown('basePackages')) {
    const description = 'a scan whose packages are named by a constant that could not be followed';
    registration.opaque.add({ description, anything: true, location: annotation.location });
  }
  const packages = annotation
    ? [...annotation.strings('basePackages'), ...annotation.classes('basePackageClasses').map(packageOf)]
    : [];
  return packages.length > 0 ? packages : [packageOf(importer.name)];
}
