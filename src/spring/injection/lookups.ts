import type { Call, Value } from '../../jvm/body';
import { classType, type ClassSummary, type Method } from '../../jvm/class-summary';
import { erasure, OBJECT } from '../../jvm/types/java-type';
import type { BeanDefinition, Timing } from '../definition/bean-definition';
import { remembered, type Reflection } from '../reflection';
import { bodiesOf } from '../registration/code-reach';
import type { Registration } from '../registration/registration';
import { ASYNC, BEAN, RUNNERS } from '../spring-names';
import type { InjectionPoint } from './injection-point';
import { asking, type Plan } from './plan';

const BEAN_FACTORY = 'org.springframework.beans.factory.BeanFactory';

const classesThatLookUp = remembered(
  ({ classPath }: Reflection, method: string): ReadonlySet<ClassSummary> => new Set(classPath.mentioning(method)),
);

export function looksUpBeans(reflection: Reflection, type: ClassSummary): boolean {
  return classesThatLookUp(reflection, 'getBean').has(type);
}

/** The plan with the `getBean` calls of the bean's methods that do not run during its creation. */
export function withLookups(registration: Registration, definition: BeanDefinition, plan: Plan): Plan {
  const type =
    definition.origin === 'workspace' && definition.instantiation.kind === 'constructor'
      ? registration.classPath.find(erasure(definition.type))
      : undefined;
  if (!type || !looksUpBeans(registration, type)) return plan;
  const members = [...plan.members];
  const planned = new Set(
    [...plan.creators, ...plan.members].flatMap(({ points }) => points.map(({ location }) => location)),
  );
  const ordinary = type.methods.filter((method) => !registration.annotations.has(method, BEAN));
  const isRunner =
    Boolean(registration.root.boot) && RUNNERS.some((runner) => registration.hierarchy.isSubclass(type.name, runner));
  for (const method of ordinary) {
    for (const call of registration.classPath.body(type, method)?.steps ?? []) {
      const point =
        call.kind === 'call' && !planned.has(call.location) && lookupPoint(registration, type, call, 'deferred');
      const endsStartUp = isRunner && isRunMethod(method) && !call.deferred && !isAsync(registration, type, method);
      if (point)
        members.push(
          asking(call.conditional ? { ...point, doubt: 'the call may not run' } : { ...point, endsStartUp }),
        );
    }
  }
  return { ...plan, members };
}

function isRunMethod({ name, parameters: [only, other] }: Method): boolean {
  return name === 'run' && !other && /\.(String\[\]|ApplicationArguments)$/.test(only ? erasure(only.type) : '');
}

function isAsync({ annotations }: Reflection, type: ClassSummary, method: Method): boolean {
  return [type, method].some((element) => annotations.has(element, ASYNC));
}

/** A call of `getBean` with a literal name or class, on a context that the bean was given. */
export function lookupPoint(
  reflection: Reflection,
  self: ClassSummary,
  call: Call,
  timing: Timing,
): InjectionPoint | undefined {
  const given = call.receiver?.kind === 'field' || call.receiver?.kind === 'parameter';
  if (call.name !== 'getBean' || !given || !call.owner || !reflection.hierarchy.isSubclass(call.owner, BEAN_FACTORY))
    return undefined;
  if (call.receiver?.kind === 'field' && isSetByHand(reflection, self, call.receiver)) return undefined;
  const [first, second] = call.args;
  const beanName = first?.kind === 'literal' && typeof first.value === 'string' ? first.value : undefined;
  const literal = beanName === undefined ? first : second;
  const className = literal?.kind === 'class' ? literal.name : undefined;
  if (beanName === undefined && className === undefined) return undefined;
  return {
    member: 'getBean()',
    site: { kind: 'call' },
    type: className ? classType(className) : OBJECT,
    beanName,
    qualifiers: [],
    required: true,
    nullAllowed: true,
    argumentsGiven: call.args.length > (beanName !== undefined && className ? 2 : 1),
    timing,
    onDemand: true,
    askedOf: call.owner,
    location: call.location,
    nameLocation: first?.kind === 'literal' ? first.location : undefined,
  };
}

/** An object that the class's own code put in a field is not the container's. */
export function isSetByHand(reflection: Reflection, self: ClassSummary, field: Value & { kind: 'field' }): boolean {
  const holder = field.owner === undefined ? self : reflection.classPath.find(field.owner);
  return holder !== undefined && fieldsSetByHand(reflection, holder).has(field.name);
}

/** A parameter is what the container gave, and the only literal that such a field can hold is `null`. */
const fieldsSetByHand = remembered((reflection: Reflection, holder: ClassSummary): ReadonlySet<string> => {
  const steps = reflection.hierarchy
    .superclasses(holder)
    .flatMap((type) => bodiesOf(reflection, type))
    .flatMap((body) => body.steps);
  return new Set(
    steps.flatMap((step) =>
      step.kind === 'assign' && step.value.kind !== 'parameter' && step.value.kind !== 'literal' ? step.field : [],
    ),
  );
});
