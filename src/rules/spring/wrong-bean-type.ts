import { showShortType } from '../../jvm/types/java-type';
import type { WrongBeanType } from '../../spring/fault';
import { code, placeOf, remarkOn, subjectOf, type Finding } from './finding';

/** The bean that a point finds is not of the type that it takes. */
export function wrongBeanType(fault: WrongBeanType): Finding {
  const { bean, point, target } = fault;
  const expects = `${subjectOf(bean)} expects the bean ${code(target.name)} to be of type ${code(showShortType(point.type))}`;
  return {
    message: `${expects}, but ${whatItIs(fault)}`,
    location: placeOf(fault, target.location),
    related: [remarkOn('bean', target)],
    bean,
  };
}

function whatItIs({ target, proxiedFor }: WrongBeanType): string {
  const own = code(showShortType(target.type));
  const { replacedBy } = target;
  if (replacedBy) {
    const types = replacedBy.types.map((type) => code(showShortType(type))).join(' and ');
    return `${replacedBy.what} replaces it with an object that is only of type ${types}. Replace it as ${own}.`;
  }
  return proxiedFor
    ? `it is a proxy that has only that class's interfaces, because of ${proxiedFor}. Inject it by an interface.`
    : `it is of type ${own}. It is found by its name, whatever its type.`;
}
