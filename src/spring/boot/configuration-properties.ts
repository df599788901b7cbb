import type { MergedAnnotation } from '../../jvm/annotations/merged-annotation';
import { classType, hasModifier, shortName, type ClassSummary } from '../../jvm/class-summary';
import type { Location } from '../../model/location';
import { judgeClass } from '../conditions/judge';
import { commonSettings } from '../definition/annotated-definition';
import { suppliedBean } from '../definition/bean-definition';
import { inheritedAnnotations, remembered, type Reflection } from '../reflection';
import type { ImportUse } from '../registration/code-model';
import { expandPackages, isScannable, outlinesIn } from '../registration/component-scan';
import type { Registration } from '../registration/registration';
import { typeFilter } from '../registration/type-filter';
import { AUTOWIRED, COMPONENT, CONFIGURATION_PROPERTIES } from '../spring-names';
import { packagesNamedBy } from './auto-configuration/packages';
import { bootHas } from './boot-version';

export const PROPERTIES = 'org.springframework.boot.context.properties';

const ENABLE = `${PROPERTIES}.EnableConfigurationProperties`;
const CONSTRUCTOR_BINDING = [`${PROPERTIES}.ConstructorBinding`, `${PROPERTIES}.bind.ConstructorBinding`];

/** The beans that binding itself needs, each with its class. */
const INFRASTRUCTURE = Object.entries({
  [`${PROPERTIES}.ConfigurationPropertiesBindingPostProcessor`]: `${PROPERTIES}.ConfigurationPropertiesBindingPostProcessor`,
  'org.springframework.boot.context.internalConfigurationPropertiesBinder': `${PROPERTIES}.ConfigurationPropertiesBinder`,
  [`${PROPERTIES}.BoundConfigurationProperties`]: `${PROPERTIES}.BoundConfigurationProperties`,
  [`${PROPERTIES}.EnableConfigurationPropertiesRegistrar.methodValidationExcludeFilter`]:
    'org.springframework.boot.validation.beanvalidation.MethodValidationExcludeFilter',
});

/** Mirrors `EnableConfigurationPropertiesRegistrar`. */
export function enableProperties({ registration, importer, location }: ImportUse): void {
  for (const [name, type] of INFRASTRUCTURE) {
    if (!registration.registry.get(name))
      registration.register(suppliedBean(name, classType(type), { infrastructure: true }));
  }
  for (const annotation of inheritedAnnotations(registration, importer)) {
    if (annotation.type !== ENABLE) continue;
    annotation.classes().forEach((name, index) => {
      const type = registration.classPath.find(name);
      const at = annotation.locations()[index] ?? location;
      if (type && type.origin !== 'builtin') registerProperties(registration, type, at);
    });
  }
}

/** Mirrors `ConfigurationPropertiesScanRegistrar`. */
export function scanProperties(use: ImportUse): void {
  const { registration } = use;
  const isProperties = typeFilter(registration, 'ANNOTATION', CONFIGURATION_PROPERTIES);
  const isExcluded = typeFilter(registration, 'CUSTOM', 'org.springframework.boot.context.TypeExcludeFilter');
  const packages = expandPackages(registration, packagesNamedBy(use, `${PROPERTIES}.ConfigurationPropertiesScan`));
  for (const outline of packages.flatMap((name) => outlinesIn(registration, name))) {
    const excluded = !isProperties(outline) || isExcluded(outline);
    const type = excluded === true ? undefined : registration.classPath.find(outline.name);
    if (!type || !isScannable(registration, type) || inHierarchy(registration, type, COMPONENT)) continue;
    const { truth, doubt } = judgeClass(registration, type, { name: beanName(registration, type), scanned: true });
    const uncertain = doubt ?? (excluded ? 'a filter of the scan is code' : undefined);
    if (truth) registration.within({ uncertain }, () => registerProperties(registration, type, use.location));
  }
}

/** Mirrors `ConfigurationPropertiesBeanRegistrar`. */
function registerProperties(registration: Registration, type: ClassSummary, cause: Location | undefined): void {
  const { registry, annotations } = registration;
  const name = beanName(registration, type);
  const existing = registry.find(name);
  if (existing?.uncertain && !registration.doubt) registry.amend(name, { uncertain: undefined });
  if (existing) return;
  const annotation = inHierarchy(registration, type, CONFIGURATION_PROPERTIES);
  if (!annotation && isFullyKnown(registration, type)) {
    const message = `\`${shortName(type.name)}\` is enabled as configuration properties, but has no \`@ConfigurationProperties\`.`;
    registration.invalid({ message, type, location: cause });
  }
  const isOwn = type.origin === 'workspace';
  registration.register(
    suppliedBean(name, classType(type.name), {
      ...(bootHas(registration, 'propertiesHonourAnnotations') && commonSettings(annotations.withInherited(type))),
      origin: isOwn ? 'workspace' : 'library',
      instantiation: { kind: 'constructor', bound: bindsConstructor(registration, type) },
      nameUnknown: annotation?.isUnknown('prefix'),
      location: type.location,
      cause: isOwn ? undefined : cause,
    }),
  );
}

function beanName(reflection: Reflection, type: ClassSummary): string {
  const prefix = inHierarchy(reflection, type, CONFIGURATION_PROPERTIES)?.string('prefix')?.trim();
  return prefix ? `${prefix}-${type.name}` : type.name;
}

/** Mirrors `DefaultBindConstructorProvider`, and its forerunner in Boot 2. */
const bindsConstructor = remembered((reflection: Reflection, type: ClassSummary): boolean => {
  const { annotations, version, classPath } = reflection;
  const { constructors } = type;
  if (constructors.some((each) => CONSTRUCTOR_BINDING.some((mark) => annotations.has(each, mark)))) return true;
  const outer = type.outer === undefined ? undefined : classPath.find(type.outer);
  const deduces = version.implicitConstructorBinding
    ? !constructors.some((each) => annotations.has(each, AUTOWIRED))
    : (type.kind === 'record' && bootHas(reflection, 'recordsBindImplicitly')) ||
      [type, outer].some((each) => each && CONSTRUCTOR_BINDING.some((mark) => inHierarchy(reflection, each, mark)));
  const usable =
    constructors.length === 1 && !outer ? constructors : constructors.filter((each) => !hasModifier(each, 'private'));
  return deduces && usable.length === 1 && usable.every(({ parameters }) => parameters.length > 0);
});

function inHierarchy(
  { hierarchy, annotations }: Reflection,
  type: ClassSummary,
  annotation: string,
): MergedAnnotation | undefined {
  const holder = annotations.has(type, annotation)
    ? type
    : hierarchy.ancestry(type.name).find((each) => annotations.has(each, annotation));
  return holder && annotations.get(holder, annotation);
}

/** The table of well-known types does not hold the annotations of classes. */
function isFullyKnown({ hierarchy, annotations }: Reflection, type: ClassSummary): boolean {
  const isReadable = (each: ClassSummary): boolean =>
    each.name.startsWith('java.') || (each.origin !== 'builtin' && annotations.unresolvedOn(each).length === 0);
  return !hierarchy.supertypes(type.name).unresolved && hierarchy.ancestry(type.name).every(isReadable);
}
