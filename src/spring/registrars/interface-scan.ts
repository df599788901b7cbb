import type { MergedAnnotation } from '../../jvm/annotations/merged-annotation';
import {
  classType,
  outerInstanceOf,
  packageOf,
  shortName,
  type ClassOutline,
  type ClassSummary,
} from '../../jvm/class-summary';
import { all, not, some, type Truth } from '../../model/truth';
import { inheritedAnnotations } from '../reflection';
import { judgeClass } from '../conditions/judge';
import { classDefinition } from '../definition/annotated-definition';
import { suppliedBean, type BeanDefinition } from '../definition/bean-definition';
import type { InterfaceRole } from '../fault';
import type { ImportUse } from '../registration/code-model';
import { expandPackages, outlinesIn } from '../registration/component-scan';
import type { Registration } from '../registration/registration';
import type { TypeFilter } from '../registration/type-filter';
import { IMPORT } from '../spring-names';

export interface InterfaceScan {
  readonly role: InterfaceRole;
  /** As written: with placeholders, separators and wildcards. */
  readonly packages: readonly string[];
  readonly accepts: (type: ClassSummary, outline: ClassOutline) => Truth;
  readonly exclude?: readonly TypeFilter[];
  /** Annotation types count as interfaces. */
  readonly withAnnotations?: boolean;
}

/** A class that a scan found, with the reason why it may not have. */
export interface Found {
  readonly type: ClassSummary;
  readonly uncertain?: string;
}

/** The interfaces for which a library makes proxies: those that its filters take and whose conditions pass. */
export function scanInterfaces(registration: Registration, scan: InterfaceScan): Found[] {
  const packages = expandPackages(registration, scan.packages);
  registration.searchedPackages.push(...packages.map((name) => ({ role: scan.role, name })));
  const outlines = packages.flatMap((name) => outlinesIn(registration, name));
  return [...new Map(outlines.map((outline) => [outline.name, outline])).values()].flatMap((outline) => {
    const isInterface = outline.kind === 'interface' || (scan.withAnnotations && outline.kind === 'annotation');
    const type = isInterface && !outline.name.endsWith('package-info') && registration.classPath.find(outline.name);
    if (!type || outerInstanceOf(type)) return [];
    const wanted = all([scan.accepts(type, outline), not(some(scan.exclude?.map((filter) => filter(outline)) ?? []))]);
    if (!wanted) return [];
    const { truth, doubt } = judgeClass(registration, type, { scanned: true });
    return truth
      ? [{ type, uncertain: doubt ?? (wanted === true ? undefined : whyUndecided(registration, type)) }]
      : [];
  });
}

function whyUndecided({ hierarchy }: Registration, type: ClassSummary): string {
  const { unresolved } = hierarchy.supertypes(type.name);
  return unresolved ? `its supertype \`${shortName(unresolved)}\` was not found` : 'a filter of the scan is code';
}

/** The bean behind which a library's proxy for an interface stands. */
export function proxyBean(name: string, { type, uncertain }: Found, details: Partial<BeanDefinition>): BeanDefinition {
  const origin = type.origin === 'workspace' ? 'workspace' : 'library';
  return suppliedBean(name, classType(type.name), { origin, location: type.location, uncertain, ...details });
}

/** What the annotations of a scanned class say, with the name that a `BeanNameGenerator` class gives it. */
export function scannedDefinition(registration: Registration, type: ClassSummary, generator?: string): BeanDefinition {
  const kind = generator === undefined ? 'BeanNameGenerator' : shortName(generator);
  const isDefault = /^(Annotation)?BeanNameGenerator$/.test(kind);
  const definition = classDefinition(registration, type, 'scan', isDefault ? 'simple' : 'qualified');
  return isDefault || kind.startsWith('FullyQualified') ? definition : { ...definition, nameUnknown: true };
}

/** The annotations on the importing class that bring in a registrar. They are known even where the registrar is not. */
export function enablingAnnotations({ registration, importer, className }: ImportUse): MergedAnnotation[] {
  return inheritedAnnotations(registration, importer)
    .filter((annotation) => annotation.type === IMPORT && annotation.classes().includes(className))
    .flatMap(({ parent }) => parent ?? []);
}

/** `value`, `basePackages` and `basePackageClasses`, or else the package of the annotated class. */
export function basePackagesOf(use: ImportUse, annotation: MergedAnnotation): string[] {
  const named = [...annotation.strings('value'), ...annotation.strings('basePackages')].filter(Boolean);
  const packages = [...new Set([...named, ...annotation.classes('basePackageClasses').map(packageOf)])];
  if (!annotation.isUnknown('value') && !annotation.isUnknown('basePackages')) {
    return packages.length > 0 ? packages : [packageOf(use.importer.name)];
  }
  const description = `\`@${shortName(annotation.type)}\`, whose packages are not known`;
  use.registration.opaque.add({ description, location: annotation.location });
  return packages;
}

/** Mirrors `BeanDefinitionReaderUtils.uniqueBeanName`. */
export function uniqueName({ registry }: Registration, base: string): string {
  let count = 0;
  while (registry.get(`${base}#${count}`)) count++;
  return `${base}#${count}`;
}
