import { firstPostProcessors, isEager } from './creation/creation-order';
import { Creation } from './creation/creation';
import type { BeanDefinition } from './definition/bean-definition';
import { runtimeTypeOf } from './definition/runtime-type';
import type { Fault } from './fault';
import { mayBeEdited } from './faults/edited-beans';
import { CreationOrder } from './faults/order-certainty';
import { pointFaults } from './faults/point-faults';
import type { InjectionPoint } from './injection/injection-point';
import { planBean } from './injection/plan-bean';
import type { Registration } from './registration/registration';

/** A missing or ambiguous dependency that stops start-up. */
export type StoppingPointFault = Fault & { readonly code: 'missing-bean' | 'ambiguous-bean' };

/**
 * The faults at one component's own points, found without creating the other beans. It is wired once as the first bean
 * and once as the last. Undefined where that does not settle them, or where there is a fault of another kind.
 */
export function probe(registration: Registration, bean: BeanDefinition): readonly StoppingPointFault[] | undefined {
  if (!isCreatedAsUsual(registration, bean)) return undefined;
  const [first, last] = (['first', 'last'] as const).map((turn) => {
    const creation = new Creation(registration, { bean, turn });
    const wired = creation.beans.get(bean);
    return wired?.defects.length === 0
      ? pointFaults(registration, wired, new CreationOrder(registration, creation))
      : undefined;
  });
  if (!first?.every(stopsAtPoint) || !last?.every(stopsAtPoint) || first.length !== last.length) return undefined;
  return first.every((fault, index) => isSameFault(fault, last[index])) ? last : undefined;
}

/** Whether a fault of one registration is also in another of the same classes. Undefined where a probe cannot tell. */
export function remainsIn(registration: Registration, fault: Fault): boolean | undefined {
  if (!stopsAtPoint(fault)) return undefined;
  const { site } = fault.point;
  if (fault.bean.source !== 'scan' || (site.kind !== 'field' && site.kind !== 'parameter')) return undefined;
  const bean = registration.registry.get(fault.bean.name);
  if (bean) return probe(registration, bean)?.some((other) => isSameFault(fault, other)) || undefined;
  // A `@Bean` method may make one under a wider type.
  const mayBeMade = (each: BeanDefinition): boolean => {
    const runtime = runtimeTypeOf(registration, each);
    return registration.hierarchy.isA(runtime.kind === 'known' ? runtime.type : each.type, site.owner.name);
  };
  return registration.registry.all().some(mayBeMade) ? undefined : false;
}

function isSameFault(a: Fault, b: Fault | undefined): boolean {
  const placeOf = (fault: Fault | undefined): InjectionPoint['location'] =>
    fault && stopsAtPoint(fault) ? fault.point.location : undefined;
  return a.code === b?.code && placeOf(a) !== undefined && placeOf(a) === placeOf(b);
}

function stopsAtPoint(fault: Fault): fault is StoppingPointFault {
  if (fault.when !== 'start-up') return false;
  return fault.code === 'ambiguous-bean' || (fault.code === 'missing-bean' && fault.cause.kind !== 'declared-type');
}

/** At start-up, and not for a post-processor, before annotations are processed. */
function isCreatedAsUsual(registration: Registration, bean: BeanDefinition): boolean {
  const mayNeedIt = (processor: BeanDefinition): boolean => {
    const { instantiation } = processor;
    if (processor === bean || (instantiation.kind === 'method' && instantiation.factoryBean === bean.name)) return true;
    if (processor.origin !== 'workspace') return false;
    const { prerequisites, creators } = planBean(registration, processor);
    return prerequisites.length > 0 || processor.source === 'xml' || creators.some(({ points }) => points.length > 0);
  };
  return (
    bean.source === 'scan' &&
    !bean.uncertain &&
    !registration.root.open &&
    !mayBeEdited(registration, bean) &&
    isEager(registration, bean) &&
    !firstPostProcessors(registration).some(mayNeedIt)
  );
}
