import type { MergedAnnotation } from '../../jvm/annotations/merged-annotation';
import { classType, shortName, type ClassSummary } from '../../jvm/class-summary';
import { erasure, overrides } from '../../jvm/types/java-type';
import type { BeanDefinition, Need } from '../definition/bean-definition';
import { ENDPOINT_KINDS, FACTORY_ATTRIBUTE, RETRYABLE_TOPIC, type EndpointKind } from '../injection/endpoint-kinds';
import type { InjectionPoint } from '../injection/injection-point';
import { valueUse } from '../injection/invocation';
import type { Instance, Invocation, ValueUse } from '../injection/plan';
import { pointOf } from '../injection/plan-bean';
import type { Reflection } from '../reflection';
import { perEdit } from '../registration/derived';
import type { Registration } from '../registration/registration';
import { earlyBeans } from '../resolution/early-beans';
import { isEager } from './creation-order';

interface Endpoint {
  readonly annotation: MergedAnnotation;
  readonly isRetried: boolean;
}

/** Those whose annotation is sure to be read, and read as it is written. */
const kindsAtWork = perEdit(({ registry }): readonly EndpointKind[] =>
  ENDPOINT_KINDS.filter(({ processor, enhancer }) => {
    const [only, ...others] = registry.ofType(processor);
    const isPlain = only?.definition.origin === 'library' && erasure(only.type) === processor;
    return isPlain && !only.definition.uncertain && !others.length && !(enhancer && registry.ofType(enhancer).length);
  }),
);

/** What setting up a bean's message listeners and scheduled tasks takes, once it is initialised. */
export function planEndpoints(registration: Registration, { definition, type, exact }: Instance): Invocation[] {
  if (type?.origin !== 'workspace' || !exact || definition.scopedProxy) return [];
  const invocations = kindsAtWork(registration).flatMap((kind) =>
    endpointsOf(registration, type, kind).map((endpoint): Invocation => ({
      points: [
        ...namedBeans(registration, kind, endpoint).map((point) => ({
          ...point,
          mayBeSkipped: mayBeSkipped(registration, definition, point),
        })),
        ...defaultFactory(registration, kind, endpoint),
      ],
      values: placeholdersIn(endpoint.annotation),
    })),
  );
  return invocations.length === 0 || earlyBeans(registration).has(definition) ? [] : invocations;
}

function endpointsOf({ hierarchy, annotations }: Reflection, type: ClassSummary, kind: EndpointKind): Endpoint[] {
  const owners = hierarchy.superclasses(type).filter(({ origin }) => origin === 'workspace');
  const methods = owners.flatMap((owner, depth) =>
    annotations
      .methodsWith(owner, kind.annotation)
      .filter((method) => !owners.slice(0, depth).some(({ methods }) => methods.some((own) => overrides(own, method)))),
  );
  const { handler } = kind;
  const listensItself =
    handler && annotations.has(type, kind.annotation) && annotations.methodsWith(type, handler).length > 0;
  return [...(listensItself ? [type] : []), ...methods].flatMap((element) =>
    annotations
      .all(element, kind.annotation)
      .map((annotation) => ({ annotation, isRetried: annotations.has(element, RETRYABLE_TOPIC) })),
  );
}

function namedBeans({ environment }: Registration, kind: EndpointKind, { annotation }: Endpoint): InjectionPoint[] {
  return Object.entries(kind.references).flatMap(([attribute, className]) => {
    const written = annotation.string(attribute);
    const name = written === undefined ? undefined : environment.resolvePlaceholders(written);
    if (name?.kind !== 'resolved' || !name.text.trim() || name.text.includes('#{')) return [];
    const [location] = annotation.locations(attribute);
    return {
      ...lookup(annotation, name.text, className),
      location: location ?? annotation.location,
      nameLocation: name.text === written ? location : undefined,
    };
  });
}

/**
 * From Framework 6.2 on, start-up passes over a bean that fails as "currently in creation" itself. A listener does so when it
 * names itself or a bean of its own methods, and only creating that bean for its own sake then stops start-up.
 */
function mayBeSkipped(
  registration: Registration,
  listener: BeanDefinition,
  { beanName = '' }: InjectionPoint,
): boolean {
  const named = registration.registry.get(beanName);
  const isItsOwn = named?.instantiation.kind === 'method' && named.instantiation.factoryBean === listener.name;
  return named === listener || (isItsOwn && !isEager(registration, named));
}

/** It is looked up when all singletons exist. */
function defaultFactory(
  { registry, opaque }: Registration,
  { defaultFactory: factory, references }: EndpointKind,
  { annotation, isRetried }: Endpoint,
): InjectionPoint[] {
  const className = references[FACTORY_ATTRIBUTE];
  if (!factory || !className || isRetried) return [];
  if (annotation.string(FACTORY_ATTRIBUTE) !== undefined || annotation.isUnknown(FACTORY_ATTRIBUTE)) return [];
  if (factory.unless.some((type) => registry.ofType(type).length > 0)) return [];
  if (opaque.isCalledByWorkspace('setContainerFactoryBeanName', 'setDefaultContainerFactoryBeanName')) return [];
  return [{ ...lookup(annotation, factory.name, className), timing: 'deferred', endsStartUp: true }];
}

function lookup({ type, location }: MergedAnnotation, name: string, className: string): InjectionPoint {
  const need: Need = {
    member: `@${shortName(type)}`,
    name,
    type: classType(className),
    timing: 'population',
    location,
  };
  return { ...pointOf(need), site: { kind: 'call' }, onDemand: true };
}

function placeholdersIn(annotation: MergedAnnotation): ValueUse[] {
  return annotation.declaration.attributes.flatMap((attribute) =>
    annotation
      .items(attribute)
      .flatMap((item, index) =>
        typeof item === 'string' && item.includes('${')
          ? valueUse(item, annotation.locations(attribute)[index], annotation)
          : [],
      ),
  );
}
