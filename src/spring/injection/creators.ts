import {
  classType,
  hasModifier,
  outerInstanceOf,
  shortName,
  type ClassSummary,
  type Method,
} from '../../jvm/class-summary';
import { erasure } from '../../jvm/types/java-type';
import type { BeanDefinition, DeclaredMethod, FactoryMethod } from '../definition/bean-definition';
import { isProxied } from '../registration/configuration-class';
import type { Registration } from '../registration/registration';
import { LOOKUP } from '../spring-names';
import { withCodeOf } from './code-uses';
import { planArguments } from './explicit-arguments';
import { autowiringAnnotation } from './injected-members';
import type { InjectionPoint } from './injection-point';
import { invocationOf, parameterSites } from './invocation';
import type { Invocation, Plan, Planner } from './plan';

/** Adds the constructors or factory methods that may make the bean. Mirrors `ConstructorResolver`. */
export function planCreators(
  registration: Registration,
  definition: BeanDefinition,
  plan: Plan,
  planner: Planner,
): void {
  const { instantiation } = definition;
  if (instantiation.kind === 'constructor' && instantiation.bound) return;
  const choice = choiceOf(registration, definition, plan);
  const methods = choice.methods.toSorted(byPreference);
  const autowired = choice.autowired || definition.autowire === 'constructor';
  if (definition.arguments?.length)
    return planArguments(registration, definition, { methods, autowired }, plan, planner);
  for (const declared of methods) {
    if (autowired || declared.method.parameters.length === 0)
      plan.creators.push(creatorOf(registration, definition, declared, methods.length === 1));
  }
}

export interface CreatorChoice {
  readonly methods: readonly DeclaredMethod[];
  /** Whether parameters that no explicit argument fills are given beans. */
  readonly autowired: boolean;
}

function choiceOf(registration: Registration, definition: BeanDefinition, plan: Plan): CreatorChoice {
  const { instantiation, source } = definition;
  if (instantiation.kind === 'constructor') return constructorsOf(registration, definition, plan);
  if (instantiation.kind === 'method' && source === 'method') checkInherited(registration, instantiation, plan);
  return { methods: instantiation.kind === 'method' ? instantiation.overloads : [], autowired: source !== 'xml' };
}

/** Spring defines a bean for a static method of an interface, and then looks for the method in the class alone. */
function checkInherited(
  { version, hierarchy }: Registration,
  { overloads: [declared], factoryClass }: FactoryMethod,
  plan: Plan,
): void {
  if (!declared || !version.interfaceStaticBeanMethodFails) return;
  const { owner, method } = declared;
  if (owner.kind !== 'interface' || owner === factoryClass || !hasModifier(method, 'static')) return;
  if (hierarchy.superclasses(factoryClass).some(({ methods }) => methods.some(({ name }) => name === method.name)))
    return;
  const message = `Spring cannot call the \`@Bean\` method \`${method.name}\`: it is static, so \`${shortName(factoryClass.name)}\` does not inherit it from the interface.`;
  plan.defects.push({ message, type: owner, method, location: method.location });
}

function creatorOf(
  registration: Registration,
  definition: BeanDefinition,
  declared: DeclaredMethod,
  alone: boolean,
): Invocation {
  const { instantiation } = definition;
  const self = instantiation.kind === 'method' ? instantiation.factoryClass : declared.owner;
  const within = instantiation.kind === 'method' ? classType(self.name) : definition.type;
  const { points, values } = invocationOf(registration, parameterSites(declared), { within, timing: 'construction' });
  const own = [
    ...outerInstance(declared),
    ...(alone ? points.map((point) => ({ ...point, emptyAllowed: true })) : points),
  ];
  return { points: withCodeOf(registration, { ...declared, self, timing: 'construction' }, own), values };
}

function outerInstance({ owner, method }: DeclaredMethod): InjectionPoint[] {
  const outerName = outerInstanceOf(owner);
  if (method.name !== '<init>' || !outerName) return [];
  const type = classType(outerName);
  return [
    {
      member: 'this',
      site: { kind: 'explicit' },
      type,
      qualifiers: [],
      required: true,
      timing: 'construction',
      location: owner.location,
    },
  ];
}

function byPreference({ method: a }: DeclaredMethod, { method: b }: DeclaredMethod): number {
  return (
    Number(hasModifier(b, 'public')) - Number(hasModifier(a, 'public')) || b.parameters.length - a.parameters.length
  );
}

/** Mirrors `AutowiredAnnotationBeanPostProcessor.determineCandidateConstructors`. */
function constructorsOf(registration: Registration, definition: BeanDefinition, plan: Plan): CreatorChoice {
  const owner = registration.classPath.find(erasure(definition.type));
  if (!owner || owner.origin === 'builtin' || !isInstantiable(registration, owner, definition, plan))
    return { methods: [], autowired: false };
  const choice = (methods: readonly Method[], autowired: boolean): CreatorChoice => ({
    methods: methods.map((method) => ({ owner, method })),
    autowired,
  });
  const all = owner.constructors;
  const plain = all.filter(({ parameters }) => parameters.length === 0);
  if (registration.annotationConfig) {
    const annotated = all.filter((constructor) => autowiringAnnotation(registration, constructor));
    const required = annotated.find((each) => autowiringAnnotation(registration, each)?.boolean('required') !== false);
    if (required && annotated.length > 1) {
      const message = `\`${shortName(owner.name)}\` has more than one constructor to be autowired, and one of them is required.`;
      plan.defects.push({
        message,
        type: owner,
        location: annotated[1]?.location,
        kind: 'several-autowired-constructors',
      });
      return choice([], false);
    }
    if (annotated.length) return choice(required ? annotated : [...new Set([...annotated, ...plain])], true);
    if (all.length === 1) return choice(all, true);
  }
  if (definition.arguments?.length || definition.autowire === 'constructor') return choice(all, false);
  if (plain.length === 0 && all.length > 0 && !mayHaveOthers(registration, owner)) {
    const message = `\`${shortName(owner.name)}\` has no constructor that Spring can choose: none is \`@Autowired\` and none is without parameters.`;
    plan.defects.push({ message, type: owner, location: definition.location, kind: 'no-constructor-chosen' });
  }
  return choice(plain, false);
}

function isInstantiable(
  registration: Registration,
  type: ClassSummary,
  definition: BeanDefinition,
  plan: Plan,
): boolean {
  const lookups = definition.needs?.some(({ member }) => member === 'lookup-method' || member === 'replaced-method');
  if (
    !hasModifier(type, 'abstract') ||
    lookups ||
    (type.kind === 'class' && isProxied(registration, type)) ||
    registration.hierarchy
      .ancestry(type.name)
      .some((each) => registration.annotations.methodsWith(each, LOOKUP).length > 0)
  )
    return true;
  const message = `\`${shortName(type.name)}\` is ${type.kind === 'interface' ? 'an interface' : 'abstract'}, so Spring cannot instantiate it.`;
  plan.defects.push({ message, type, location: definition.location });
  return false;
}

/** Kotlin has a primary constructor, and an annotation that was not found may mark one. */
function mayHaveOthers({ annotations }: Registration, type: ClassSummary): boolean {
  return (
    type.annotations.some((annotation) => annotation.type === 'kotlin.Metadata') ||
    type.constructors.some((constructor) => annotations.unresolvedOn(constructor).length > 0)
  );
}
