import { shortName } from '../../jvm/class-summary';
import { erasure } from '../../jvm/types/java-type';
import type { Remark } from '../../model/context';
import type { Location } from '../../model/location';
import type { BeanDefinition } from '../../spring/definition/bean-definition';
import type { PointFault } from '../../spring/fault';

/** A fault in words. */
export interface Finding {
  readonly message: string;
  /** Absent when no line of the workspace is nearer its cause than the application's class. */
  readonly location?: Location;
  readonly related?: readonly Remark[];
  readonly bean?: BeanDefinition;
}

const MOST_LISTED = 5;

export function code(text: string): string {
  return `\`${text}\``;
}

/** A bean as its author thinks of it: by its class, or for a method's or an XML bean by its name. */
export function nameOf({ instantiation, source, name, type }: BeanDefinition): string {
  const byClass = instantiation.kind === 'constructor' && source !== 'xml';
  return code(byClass ? shortName(erasure(type)) : name);
}

/** The same, saying where a library's bean comes from. */
export function subjectOf(bean: BeanDefinition): string {
  const [factory] = bean.instantiation.kind === 'method' ? bean.instantiation.overloads : [];
  if (bean.origin === 'workspace') return nameOf(bean);
  return `The library bean ${nameOf(bean)}${factory ? ` of ${code(shortName(factory.owner.name))}` : ''}`;
}

/** "`a`, `b` and `c`", cut short when long. */
export function listOf(names: readonly string[], conjunction = 'and'): string {
  const shown = names.slice(0, MOST_LISTED).map(code);
  const last = names.length > MOST_LISTED ? `${names.length - MOST_LISTED} more` : shown.pop();
  return shown.length ? `${shown.join(', ')} ${conjunction} ${last}` : (last ?? '');
}

/** The point itself, or else the workspace's nearest line: `nearCause`, the bean, or what brought the bean in. */
export function placeOf({ bean, point }: PointFault, nearCause?: Location): Location | undefined {
  return point.location ?? bean.location ?? nearCause ?? bean.cause ?? bean.registeredBy?.location;
}

export function remarkOn(role: string, { name, location }: BeanDefinition): Remark {
  return { message: `${role} '${name}'`, location };
}
