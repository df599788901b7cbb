import type { MergedAnnotation } from '../../jvm/annotations/merged-annotation';
import { packageOf, type ClassSummary } from '../../jvm/class-summary';
import { erasure, showType } from '../../jvm/types/java-type';
import type { Bean, BeanKind, Callback, WrittenName } from '../../model/context';
import type { BeanDefinition } from '../definition/bean-definition';
import { remembered, type Reflection } from '../reflection';
import type { Registration } from '../registration/registration';
import { BEAN, COMPONENT, CONFIGURATION, QUALIFIER } from '../spring-names';

const SPRING = 'org.springframework';

const STEREOTYPES: readonly (readonly [string, BeanKind])[] = [
  [`${SPRING}.stereotype.Controller`, 'controller'],
  [`${SPRING}.web.bind.annotation.ControllerAdvice`, 'controller'],
  [`${SPRING}.stereotype.Service`, 'service'],
  [`${SPRING}.stereotype.Repository`, 'repository'],
  ['org.apache.ibatis.annotations.Mapper', 'repository'],
  [CONFIGURATION, 'configuration'],
];

/** Method annotations that have a framework call the bean. */
const CALLED = /Listener$|Scheduled$|Mapping$|\.aspectj\.|Handler$|Operation$|PostConstruct$/;

export function toBean(
  registration: Registration,
  definition: BeanDefinition,
  state: { inactive?: string; callbacks?: readonly Callback[] },
): Bean {
  const { classPath, registry } = registration;
  const { name, instantiation, origin, uncertain } = definition;
  const type = registry.typeOf(definition) ?? definition.type;
  const made = classPath.find(erasure(type));
  const declaring = (instantiation.kind === 'method' && instantiation.overloads[0]?.owner) || made;
  const kind = kindOf(registration, definition, made);
  return {
    name,
    aliases: state.inactive ? definition.aliases : registry.aliasesOf(definition),
    type: showType(type),
    kind,
    scope: definition.scope,
    origin,
    state: state.inactive ? 'inactive' : uncertain ? 'unknown' : 'active',
    reason: state.inactive ?? uncertain,
    group: packageOf(declaring?.name ?? erasure(type)),
    module:
      origin === 'workspace' && declaring?.origin !== 'workspace'
        ? registration.root.module.name
        : declaring && labelOf(registration, declaring.container),
    primary: definition.primary,
    lazy: definition.lazy,
    entryPoint:
      origin === 'workspace' &&
      (kind === 'controller' ||
        kind === 'configuration' ||
        !registry.holds(definition) ||
        isCalled(registration, made)),
    location: definition.location,
    ...(origin === 'workspace' ? namingOf(registration, definition, made) : {}),
    registeredBy: definition.registeredBy,
    conditions: definition.conditions,
    callbacks: state.callbacks,
  };
}

const labelOf = remembered(
  ({ classPath }: Reflection, id: string): string | undefined =>
    classPath.containers.find((container) => container.id === id)?.label,
);

function kindOf(
  { annotations, hierarchy }: Reflection,
  definition: BeanDefinition,
  type: ClassSummary | undefined,
): BeanKind {
  if (definition.instantiation.kind === 'method') return 'factory';
  if (type && hierarchy.isSubclass(type.name, `${SPRING}.data.repository.Repository`)) return 'repository';
  return (type && STEREOTYPES.find(([stereotype]) => annotations.has(type, stereotype))?.[1]) ?? 'component';
}

/** It is of a library's type, which that library may look up, or it has a method that a framework calls. */
function isCalled({ hierarchy }: Reflection, type: ClassSummary | undefined): boolean {
  if (!type) return true;
  const foreign = (each: ClassSummary): boolean =>
    each.origin !== 'workspace' && !/^(java\.|org\.springframework\.data\.)/.test(each.name);
  const called = (each: ClassSummary): boolean =>
    each.methods.some((method) => method.annotations.some((mark) => CALLED.test(mark.type)));
  return hierarchy.ancestry(type.name).some((each) => foreign(each) || called(each));
}

function namingOf(
  { annotations }: Reflection,
  definition: BeanDefinition,
  type: ClassSummary | undefined,
): Pick<Bean, 'names' | 'namedBy'> {
  const { instantiation, source, name, nameLocation } = definition;
  const method =
    source === 'method' && instantiation.kind === 'method' ? instantiation.overloads[0]?.method : undefined;
  const element = method ?? (source === 'scan' || source === 'import' || source === 'root' ? type : undefined);
  const naming = element && annotations.get(element, method ? BEAN : COMPONENT)?.root;
  const label = element && annotations.get(element, QUALIFIER);
  const own = method && naming ? writtenNames(naming) : nameLocation ? [{ name, location: nameLocation }] : [];
  const names = [...own, ...(label ? writtenNames(label).filter((each) => each.name === name) : [])];
  return {
    names,
    namedBy: own.length === 0 && naming?.declaration.attributes.includes('value') ? naming.location : undefined,
  };
}

function writtenNames(annotation: MergedAnnotation): WrittenName[] {
  const names = annotation.strings();
  return annotation.locations().flatMap((location, index) => (names[index] ? [{ name: names[index], location }] : []));
}
