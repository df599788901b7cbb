import { childrenNamed, type XmlElement } from '../../project/xml-document';
import type { Registration } from '../registration/registration';
import { typeFilter, type TypeFilter } from '../registration/type-filter';
import { findClass } from './bean-type';
import { attributeText } from './xml-scope';

/** The filters among the children of a scanning element. Mirrors `ComponentScanBeanDefinitionParser`. */
export function xmlTypeFilters(
  registration: Registration,
  scan: XmlElement,
  name: 'include-filter' | 'exclude-filter',
): TypeFilter[] {
  return childrenNamed(scan, name).map((filter) => {
    const kind = (attributeText(filter, 'type') ?? '').toUpperCase().replace('ASSIGNABLE', 'ASSIGNABLE_TYPE');
    const expression = registration.environment.resolvePlaceholders(attributeText(filter, 'expression') ?? '');
    if (expression.kind !== 'resolved') return () => 'unknown';
    const isPattern = kind === 'REGEX' || kind === 'ASPECTJ';
    const type = isPattern ? undefined : findClass(registration, expression.text);
    return typeFilter(registration, kind, type?.name ?? expression.text);
  });
}
