import { classType } from '../../jvm/class-summary';
import { suppliedBean, type BeanDefinition } from '../definition/bean-definition';
import type { Registration } from './registration';

/** A library's own bean, which it registers only once. */
export function registerOnce(
  registration: Registration,
  name: string,
  className: string,
  details: Partial<BeanDefinition> = {},
): void {
  if (!registration.registry.get(name)) registration.register(suppliedBean(name, classType(className), details));
}
