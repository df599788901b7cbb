import { hasModifier, shortName, type ClassSummary, type JavaType } from '../../jvm/class-summary';
import { erasure } from '../../jvm/types/java-type';
import type { Candidate } from '../definition/bean-registry';
import { runtimeTypeOf } from '../definition/runtime-type';
import { subtypesOf } from '../reflection';
import type { Registration } from '../registration/registration';

/** Whether it is proven that a bean found by its name is not of the wanted type, and cannot be converted to it. */
export function cannotBe(registration: Registration, { definition, type }: Candidate, wantedType: JavaType): boolean {
  const { hierarchy, classPath } = registration;
  const className = erasure(wantedType);
  // Any proxy has interfaces of that package, such as `Advised`.
  if (hierarchy.isSubclass(erasure(type), className) || className.startsWith('org.springframework.aop.')) return false;
  const runtime = type === definition.type ? runtimeTypeOf(registration, definition, true) : undefined;
  const actual = classPath.find(erasure(runtime?.kind === 'known' ? runtime.type : type));
  const wanted = classPath.find(className);
  if (runtime?.kind === 'null' || !actual || !wanted || hierarchy.supertypes(actual.name).unresolved) return false;
  if (hierarchy.isSubclass(actual.name, className) || isConverted(registration, actual, wanted)) return false;
  if (runtime?.kind === 'known' || hasModifier(actual, 'final')) return true;
  // A factory method may return a local class or a proxy with any further interface.
  if (wanted.kind === 'interface' && definition.instantiation.kind === 'method') return false;
  if (actual.origin === 'workspace' && actual.kind !== 'interface') {
    return !subtypesOf(registration, actual.name).some(({ name }) => hierarchy.isSubclass(name, className));
  }
  const bothClasses = wanted.kind !== 'interface' && actual.kind !== 'interface';
  return !hierarchy.isSubclass(className, actual.name) && (hasModifier(wanted, 'final') || bothClasses);
}

/** Mirrors `TypeConverterDelegate`: a collection of one, an editor beside the type, and a conversion service, such as Boot's. */
function isConverted(
  { hierarchy, classPath, root, registry }: Registration,
  actual: ClassSummary,
  wanted: ClassSummary,
): boolean {
  if (hierarchy.isSubclass(wanted.name, 'java.util.Collection') || classPath.find(`${wanted.name}Editor`)) return true;
  // The table of known types leaves out what is not public, as most editors are not.
  if (wanted.origin === 'builtin' && !wanted.name.startsWith('java.')) return true;
  if (actual.name.startsWith('java.') && wanted.name.startsWith('java.')) return true;
  if (registry.get('conversionService')) return true;
  if (!root.boot) return false;
  if (hierarchy.isSubclass(actual.name, 'java.util.Collection')) return true;
  const factories = [...wanted.constructors, ...wanted.methods.filter(({ name }) => /^(valueOf|of|from)$/.test(name))];
  const takesIt = factories.some(
    (factory) =>
      hasModifier(factory, 'public') &&
      factory.parameters.length === 1 &&
      factory.parameters.every(({ type }) => hierarchy.isSubclass(actual.name, erasure(type))),
  );
  return takesIt || actual.methods.some(({ name }) => name === `to${shortName(wanted.name)}` && name !== 'toString');
}
