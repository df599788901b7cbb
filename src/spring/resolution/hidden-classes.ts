import type { Value } from '../../jvm/body';
import { hasModifier, shortName, type ClassSummary } from '../../jvm/class-summary';
import { erasure, OBJECT, unresolvedPart } from '../../jvm/types/java-type';
import type { BeanDefinition } from '../definition/bean-definition';
import type { Candidate } from '../definition/bean-registry';
import { productOf } from '../definition/factory-bean';
import { runtimeTypeOf } from '../definition/runtime-type';
import { classesNaming } from '../reflection';
import { reachOf, reachOfMethod, type ClassCode } from '../registration/code-reach';
import { perRegistration } from '../registration/derived';
import { isNamedInSettings } from '../registration/named-in-settings';
import type { Registration } from '../registration/registration';
import { FACTORY_BEAN } from '../spring-names';

/** The names of library classes that tend to define further beans. */
const MAKES_BEANS = /(Scanner|ScannerConfigurer|Registrar|PostProcessor|FactoryBean)$/;

/** The class that a point wants. */
interface Wanted {
  readonly name: string;
  /** It and its subtypes, if it is the workspace's. */
  readonly family: readonly ClassSummary[];
}

/** Why a bean whose class only the running application knows might be of the wanted one. */
export function hiddenClass(registration: Registration, wanted: Wanted): string | undefined {
  return (
    silentFactory(registration, wanted) ??
    unresolvedBean(registration, wanted) ??
    vagueBean(registration, wanted) ??
    unnamedClass(registration, wanted)
  );
}

function silentFactory(registration: Registration, wanted: Wanted): string | undefined {
  const { registry } = registration;
  const factory = registry
    .ofTypeWithAncestors(FACTORY_BEAN)
    .find(({ definition }) => !registry.typeOf(definition) && couldMake(registration, definition, wanted));
  return factory && `the factory bean \`${factory.definition.name}\` does not tell what it makes`;
}

/** The workspace's beans whose class, or a part or a supertype of it, was not found. */
const beansOfLostClass = perRegistration(({ registry, hierarchy }) =>
  registry
    .all()
    .filter(
      ({ origin, type }) =>
        origin === 'workspace' && (unresolvedPart(type) ?? hierarchy.supertypes(erasure(type)).unresolved),
    ),
);

/** The beans by the very class that they are declared as, filled as classes are asked for. */
const declaredExactly = perRegistration(() => new Map<string, readonly Candidate[]>());

function unresolvedBean(registration: Registration, { family }: Wanted): string | undefined {
  const { hierarchy, lacksLibraries } = registration;
  const makesProxies = ({ type }: BeanDefinition): boolean =>
    lacksLibraries && isUnimplemented(family) && MAKES_BEANS.test(hierarchy.supertypes(erasure(type)).unresolved ?? '');
  // XML gives the type `?` to what a generic factory method makes.
  const isUntyped = ({ source, type }: BeanDefinition): boolean =>
    source === 'xml' && unresolvedPart(type) !== undefined && (family.length === 0 || erasure(type) === '?');
  const bean = beansOfLostClass(registration).find((each) => isUntyped(each) || makesProxies(each));
  return bean && `the class of \`${bean.name}\` was not found`;
}

function vagueBean(registration: Registration, wanted: Wanted): string | undefined {
  const { registry, hierarchy } = registration;
  // An object of the wanted class may be declared as anything else that it is.
  const above = [...new Set([wanted.name, ...wanted.family.map(({ name }) => name)])]
    .flatMap((name) => [...hierarchy.supertypes(name).types.keys()])
    .filter((name) => !hierarchy.isSubclass(name, wanted.name));
  const known = declaredExactly(registration);
  const declaredAs = (name: string): readonly Candidate[] => {
    if (!known.has(name))
      known.set(
        name,
        registry.ofTypeWithAncestors(name).filter(({ type }) => erasure(type) === name),
      );
    return known.get(name) ?? [];
  };
  const vague = [...new Set([...above, OBJECT.name])]
    .flatMap(declaredAs)
    .find((candidate) => mayTurnOutAs(registration, candidate, wanted));
  return vague && `\`${vague.name}\` is declared as \`${shortName(erasure(vague.type))}\` and may turn out to be one`;
}

function mayTurnOutAs(registration: Registration, { definition, type }: Candidate, wanted: Wanted): boolean {
  const { origin, productType, instantiation } = definition;
  const { classPath, hierarchy } = registration;
  // A repository, a client or a mock that code makes for a workspace type is a proxy of just that type.
  if (origin === 'workspace' && (productType || instantiation.kind === 'supplied')) return false;
  if (origin === 'library' && (wanted.family.length > 0 || erasure(type) === OBJECT.name)) return false;
  const runtime = type === definition.type ? runtimeTypeOf(registration, definition, true) : undefined;
  // When a workspace bean is created is known, and is judged there; a library's is not.
  if (runtime?.kind === 'known') {
    if (!hierarchy.isA(runtime.type, FACTORY_BEAN))
      return origin === 'library' && hierarchy.isA(runtime.type, wanted.name);
    const product = productOf(registration, { ...definition, type: runtime.type });
    return !product || hierarchy.isA(product, wanted.name);
  }
  if (runtime?.kind === 'null') return false;
  const isTelling =
    wanted.family.length === 0 ? erasure(type) !== OBJECT.name : classPath.find(erasure(type))?.origin === 'workspace';
  return isTelling || namesOne(registration, definition, wanted);
}

/** A factory can make a proxy of any interface, and an object of a class only if it is told that class. */
function couldMake(registration: Registration, factory: BeanDefinition, wanted: Wanted): boolean {
  if (wanted.family.length === 0) return true;
  if (factory.origin === 'library') return false;
  return isUnimplemented(wanted.family) || factory.source === 'xml' || namesOne(registration, factory, wanted);
}

/** Whether the code that declares the bean, or a property that it may read, names a class of the wanted type. */
function namesOne(
  registration: Registration,
  { instantiation, type }: BeanDefinition,
  { name, family }: Wanted,
): boolean {
  const { classPath, hierarchy } = registration;
  if (family.some((member) => isNamedInSettings(registration, member.name))) return true;
  const names = ({ classes, types }: ClassCode): boolean =>
    [...classes, ...types.map((each) => each.name)].some((named) => hierarchy.isSubclass(named, name));
  if (instantiation.kind === 'method')
    return instantiation.overloads.some((declared) => names(reachOfMethod(registration, declared)));
  const own = classPath.find(erasure(type));
  return !own || names(reachOf(registration, own));
}

/** A `@Bean` method that names the class as a supertype of a local class, of a lambda or of a proxy. */
function unnamedClass(registration: Registration, { name }: Wanted): string | undefined {
  const { registry, classPath, hierarchy } = registration;
  const users = classesNaming(registration, name);
  const namesIt = (value: Value): boolean =>
    value.kind === 'array'
      ? value.items.some(namesIt)
      : value.kind === 'class' && hierarchy.isSubclass(value.name, name);
  const makesOne = (definition: BeanDefinition): boolean => {
    const declared = definition.instantiation.kind === 'method' ? definition.instantiation.overloads[0] : undefined;
    if (!declared || !users.includes(declared.owner) || hierarchy.isA(definition.type, name)) return false;
    const runtime = runtimeTypeOf(registration, definition);
    if (runtime.kind === 'known' && !unresolvedPart(runtime.type)) return false;
    const { steps = [], loose = [] } = classPath.body(declared.owner, declared.method) ?? {};
    const lists = steps.flatMap((step) =>
      step.kind === 'call' ? step.args.filter(({ kind }) => kind === 'array') : [],
    );
    return [...loose, ...lists].some(namesIt);
  };
  const maker = users.length > 0 ? registry.all().find(makesOne) : undefined;
  return maker && `the class of \`${maker.name}\` has no name, and may be one`;
}

export function isUnimplemented(family: readonly ClassSummary[]): boolean {
  return family.length > 0 && family.every((member) => hasModifier(member, 'abstract'));
}
