import { showShortType } from '../../jvm/types/java-type';
import type { WrongBeanType } from '../../spring/fault';
import { code, placeOf, remarkOn, subjectOf, type Finding } from './finding';

/** The bean that a point finds is not of the type that it takes. */
export function wrongBeanType(fault: WrongBeanType): Finding {
  const { bean, point, target, proxiedFor } = fault;
  const expects = `${subjectOf(bean)} expects the bean ${code(target.name)} to be of type ${code(showShortType(point.type))}`;
  return {
    message: proxiedFor
      ? `${expects}, but it is a proxy that has only that class's interfaces, because of ${proxiedFor}. Inject it by an interface.`
      : `${expects}, but it is of type ${code(showShortType(target.type))}. It is found by its name, whatever its type.`,
    location: placeOf(fault, target.location),
    related: [remarkOn('bean', target)],
    bean,
  };
}
