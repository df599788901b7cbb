import { classType, type JavaType } from '../../jvm/class-summary';
import type { BeanDefinition } from '../definition/bean-definition';
import type { Registration } from '../registration/registration';
import { findClass } from './bean-type';

const LIBRARY_FACTORY = /^org\.(springframework|mybatis)\..*FactoryBean$/;
/** The properties through which those factories are told what to make. */
const NAMES_PRODUCT = /^((proxyI|i)nterfaces|(proxy|service|serviceLocator|mapper)Interface|expectedType)$/;

/** What a factory bean of Spring's makes, such as a `ProxyFactoryBean`, where its properties name just one type. */
export function productType(
  registration: Registration,
  { type, properties = [] }: Pick<BeanDefinition, 'type' | 'properties'>,
): JavaType | undefined {
  if (type.kind !== 'class' || !LIBRARY_FACTORY.test(type.name)) return undefined;
  const [value, ...others] = properties
    .filter(({ name }) => NAMES_PRODUCT.test(name))
    .flatMap(({ value }) => (value.kind === 'collection' ? value.items : [value]));
  // A proxy of the target's class is more than its interfaces.
  if (value?.kind !== 'plain' || others.length > 0 || properties.some(({ name }) => name === 'proxyTargetClass'))
    return undefined;
  const product = findClass(registration, value.text?.trim() ?? '');
  return product && classType(product.name);
}
