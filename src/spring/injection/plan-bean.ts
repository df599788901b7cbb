import { classType } from '../../jvm/class-summary';
import { erasure, OBJECT } from '../../jvm/types/java-type';
import type { BeanDefinition, Need } from '../definition/bean-definition';
import { runtimeTypeOf } from '../definition/runtime-type';
import type { Registration } from '../registration/registration';
import { planCallbacks } from './callbacks';
import { planCreators } from './creators';
import { planProperties } from './explicit-properties';
import type { InjectionPoint } from './injection-point';
import { withLookups } from './lookups';
import { planMembers } from './members';
import { asking, emptyPlan, type Plan } from './plan';

/** What creating a bean of this definition takes. */
export function planBean(registration: Registration, definition: BeanDefinition): Plan {
  const shared = sharedKey(registration, definition);
  const compute = (): Plan => planDeclared(registration, definition);
  const plan = withLookups(
    registration,
    definition,
    shared ? registration.memory.recall(planDeclared, shared, compute) : compute(),
  );
  if (!definition.needs?.length) return plan;
  const needs = definition.needs.map(pointOf);
  return {
    ...plan,
    prerequisites: needs.filter(({ timing }) => timing === 'construction'),
    members: [
      ...needs.filter(({ timing }) => timing !== 'construction').map((point) => asking(point)),
      ...plan.members,
    ],
  };
}

/** The class or method whose annotations alone decide the plan, so that every context can use the same. */
function sharedKey({ annotationConfig, classPath }: Registration, definition: BeanDefinition): object | undefined {
  const { source, instantiation, properties, autowire } = definition;
  if (!annotationConfig || source === 'xml' || source === 'code' || definition.arguments || properties || autowire)
    return undefined;
  if (instantiation.kind === 'constructor')
    return instantiation.bound ? undefined : classPath.find(erasure(definition.type));
  if (instantiation.kind === 'supplied' || instantiation.overloads.length > 1) return undefined;
  const [declared] = instantiation.overloads;
  return declared?.owner === instantiation.factoryClass && declared.method.returnType === definition.type
    ? declared.method
    : undefined;
}

function planDeclared(registration: Registration, definition: BeanDefinition): Plan {
  const { instantiation } = definition;
  const plan = emptyPlan();
  planCreators(registration, definition, plan, planBean);
  if (instantiation.kind === 'supplied' && !instantiation.populated) {
    planProperties(
      registration,
      { definition, type: undefined, within: definition.type, exact: false },
      plan,
      planBean,
    );
    return plan;
  }
  const runtime = runtimeTypeOf(registration, definition);
  if (runtime.kind === 'null') return plan;
  const made = runtime.kind === 'known' ? runtime.type : definition.type;
  // An object keeps no type arguments but those that its class gives its supertypes.
  const within =
    runtime.kind === 'known' && made.kind === 'class' && made.args.length > 0 ? classType(made.name) : made;
  const type = registration.classPath.find(erasure(within));
  const target = { definition, type, within, exact: runtime.kind === 'known' };
  planMembers(registration, target, plan);
  planProperties(registration, target, plan, planBean);
  planCallbacks(registration, target, plan);
  return plan;
}

export function pointOf(need: Need): InjectionPoint {
  const { member, name, timing, dependsOn, location, nameLocation } = need;
  const type = need.type ?? OBJECT;
  return {
    member,
    site: { kind: 'explicit' },
    type,
    beanName: name,
    qualifiers: [],
    required: !need.optional,
    timing,
    dependsOn,
    location,
    nameLocation,
  };
}
