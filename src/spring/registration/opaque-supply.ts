import { hasModifier, packageOf, type ClassSummary } from '../../jvm/class-summary';
import { erasure } from '../../jvm/types/java-type';
import { classesNaming, isInWorkspace, subtypesOf } from '../reflection';
import { COMPONENT } from '../spring-names';
import { dottedSettings, isNamedInSettings } from './named-in-settings';
import { sameVendor, type Powers } from './opaque-powers';
import type { OpaqueSource } from './opaque-sources';
import type { Registration } from './registration';

const REGEX_FILTER = 'org.springframework.core.type.filter.RegexPatternTypeFilter';
const DERIVES = [
  'getBeanDefinition',
  'childBeanDefinition',
  'setParentName',
  'setFactoryMethodOnBean',
  'setFactoryBeanName',
];
const INERT_ANNOTATION = /^(java|lombok)\./;

/** Whether a source that registers beans could plausibly supply one of this class (docs/unknown.md). */
export function couldSupply(
  registration: Registration,
  source: OpaqueSource,
  powers: Powers,
  className: string,
): boolean {
  if (source.anything || powers.isBoundless || powers.makes.has(className)) return true;
  const wanted = registration.classPath.find(className);
  const passer = powers.passesOn && source.type?.origin === 'workspace' ? [source.type] : [];
  const isNamedBy = (types: readonly ClassSummary[], name: string): boolean =>
    types.some((type) => classesNaming(registration, name).includes(type));
  if (isNamedBy(passer, className)) return true;
  if (source.type?.origin === 'workspace' && couldDerive(registration, powers, className)) return true;
  if (powers.addsPackages && wanted && [wanted, ...subtypesOf(registration, className)].some(mayBeProxied)) return true;
  if (wanted?.origin !== 'workspace') return powers.searches || sameVendor(source.type?.name, className);
  const implementations = [wanted, ...subtypesOf(registration, className)];
  const withinReach = [...passer, ...powers.takesFrom];
  if (implementations.some(({ name }) => isNamedBy(withinReach, name))) return true;
  if (implementations.some(({ name }) => isNamedInSettings(registration, name))) return true;
  if (!powers.searches) return false;
  // With nothing to instantiate, the bean could only be a proxy that code makes.
  if (implementations.every((each) => hasModifier(each, 'abstract'))) return true;
  return implementations.some((each) => couldBeFound(registration, source, powers, each));
}

/** Whether a definition that it copies from, or has a method of, a bean that it names could be one of this class. */
function couldDerive(registration: Registration, { calls, strings }: Powers, className: string): boolean {
  const { registry, hierarchy } = registration;
  const named = DERIVES.some((call) => calls.has(call))
    ? [...strings].flatMap((name) => registry.find(name) ?? [])
    : [];
  return named.some(({ type }) => {
    const methods = hierarchy
      .ancestry(erasure(type))
      .flatMap((owner) => owner.methods.filter(({ name }) => strings.has(name)));
    return [type, ...methods.map(({ returnType }) => returnType)].some((each) => hierarchy.isA(each, className));
  });
}

/** Whether a search by this source could come upon the class. */
function couldBeFound(registration: Registration, source: OpaqueSource, powers: Powers, type: ClassSummary): boolean {
  const packages = [...(source.packages ?? []), ...powers.strings];
  const scansComponents = source.scans === true || powers.calls.has('scan') || powers.calls.has('doScan');
  return (
    packages.some((name) => name !== '' && `${type.name}.`.startsWith(`${name.replace(/\.?\*+$/, '')}.`)) ||
    (scansComponents && registration.annotations.has(type, COMPONENT)) ||
    powers.strings.has(type.name) ||
    hasMarkOf(registration, source, powers, type) ||
    isSpeltBy(powers, type) ||
    dottedSettings(registration).includes(packageOf(type.name))
  );
}

function hasMarkOf(
  registration: Registration,
  { type: code }: OpaqueSource,
  powers: Powers,
  type: ClassSummary,
): boolean {
  const { hierarchy, annotations } = registration;
  const annotationTypes = type.annotations.flatMap((each) => [each.type, ...annotations.implied(each.type)]);
  const isVendors = (name: string): boolean =>
    code?.origin !== 'workspace' && !isInWorkspace(registration, name) && sameVendor(code?.name, name);
  return [
    ...annotationTypes.filter((name) => !INERT_ANNOTATION.test(name)),
    ...hierarchy.supertypes(type.name).types.keys(),
  ].some((name) => powers.classes.has(name) || isVendors(name));
}

/** A repository extends a library's interface, and a mapper or a gateway is annotated. */
function mayBeProxied({ kind, interfaces, annotations }: ClassSummary): boolean {
  return kind === 'interface' && interfaces.length + annotations.length > 0;
}

/** A filter may go by a part of the class's name. */
function isSpeltBy({ strings, calls, classes }: Powers, { name }: ClassSummary): boolean {
  const goesByName = (calls.has('getClassName') && calls.has('addIncludeFilter')) || classes.has(REGEX_FILTER);
  const words = goesByName
    ? [...strings].flatMap((text) => (/\s/.test(text) ? [] : (text.match(/[A-Z]\w{2,}/g) ?? [])))
    : [];
  return words.some((word) => name.includes(word));
}
