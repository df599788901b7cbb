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

/** What an annotation asks for, each with its description. It is the same in every context. */
interface Wanted {
  readonly types: readonly { readonly description: string; readonly type: JavaType }[];
  readonly names: readonly string[];
  readonly marks: readonly string[];
  readonly ignoredTypes: readonly string[];
  readonly containers: readonly string[];
  readonly strategy: string | undefined;
}

function wantedBy(use: ConditionUse): Wanted {
  const { annotation, element, registration } = use;
  const names = annotation.strings('name');
  const marks = annotation.classes('annotation');
  const listed = [...annotation.classes('value'), ...annotation.strings('type')].filter(
    (name) => name !== '' && name !== 'java.lang.Object',
  );
  const stops = registration.version.annotationStopsDeduction && marks.length > 0;
  const deduces = listed.length === 0 && names.length === 0 && !stops;
  const types =
    deduces && element.method ? [deducedType(use, element.method.returnType)] : listed.map((name) => classType(name));
  return {
    types: types.map((type) => ({ description: `of type \`${showShortType(type)}\``, type })),
    names,
    marks,
    ignoredTypes: [...annotation.classes('ignored'), ...annotation.strings('ignoredType')],
    containers: annotation.classes('parameterizedContainer'),
    strategy: annotation.constant('search'),
  };
}

function searchesOf(use: ConditionUse): Search[] {
  const { annotation, registration } = use;
  const { version, memory, hierarchy } = registration;
  const wanted = memory.recall(wantedBy, annotation, () => wantedBy(use));
  const registries = registriesFor(registration.registry, wanted.strategy);
  const ofType = (type: JavaType): BeanDefinition[] => {
    const found: BeanDefinition[] = [];
    for (const each of [type].concat(wanted.containers.map((container) => classType(container, type)))) {
      for (const registry of registries) {
        for (const { definition, type: actual } of registry.ofType(erasure(each)))
          if (!found.includes(definition) && isAssignable(hierarchy, each, actual)) found.push(definition);
      }
    }
    return found;
  };
  const ignored = wanted.ignoredTypes.flatMap((name) => ofType(classType(name)));
  const visible = (definition: BeanDefinition): boolean =>
    !ignored.includes(definition) &&
    !(
      version.conditionsSeeOnlyCandidates &&
      (definition.autowireCandidate === false || definition.defaultCandidate === false)
    );
  const searches = wanted.types.map(({ description, type }): Search => ({
    description,
    found: ofType(type).filter(visible),
    unseen: unseenSupplier(use, erasure(type)),
  }));
  for (const name of wanted.names) {
    const named = registries.flatMap((registry) => registry.get(name) ?? []);
    searches.push({ description: `named \`${name}\``, found: named.filter((each) => !ignored.includes(each)) });
  }
  for (const mark of wanted.marks) {
    const all = registries.flatMap((registry) => registry.all());
    const found = all.filter((each) => visible(each) && isAnnotated(use, each, mark));
    searches.push({ description: `annotated \`@${shortName(mark)}\``, found });
  }
  return searches;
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
