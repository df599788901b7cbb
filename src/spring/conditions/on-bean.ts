import { classType, shortName, type JavaType } from '../../jvm/class-summary';
import { isAssignable } from '../../jvm/types/assignability';
import { erasure, showShortType } from '../../jvm/types/java-type';
import type { BeanDefinition } from '../definition/bean-definition';
import type { BeanRegistry } from '../definition/bean-registry';
import type { ConditionUse, Verdict } from '../registration/code-model';
import { allOf, anyOf, negated, NOT_APPLICABLE } from './verdict';

/** One type, name or annotation that a bean condition looks for, with the definitions registered so far that have it. */
interface Search {
  /** Completes "a bean …". */
  readonly description: string;
  readonly found: readonly BeanDefinition[];
  /** What else may have registered one. */
  readonly unseen?: string;
}

/** Mirrors `OnBeanCondition`. */
export function onBean(use: ConditionUse): Verdict {
  if (use.phase !== 'register') return NOT_APPLICABLE;
  const searches = searchesOf(use);
  switch (shortName(use.annotation.type)) {
    case 'ConditionalOnBean':
      return allOf(searches.map(exists));
    case 'ConditionalOnMissingBean':
      return negated(anyOf(searches.map(exists)));
    default:
      return allOf(searches.map((search) => isSingle(search, use.registration.version.conditionsSeeOnlyCandidates)));
  }
}

function exists({ description, found, unseen }: Search): Verdict {
  const certain = found.find((definition) => !definition.uncertain);
  if (certain) return { truth: true, reason: `\`${certain.name}\` is a bean ${description}` };
  const doubt = found[0]?.uncertain ?? unseen;
  if (doubt) return { truth: 'unknown', reason: doubt };
  return {
    truth: false,
    reason: `no bean ${description} is registered before it`,
    remedy: `there were a bean ${description}`,
  };
}

function isSingle(search: Search, honoursFallback: boolean): Verdict {
  const { description, found } = search;
  const single = (some: readonly BeanDefinition[]): boolean => {
    const primaries = some.filter(({ primary }) => primary).length;
    return (
      some.length === 1 ||
      primaries === 1 ||
      (honoursFallback && primaries === 0 && some.filter(({ fallback }) => !fallback).length === 1)
    );
  };
  if (found.length < 2) return exists(search);
  const certain = found.filter(({ uncertain }) => !uncertain);
  const truth = single(found);
  if (truth !== single(certain) || certain.length === 0) {
    return { truth: 'unknown', reason: found.find(({ uncertain }) => uncertain)?.uncertain ?? '' };
  }
  const reason = `${truth ? 'one' : 'none'} of the ${found.length} beans ${description} is preferred`;
  return { truth, reason, remedy: `one bean ${description} were \`@Primary\`` };
}

function searchesOf(use: ConditionUse): Search[] {
  const { annotation, element, registration } = use;
  const { version } = registration;
  const names = annotation.strings('name');
  const marks = annotation.classes('annotation');
  const listed = [...annotation.classes('value'), ...annotation.strings('type')].filter(
    (name) => name !== '' && name !== 'java.lang.Object',
  );
  const deduces = listed.length === 0 && names.length === 0 && !(version.annotationStopsDeduction && marks.length > 0);
  const types =
    deduces && element.method ? [deducedType(use, element.method.returnType)] : listed.map((name) => classType(name));
  const registries = registriesFor(registration.registry, annotation.constant('search'));
  const ignoredTypes = [...annotation.classes('ignored'), ...annotation.strings('ignoredType')];
  const ignored = new Set(ignoredTypes.flatMap((name) => ofType(use, registries, classType(name))));
  const visible = (definition: BeanDefinition): boolean =>
    !ignored.has(definition) &&
    !(
      version.conditionsSeeOnlyCandidates &&
      (definition.autowireCandidate === false || definition.defaultCandidate === false)
    );
  return [
    ...types.map((type) => ({
      description: `of type \`${showShortType(type)}\``,
      found: ofType(use, registries, type).filter(visible),
      unseen: unseenSupplier(use, erasure(type)),
    })),
    ...names.map((name) => ({
      description: `named \`${name}\``,
      found: registries
        .flatMap((registry) => registry.get(name) ?? [])
        .filter((definition) => !ignored.has(definition)),
    })),
    ...marks.map((mark) => ({
      description: `annotated \`@${shortName(mark)}\``,
      found: registries
        .flatMap((registry) => registry.all())
        .filter((each) => visible(each) && isAnnotated(use, each, mark)),
    })),
  ];
}

function deducedType({ annotation, registration }: ConditionUse, returned: JavaType): JavaType {
  const container = annotation
    .classes('parameterizedContainer')
    .find((name) => registration.hierarchy.isA(returned, name));
  const type = (container && registration.hierarchy.asSuper(returned, container)?.args[0]) || returned;
  return registration.version.genericBeanConditions ? type : classType(erasure(type));
}

function registriesFor(own: BeanRegistry, strategy: string | undefined): BeanRegistry[] {
  const registries = strategy === 'ANCESTORS' ? [] : [own];
  for (let parent = own.parent; parent && strategy !== 'CURRENT'; parent = parent.parent) registries.push(parent);
  return registries;
}

function ofType(
  { annotation, registration }: ConditionUse,
  registries: readonly BeanRegistry[],
  type: JavaType,
): BeanDefinition[] {
  const wanted = [type, ...annotation.classes('parameterizedContainer').map((container) => classType(container, type))];
  const candidates = wanted.flatMap((each) =>
    registries
      .flatMap((registry) => registry.ofType(erasure(each)))
      .filter((candidate) => isAssignable(registration.hierarchy, each, candidate.type)),
  );
  return [...new Set(candidates.map(({ definition }) => definition))];
}

function isAnnotated({ registration }: ConditionUse, definition: BeanDefinition, mark: string): boolean {
  const { instantiation, type } = definition;
  const methods = instantiation.kind === 'method' ? instantiation.overloads.map(({ method }) => method) : [];
  return [...methods, ...registration.hierarchy.ancestry(erasure(type))].some((each) =>
    registration.annotations.has(each, mark),
  );
}

function unseenSupplier({ registration, element }: ConditionUse, className: string): string | undefined {
  const { classPath, opaque, autoConfiguring } = registration;
  const own = element.owner.origin === 'workspace';
  const source = own ? opaque.supplierOf(className) : opaque.evidentSupplierOf(className);
  if (source) return `${source.description} may register a \`${shortName(className)}\``;
  const afterLibraries =
    own && autoConfiguring && classPath.missing.length > 0 && classPath.find(className)?.origin !== 'workspace';
  return afterLibraries ? `a missing library may supply a \`${shortName(className)}\`` : undefined;
}
