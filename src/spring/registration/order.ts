import type { Annotated } from '../../jvm/annotations/annotations';
import type { Reflection } from '../reflection';
import { ORDER } from '../spring-names';

export const LOWEST_PRECEDENCE = 2 ** 31 - 1;

/** The value of the element's own `@Order`. */
export function declaredOrder({ annotations }: Reflection, element: Annotated): number {
  return annotations.get(element, ORDER)?.number() ?? LOWEST_PRECEDENCE;
}
