import { hasModifier, shortName, type Method } from '../../jvm/class-summary';
import { hasUnlistedMethods } from '../../jvm/source/lombok/apply-lombok';
import { erasure, OBJECT } from '../../jvm/types/java-type';
import type { BeanDefinition, ExplicitProperty } from '../definition/bean-definition';
import { decapitalize } from '../definition/bean-name';
import type { Registration } from '../registration/registration';
import { isConvertible, pointsOfValue } from './explicit-values';
import type { InjectionPoint } from './injection-point';
import { asking, type Instance, type Plan, type Planner } from './plan';

/** Adds explicit properties, and the setters that `autowire` fills. Mirrors `populateBean`. */
export function planProperties(registration: Registration, instance: Instance, plan: Plan, planner: Planner): void {
  const { definition } = instance;
  const explicit = definition.properties ?? [];
  if (explicit.length === 0 && definition.autowire !== 'byName' && definition.autowire !== 'byType') return;
  const setters = settersOf(registration, instance);
  for (const [name, [setter]] of setters) {
    const point =
      setter &&
      !explicit.some((property) => property.name === name) &&
      autowiredPoint(registration, definition, name, setter);
    if (point) plan.members.push(asking(point));
  }
  for (const property of explicit) {
    const overloads =
      setters.get(property.name) ??
      setters.get(decapitalize(property.name)) ??
      setters.get(property.name.charAt(0).toUpperCase() + property.name.slice(1)) ??
      [];
    if (overloads.length === 0) checkWritable(registration, instance, property, plan);
    const type = overloads.length === 1 ? overloads[0]?.parameters[0]?.type : undefined;
    const slot = { member: property.name, type, timing: 'population', location: property.location } as const;
    plan.members.push(asking(...pointsOfValue(registration, property.value, slot, plan, planner)));
  }
}

/** The property that a setter's name stands for. */
export function propertyName(method: Method): string | undefined {
  return /^set./.test(method.name) && method.parameters.length === 1 ? decapitalize(method.name.slice(3)) : undefined;
}

function settersOf({ hierarchy }: Registration, { type }: Instance): Map<string, Method[]> {
  const setters = new Map<string, Method[]>();
  for (const method of type ? hierarchy.ancestry(type.name).flatMap((owner) => owner.methods) : []) {
    const name = propertyName(method);
    if (name && hasModifier(method, 'public')) setters.set(name, [...(setters.get(name) ?? []), method]);
  }
  return new Map([...setters].sort(([a], [b]) => (a < b ? -1 : 1)));
}

function autowiredPoint(
  registration: Registration,
  definition: BeanDefinition,
  member: string,
  setter: Method,
): InjectionPoint | undefined {
  const type = setter.parameters[0]?.type ?? OBJECT;
  const collects =
    /^java\.util\.(List|Set|Collection|Map)$/.test(erasure(type)) ||
    (type.kind === 'array' && !isConvertible(registration, type.element));
  if (!collects && isConvertible(registration, type)) return undefined;
  const point = {
    member,
    site: { kind: 'explicit' },
    type,
    qualifiers: [],
    required: false,
    timing: 'population',
    location: definition.location,
  } as const;
  if (definition.autowire === 'byType') return point;
  return definition.autowire === 'byName' && registration.registry.find(member)
    ? { ...point, beanName: member }
    : undefined;
}

function checkWritable(
  { hierarchy }: Registration,
  { type, exact }: Instance,
  property: ExplicitProperty,
  plan: Plan,
): void {
  if (!type || !exact || /[.[]/.test(property.name) || hierarchy.supertypes(type.name).unresolved) return;
  // The table of well-known types has no methods.
  if (hierarchy.superclasses(type).some((each) => each.origin === 'builtin' || hasUnlistedMethods(each))) return;
  const message = `\`${shortName(type.name)}\` has no public setter for the property \`${property.name}\`.`;
  plan.defects.push({ message, type, location: property.location });
}
