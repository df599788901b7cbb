import { hasModifier, type ClassSummary } from '../../jvm/class-summary';
import { erasure, OBJECT } from '../../jvm/types/java-type';
import { inactiveBeans } from '../definition/inactive-beans';
import { runtimeTypeOf } from '../definition/runtime-type';
import type { MissingCause } from '../fault';
import type { InjectionPoint } from '../injection/injection-point';
import { suggestedName } from '../injection/qualifiers';
import { classesNaming } from '../reflection';
import { isScannable } from '../registration/component-scan';
import type { Registration } from '../registration/registration';
import { componentFilter } from '../registration/type-filter';
import { classNamed, wantedClass } from '../resolution/blind-spots';
import { fitsGenerics } from '../resolution/by-type';
import { multipleOf } from '../resolution/collections';
import { BEAN, CONFIGURATION, CONFIGURATION_PROPERTIES } from '../spring-names';
import { unfoundInterface } from './unfound-interface';

/** The likeliest reason why a point finds nothing. */
export function causeOfAbsence(registration: Registration, point: InjectionPoint): MissingCause {
  const name = point.fallsBackToType ? undefined : (point.beanName ?? suggestedName(registration, point.qualifiers));
  const className = wantedClass(registration, point);
  if (name !== undefined) {
    const named = causeForName(registration, name, className);
    if (named) return named;
  }
  return (
    amongBeansOfType(registration, point, className, name) ??
    hiddenByDeclaredType(registration, className, name) ??
    inactiveOfType(registration, className) ??
    amongSources(registration, className)
  );
}

function causeForName(registration: Registration, name: string, className: string): MissingCause | undefined {
  const inactive = inactiveBeans(registration).find(({ definition }) => definition.name === name);
  if (inactive && !registration.registry.find(name)) return { kind: 'inactive', ...inactive };
  const meant = classNamed(registration, name);
  const isBean = meant && registration.registry.ofType(meant.name).length > 0;
  return meant && !isBean && registration.hierarchy.isSubclass(meant.name, className)
    ? whyNoComponent(registration, meant)
    : undefined;
}

function amongBeansOfType(
  registration: Registration,
  point: InjectionPoint,
  className: string,
  name: string | undefined,
): MissingCause | undefined {
  const all = registration.registry
    .ofTypeWithAncestors(className)
    .filter(({ definition }) => className !== OBJECT.name || definition.origin === 'workspace');
  if (all.length === 0) return undefined;
  const type = multipleOf(registration, point.type)?.element ?? point.type;
  const fitting = all.filter((candidate) => fitsGenerics(registration, candidate, type, true));
  const others = (fitting.length ? fitting : all).map(({ definition }) => definition);
  if (fitting.length === 0) return { kind: 'other-type-arguments', others };
  const barred = others.every(({ autowireCandidate }) => autowireCandidate === false) && point.beanName === undefined;
  return !barred && (name !== undefined || point.qualifiers.length)
    ? { kind: 'unmatched-name', name, others }
    : { kind: 'no-candidate', others };
}

function hiddenByDeclaredType(
  registration: Registration,
  className: string,
  name: string | undefined,
): MissingCause | undefined {
  const { registry } = registration;
  const named = name === undefined ? undefined : registry.find(name);
  const definition = registry.all().find((each) => {
    if (name !== undefined && each !== named) return false;
    const runtime = each.instantiation.kind === 'method' && runtimeTypeOf(registration, each);
    return runtime && runtime.kind === 'known' && registration.hierarchy.isA(runtime.type, className);
  });
  return definition && { kind: 'declared-type', definition };
}

function inactiveOfType(registration: Registration, className: string): MissingCause | undefined {
  const matches = inactiveBeans(registration).filter(
    ({ definition }) => className !== OBJECT.name && registration.hierarchy.isA(definition.type, className),
  );
  // The workspace's own first, and then those that a setting rather than a library would bring.
  const rank = ({ definition, remedy }: (typeof matches)[number]): number =>
    definition.origin === 'workspace' ? 0 : !remedy ? 3 : remedy.includes('class path') ? 2 : 1;
  const [best] = matches.sort((a, b) => rank(a) - rank(b));
  return best && { kind: 'inactive', ...best };
}

function amongSources(registration: Registration, className: string): MissingCause {
  const { classPath } = registration;
  const wanted = classPath.find(className);
  const family = [...(wanted ? [wanted] : []), ...(className === OBJECT.name ? [] : classPath.subtypesOf(className))];
  const concrete = family.filter((type) => !hasModifier(type, 'abstract'));
  const component = [...concrete, ...family].find(
    (type) => isComponent(registration, type) && type.kind !== 'interface',
  );
  if (component) return whyNoComponent(registration, component);
  const own = concrete.find(({ origin }) => origin === 'workspace');
  const factory = factoryMethodFor(registration, [...new Set([className, ...family.map(({ name }) => name)])]);
  if (factory) return factory;
  if (own) return whyNoComponent(registration, own);
  if (wanted?.origin !== 'workspace') return { kind: 'nothing' };
  const module = registration.root.deployedBy;
  if (module !== undefined) return { kind: 'left-to-deployment', module };
  return unfoundInterface(registration, family) ?? { kind: 'no-implementation' };
}

function whyNoComponent(registration: Registration, type: ClassSummary): MissingCause {
  const { annotations, scannedPackages } = registration;
  if (!isComponent(registration, type)) {
    return {
      kind: annotations.has(type, CONFIGURATION_PROPERTIES) ? 'unregistered-properties' : 'no-stereotype',
      type,
    };
  }
  if (!isScannable(registration, type)) return { kind: 'not-scannable', type };
  const scanned = [...new Set(scannedPackages)];
  return scanned.some((name) => name === '' || type.name.startsWith(`${name}.`))
    ? { kind: 'excluded', type }
    : { kind: 'outside-scan', type, scanned };
}

/** A method that returns the type, and is or looks meant to be a `@Bean` method. */
function factoryMethodFor(registration: Registration, classNames: readonly string[]): MissingCause | undefined {
  const { annotations, configurations } = registration;
  const mentioning = new Set(classNames.slice(0, 10).flatMap((name) => classesNaming(registration, name)));
  for (const type of mentioning) {
    const hasBeans = annotations.methodsWith(type, BEAN).length > 0;
    const configures = hasBeans || annotations.has(type, CONFIGURATION);
    const method =
      configures &&
      type.methods.find((each) => classNames.includes(erasure(each.returnType)) && !hasModifier(each, 'private'));
    if (!method) continue;
    if (!annotations.has(method, BEAN)) return { kind: 'no-bean-annotation', type, method };
    if (!configurations.includes(type)) return { kind: 'unregistered-configuration', type, method };
  }
  return undefined;
}

function isComponent(registration: Registration, { name, kind, annotations }: ClassSummary): boolean {
  return componentFilter(registration)({ name, kind, annotations: annotations.map(({ type }) => type) }) === true;
}
