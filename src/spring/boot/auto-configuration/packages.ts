import { classType, packageOf } from '../../../jvm/class-summary';
import { suppliedBean } from '../../definition/bean-definition';
import type { ImportUse } from '../../registration/code-model';
import { AUTO_CONFIGURATION_PACKAGES } from '../../spring-names';
import { AUTO_CONFIGURE } from './metadata';

/** Mirrors `AutoConfigurationPackages.Registrar`. */
export function registerPackages(use: ImportUse): void {
  const { registry, autoConfigurationPackages } = use.registration;
  for (const name of packagesNamedBy(use, `${AUTO_CONFIGURE}.AutoConfigurationPackage`)) {
    if (!autoConfigurationPackages.includes(name)) autoConfigurationPackages.push(name);
  }
  if (registry.get(AUTO_CONFIGURATION_PACKAGES)) return;
  const type = classType(`${AUTO_CONFIGURATION_PACKAGES}$BasePackages`);
  use.registration.register(suppliedBean(AUTO_CONFIGURATION_PACKAGES, type, { infrastructure: true }));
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
