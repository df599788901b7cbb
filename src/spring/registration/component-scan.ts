import picomatch from 'picomatch';
import type { MergedAnnotation } from '../../jvm/annotations/merged-annotation';
import {
  hasModifier,
  outerInstanceOf,
  packageOf,
  shortName,
  type ClassOutline,
  type ClassSummary,
} from '../../jvm/class-summary';
import { erasure } from '../../jvm/types/java-type';
import { all, not, some, type Truth } from '../../model/truth';
import { judgeClass } from '../conditions/judge';
import { classDefinition, proxyMode, type Naming } from '../definition/annotated-definition';
import type { BeanDefinition } from '../definition/bean-definition';
import { explicitNames } from '../definition/bean-name';
import { AS_ANT } from '../environment/wildcards';
import { remembered, type Reflection } from '../reflection';
import { LOOKUP, SCOPE } from '../spring-names';
import type { Registration } from './registration';
import { scanSettingOf, type ScanSetting } from './scan-setting';
import { componentFilter, filtersOf, type TypeFilter } from './type-filter';

export interface Scan {
  /** As written: with placeholders, separators and wildcards. */
  readonly packages: readonly string[];
  /** True when absent. */
  readonly useDefaultFilters?: boolean;
  readonly include?: readonly TypeFilter[];
  readonly exclude?: readonly TypeFilter[];
  /** A `BeanNameGenerator` class. */
  readonly nameGenerator?: string;
  readonly scopedProxy?: BeanDefinition['scopedProxy'];
  readonly lazy?: boolean;
  /** Of the class files below each package. */
  readonly resourcePattern?: string;
  /** A `ScopeMetadataResolver` class. */
  readonly scopeResolver?: string;
}

const ALL_CLASSES = '**/*.class';
/** The default of the attribute, which stands for the context's own generator. */
const INHERITED_GENERATOR = 'BeanNameGenerator';
const NAMINGS: Readonly<Record<string, Naming>> = {
  AnnotationBeanNameGenerator: 'simple',
  FullyQualifiedAnnotationBeanNameGenerator: 'qualified',
  FullyQualifiedConfigurationBeanNameGenerator: 'qualified',
};

/** Registers the components that a scan finds, and returns their classes by name. Mirrors `ClassPathBeanDefinitionScanner`. */
export function scanComponents(registration: Registration, scan: Scan): Map<string, ClassSummary> {
  const { include = [], useDefaultFilters = true } = scan;
  const filters = useDefaultFilters ? [componentFilter(registration), ...include] : include;
  const setting = scanSettingOf(registration);
  const found = new Map<string, ClassSummary>();
  for (const packageName of expandPackages(registration, scan.packages)) {
    registration.scannedPackages.push(packageName);
    const isPlain = useDefaultFilters && include.length === 0;
    const outlines = (isPlain ? componentsIn : outlinesIn)(registration, packageName);
    const definitions = withPattern(outlines, packageName, scan.resourcePattern).flatMap((outline) =>
      consider(registration, scan, setting, outline, isPlain || some(filters.map((filter) => filter(outline)))),
    );
    for (const { type, definition } of definitions) {
      if (admit(registration, type, definition)) found.set(definition.name, type);
    }
  }
  return found;
}

/** Mirrors `ComponentScanAnnotationParser`. */
export function scanOf(registration: Registration, annotation: MergedAnnotation, declaring: ClassSummary): Scan {
  if (annotation.isUnknown('basePackages')) {
    const description = `the component scan of \`${shortName(declaring.name)}\`, whose packages are not known`;
    registration.opaque.add({ description, anything: true, location: annotation.location });
  }
  return {
    packages: packagesOf(annotation, declaring),
    useDefaultFilters: annotation.boolean('useDefaultFilters'),
    include: filtersOf(registration, annotation.annotations('includeFilters')),
    exclude: [
      ({ name }) => name === declaring.name,
      ...filtersOf(registration, annotation.annotations('excludeFilters')),
    ],
    nameGenerator: annotation.classes('nameGenerator')[0],
    scopedProxy: proxyMode(annotation.constant('scopedProxy')),
    lazy: annotation.boolean('lazyInit') || undefined,
    resourcePattern: annotation.string('resourcePattern'),
    scopeResolver: annotation.classes('scopeResolver')[0],
  };
}

/** Those of a `@ComponentScan` that are known, as written. */
export function packagesOf(annotation: MergedAnnotation, declaring: ClassSummary): string[] {
  const packages = [...annotation.strings('basePackages'), ...annotation.classes('basePackageClasses').map(packageOf)];
  return packages.length || annotation.isUnknown('basePackages') ? packages : [packageOf(declaring.name)];
}

/** With placeholders resolved and lists split. A package that cannot be known leaves the context open. */
export function expandPackages({ environment, opaque }: Registration, packages: readonly string[]): string[] {
  const expanded = packages.flatMap((written) => {
    if (written === '') return [written];
    const result = environment.resolvePlaceholders(written);
    if (result.kind === 'resolved') return result.text.split(/[,;\s]+/).filter(Boolean);
    opaque.add({ description: `the scan of \`${written}\`, whose value is not known`, anything: true });
    return [];
  });
  return [...new Set(expanded)];
}

/** The classes in a package and below. The package may hold Ant wildcards. */
export function outlinesIn({ classPath }: Reflection, packageName: string): readonly ClassOutline[] {
  const segments = packageName.split(/[./]/).filter(Boolean);
  const firstWildcard = segments.findIndex((segment) => /[*?]/.test(segment));
  if (firstWildcard < 0) return classPath.outlinesUnder(segments.join('.'));
  const pattern = segments.map((segment) =>
    segment === '**'
      ? '(?:.*\\.)?'
      : `${segment
          .replace(/[^\p{L}\p{N}_*?]/gu, '\\$&')
          .replace(/\*+/g, '[^.]*')
          .replaceAll('?', '[^.]')}\\.`,
  );
  const regex = new RegExp(`^${pattern.join('')}`);
  return classPath.outlinesUnder(segments.slice(0, firstWildcard).join('.')).filter(({ name }) => regex.test(name));
}

/** Top-level or static, and concrete unless it has a `@Lookup` method. */
export function isScannable({ annotations }: Reflection, type: ClassSummary): boolean {
  if (outerInstanceOf(type)) return false;
  return !hasModifier(type, 'abstract') || annotations.methodsWith(type, LOOKUP).length > 0;
}

const componentsIn = remembered((reflection: Reflection, packageName: string): readonly ClassOutline[] =>
  outlinesIn(reflection, packageName).filter(componentFilter(reflection)),
);

function withPattern(
  outlines: readonly ClassOutline[],
  packageName: string,
  pattern = ALL_CLASSES,
): readonly ClassOutline[] {
  if (pattern === ALL_CLASSES) return outlines;
  const isMatch = picomatch(`${packageName.replaceAll('.', '/')}/${pattern}`.replace(/^\//, ''), AS_ANT);
  return outlines.filter(({ name }) => isMatch(`${name.replaceAll('.', '/')}.class`));
}

interface Component {
  readonly type: ClassSummary;
  readonly definition: BeanDefinition;
}

function consider(
  registration: Registration,
  scan: Scan,
  setting: ScanSetting,
  outline: ClassOutline,
  included: Truth,
): Component[] {
  if (!included) return [];
  const wanted = all([included, not(some(scan.exclude?.map((filter) => filter(outline)) ?? []))]);
  const type = wanted && registration.classPath.find(outline.name);
  if (!type || !isScannable(registration, type)) return [];
  const generator = shortName(scan.nameGenerator ?? INHERITED_GENERATOR);
  const naming = generator === INHERITED_GENERATOR ? setting.naming : NAMINGS[generator];
  const base = classDefinition(registration, type, 'scan', naming ?? 'qualified');
  const judgement = judgeClass(registration, type, { name: base.name, scanned: true });
  if (!judgement.truth) return [];
  const definition = {
    ...base,
    nameUnknown: base.nameUnknown || !naming,
    lazy: base.lazy ?? scan.lazy,
    scopedProxy: base.scopedProxy ?? defaultProxy(registration, scan, type),
    uncertain:
      base.uncertain ??
      judgement.doubt ??
      setting.doubtAbout(type) ??
      (wanted === true ? undefined : 'a filter of the component scan is code') ??
      (/^$|\.AnnotationScopeMetadataResolver$/.test(scan.scopeResolver ?? '') ? undefined : 'code chooses its scope') ??
      registration.doubt,
    registeredBy: registration.registeredBy,
  };
  return [{ type, definition }];
}

function defaultProxy({ annotations }: Reflection, scan: Scan, type: ClassSummary): BeanDefinition['scopedProxy'] {
  return scan.scopedProxy && annotations.get(type, SCOPE)?.constant('proxyMode') === 'DEFAULT'
    ? scan.scopedProxy
    : undefined;
}

/** Mirrors `ClassPathBeanDefinitionScanner.checkCandidate`. */
function admit(registration: Registration, type: ClassSummary, definition: BeanDefinition): boolean {
  const { registry, version } = registration;
  checkNames(registration, type);
  const existing = registry.isAlias(definition.name) ? undefined : registry.get(definition.name);
  if (!existing || existing.source === 'singleton') {
    registration.register(definition);
    return true;
  }
  if (existing.instantiation.kind === 'constructor' && erasure(existing.type) === type.name) {
    if (existing.uncertain && !definition.uncertain) registry.amend(existing.name, { uncertain: undefined });
    return false;
  }
  if (existing.source !== 'scan') {
    if (version.scanHonoursOverriding) registration.clash(definition.name, existing, definition);
    return false;
  }
  registration.clash(definition.name, existing, definition, true);
  // Kept beside its namesake, so that the one fault is not followed by missing beans.
  registry.putAlternative({ ...definition, uncertain: definition.uncertain ?? 'another class has the same bean name' });
  return false;
}

function checkNames(registration: Registration, type: ClassSummary): void {
  const [first, second] = explicitNames(registration, type);
  if (!first || !second) return;
  const message = `\`${shortName(type.name)}\` has two component names, \`${first.name}\` and \`${second.name}\`.`;
  registration.invalid({ message, type, location: second.location ?? type.location });
}
