import type { ClassPath } from '../jvm/class-path';
import type { Module } from '../project/project';

/** Every way in which the supported versions of Spring and Boot differ. Nothing else compares version numbers. */
export interface SpringVersion extends Readonly<Record<keyof typeof FRAMEWORK | keyof typeof BOOT, boolean>> {
  readonly framework: string;
  readonly boot?: string;
  /** Neither a jar nor the build names one. */
  readonly isAssumed: boolean;
}

type Range = readonly [since: string, before?: string];

const FRAMEWORK = {
  conventionOverridesAttributes: ['0', '7.0'],
  javaxAnnotations: ['0', '6.0'],
  jakartaAnnotations: ['6.0'],
  securitySwitchesConfigure: ['0', '6.0'],
  javaxInject: ['0', '7.0'],
  legacyJavaxResource: ['6.0.11', '7.0'],
  legacyJavaxComponents: ['6.1', '7.0'],
  legacyJavaxQualifier: ['6.1.12', '7.0'],
  managedBean: ['0', '7.0'],
  nameThroughAlias: ['6.1'],
  aliasedValueIsNoName: ['6.1.17'],
  directScansHideMetaScans: ['6.0'],
  finalMainConfiguration: ['6.1.18'],
  interfaceStaticBeanMethodFails: ['6.0'],
  voidBeanMethodFails: ['6.0'],
  autowiredBeanMethodFails: ['6.2'],
  uniqueBeanMethods: ['6.0'],
  importsFromInterfaces: ['7.0'],
  importBeatsContextScan: ['6.2'],
  superclassTakenOver: ['6.2'],
  scanWithBeanConditionFails: ['6.2'],
  scanHonoursOverriding: ['6.1'],
  beanMethodReplacesScannedClass: ['6.1'],
  sameNameInClassNeedsOverriding: ['6.2'],
  sameNameInClassMustBeUnique: ['7.1'],
  typeUseNullable: ['7.0'],
  otherCollectionsCollectLast: ['6.1'],
  nameShortcut: ['6.2'],
  nameBeforePriority: ['6.2'],
  fallbackBeans: ['6.2'],
  unneededDefaultsResolved: ['0', '6.2'],
  defaultCandidateWins: ['6.2.4'],
  openVariablesAreWildcards: ['6.2'],
  partialGenericsMustFit: ['6.2'],
  nestedArgumentsMayBeOpen: ['6.2'],
  arrayArgumentsAreCovariant: ['0', '6.1'],
  namedCollectionFallsBack: ['6.2.13'],
  onlyLowestPriorityTies: ['6.1.15'],
  debugParameterNames: ['0', '6.1'],
  advisesProtectedMethods: ['6.0'],
  preInstantiationRetries: ['6.2'],
  sharedProxySettings: ['7.0'],
  entityManagerFromFactory: ['7.0'],
  propertySourcePatterns: ['6.1'],
  resourceFromEveryRoot: ['7.1'],
} as const satisfies Record<string, Range>;

const BOOT = {
  overridingRefused: ['2.1'],
  circularReferencesRefused: ['2.6'],
  genericBeanConditions: ['3.5'],
  annotationStopsDeduction: ['3.4'],
  conditionsSeeOnlyCandidates: ['3.4'],
  implicitConstructorBinding: ['3.0'],
} as const satisfies Record<string, Range>;

/** The Framework that each Boot release train brings, newest first. */
const PAIRS = [
  ['4.2', '7.1'],
  ['4.0', '7.0'],
  ['3.4', '6.2'],
  ['3.2', '6.1'],
  ['3.0', '6.0'],
  ['0', '5.3'],
] as const;

/** What is assumed of a build that names no version. */
export const ASSUMED_BOOT = '3.5.99';

/** By the jars that are there, or else by the build file. */
export function versionOn(classPath: ClassPath, module: Module): SpringVersion {
  const ofJar = (artifact: string): string | undefined => {
    const pattern = new RegExp(`^${artifact}-(\\d+\\.\\d+\\.\\d+)`);
    return classPath.containers.map(({ label }) => pattern.exec(label)?.[1]).find(Boolean);
  };
  const boot = ofJar('spring-boot') ?? module.bootVersion;
  const framework = ofJar('spring-context') ?? module.frameworkVersion;
  // While Boot's BOM is missing, some library's own choice of an old Framework goes unchallenged.
  const isStray = boot && framework && classPath.missing.length > 0 && !isAtLeast(framework, pairedWith(boot));
  return springVersion(boot, isStray && isAtLeast(boot, '2.4') ? undefined : framework);
}

/** A version without a patch number stands for its newest patch. */
function springVersion(boot: string | undefined, framework: string | undefined): SpringVersion {
  const actual = (framework ?? pairedWith(boot ?? ASSUMED_BOOT)).replace(/^\d+\.\d+$/, '$&.99');
  const isAssumed = boot === undefined && framework === undefined;
  return { framework: actual, boot, isAssumed, ...flags(FRAMEWORK, actual), ...flags(BOOT, boot ?? ASSUMED_BOOT) };
}

function pairedWith(boot: string): string {
  return PAIRS.find(([train]) => isAtLeast(boot, train))?.[1] ?? '';
}

function flags<Name extends string>(ranges: Record<Name, Range>, version: string): Record<Name, boolean> {
  const entries = Object.entries<Range>(ranges).map(([name, [since, before]]) => [
    name,
    isAtLeast(version, since) && !(before && isAtLeast(version, before)),
  ]);
  return Object.fromEntries(entries);
}

export function isAtLeast(version: string, wanted: string): boolean {
  const parts = version.split('.').map((part) => Number.parseInt(part, 10) || 0);
  for (const [index, part] of wanted.split('.').map(Number).entries()) {
    const own = parts[index] ?? 0;
    if (own !== part) return own > part;
  }
  return true;
}
