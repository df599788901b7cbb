import { hasModifier, shortName } from '../../jvm/class-summary';
import { erasure } from '../../jvm/types/java-type';
import type { WiredBean, WiredPoint } from '../creation/wired-bean';
import type { Fault, FaultFacts } from '../fault';
import type { InjectionPoint } from '../injection/injection-point';
import type { Registration } from '../registration/registration';
import { wantedClass } from '../resolution/blind-spots';
import { causeOfAbsence } from './missing-cause';
import type { CreationOrder } from './order-certainty';

/** The faults at one bean's injection points. */
export function pointFaults(registration: Registration, bean: WiredBean, order: CreationOrder): Fault[] {
  const faults: Fault[] = [];
  for (const wired of bean.points) {
    const { point, resolution, fragile } = wired;
    const sound = resolution.status !== 'missing' && resolution.status !== 'ambiguous' && !resolution.wrongType;
    if ((sound && !fragile && point.wrapper !== 'lazy') || point.doubt) continue;
    const soon = wired.stage === 'start-up' && (point.timing !== 'deferred' || point.endsStartUp);
    const unproxiable = unproxiableType(registration, point);
    const fault = unproxiable ?? faultAt(registration, bean, wired);
    if (!fault) continue;
    const stops = unproxiable ? wired.stage === 'start-up' : soon;
    const when =
      sound && !unproxiable
        ? 'tolerated'
        : !stops
          ? 'first-use'
          : isProven(registration, fault, wired, order)
            ? 'start-up'
            : 'unproven';
    if (bean.definition.origin === 'workspace' || when === 'start-up') faults.push({ ...fault, when });
  }
  return faults;
}

function faultAt(
  registration: Registration,
  { definition: bean }: WiredBean,
  { point, resolution, fragile }: WiredPoint,
): FaultFacts | undefined {
  const { status, targets, wrongType, tie = 'none-preferred', nullBean } = resolution;
  const [target] = targets;
  if (status === 'missing') {
    const cause = nullBean
      ? ({ kind: 'null-bean', definition: nullBean.definition } as const)
      : causeOfAbsence(registration, point);
    return { code: 'missing-bean', bean, point, cause };
  }
  if (status === 'ambiguous')
    return { code: 'ambiguous-bean', bean, point, tie, candidates: targets.map(({ definition }) => definition) };
  if (target && wrongType) return { code: 'wrong-bean-type', bean, point, target: target.definition, ...wrongType };
  if (!target || !fragile || !point.required || resolution.collection) return undefined;
  const isOwn = registration.classPath.find(wantedClass(registration, point))?.origin === 'workspace';
  if (registration.lacksLibraries && !isOwn) return undefined;
  return { code: 'missing-bean', bean, point, cause: { kind: 'declared-type', definition: target.definition } };
}

function isProven(
  registration: Registration,
  fault: FaultFacts,
  { point, fragile }: WiredPoint,
  order: CreationOrder,
): boolean {
  if (fault.code === 'missing-bean') {
    const { cause } = fault;
    return cause.kind === 'declared-type' ? order.isCertain([cause.definition]) : cause.kind !== 'left-to-deployment';
  }
  if (fault.code !== 'ambiguous-bean') return true;
  if (fragile && !order.isCertain(fault.candidates)) return false;
  if (fault.bean.origin === 'library' && fault.candidates.every(({ origin }) => origin === 'library')) return false;
  if (fault.tie === 'primaries') return true;
  // A bean that cannot be seen could be primary, or have the point's name.
  const className = wantedClass(registration, point);
  const own = registration.classPath.find(className)?.origin === 'workspace';
  return !(own
    ? registration.opaque.evidentSupplierOf(className)
    : registration.lacksLibraries || registration.opaque.supplierOf(className));
}

/** A lazy point is given a subclass of its type. Mirrors `ContextAnnotationAutowireCandidateResolver`. */
function unproxiableType({ classPath }: Registration, point: InjectionPoint): FaultFacts | undefined {
  const type = point.wrapper === 'lazy' ? classPath.find(erasure(point.type)) : undefined;
  if (!type || !hasModifier(type, 'final')) return undefined;
  const message = `\`@Lazy\` cannot be used on \`${point.member}\`: \`${shortName(type.name)}\` is final, so Spring cannot make a proxy of it.`;
  return { code: 'invalid-definition', message, location: point.location, kind: 'unproxyable-lazy-point', point };
}
