import { erasure, OBJECT } from '../../jvm/types/java-type';
import type { BeanDefinition, Need } from '../definition/bean-definition';
import { runtimeTypeOf } from '../definition/runtime-type';
import type { Registration } from '../registration/registration';
import { planCallbacks } from './callbacks';
import { planCreators } from './creators';
import { planProperties } from './explicit-properties';
import type { InjectionPoint } from './injection-point';
import { planLookups } from './lookups';
import { planMembers } from './members';
import { asking, emptyPlan, type Plan } from './plan';

/** What creating a bean of this definition takes. */
export function planBean(registration: Registration, definition: BeanDefinition): Plan {
  const { instantiation } = definition;
  const plan = emptyPlan();
  for (const point of (definition.needs ?? []).map(pointOf)) {
    if (point.timing === 'construction') plan.prerequisites.push(point);
    else plan.members.push(asking(point));
  }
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
  const within = runtime.kind === 'known' ? runtime.type : definition.type;
  const type = registration.classPath.find(erasure(within));
  const target = { definition, type, within, exact: runtime.kind === 'known' };
  planMembers(registration, target, plan);
  planProperties(registration, target, plan, planBean);
  planCallbacks(registration, target, plan);
  planLookups(registration, target, plan);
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
