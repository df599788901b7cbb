import { packageOf } from '../../../jvm/class-summary';
import type { Fix } from '../../../model/problem';
import type { BeanDefinition } from '../../../spring/definition/bean-definition';
import type { DuplicateBean } from '../../../spring/fault';
import { BEAN, COMPONENT } from '../../../spring/spring-names';
import { quote } from './edit/java-editor';
import { declarationOf, simpleName, written, type FixContext } from './fix-context';

export function fixDuplicateBean({ name, first, second, foundIn }: DuplicateBean, context: FixContext): Fix[] {
  if (foundIn) return [];
  return [second, first].flatMap((bean) => (bean.name === name ? rename(bean, context) : []));
}

function rename(bean: BeanDefinition, context: FixContext): Fix[] {
  const { fixer, registration } = context;
  const name = freeName(bean, context);
  const declaration = declarationOf(bean, context);
  const method = written(declaration, BEAN);
  const stereotype = declaration?.annotations.find(({ type }) => {
    const takesName = registration.classPath.find(type)?.methods.some((attribute) => attribute.name === 'value');
    return (
      takesName &&
      (registration.annotations.implied(type).has(COMPONENT) || registration.standard.component.includes(type))
    );
  });
  return fixer.fix(`Name ${describe(bean)} ${quote(name)}`, (change) => {
    if (bean.nameLocation) change.replaceString(bean.nameLocation, name);
    else if (method) change.attributesOf(method)?.set(['value', 'name'], quote(name));
    else if (stereotype) change.attributesOf(stereotype)?.set(['value'], quote(name));
  });
}

function describe({ instantiation, type, source, location }: BeanDefinition): string {
  if (source === 'xml' && location) return `the bean on line ${location.line} of ${location.file.replace(/.*\//, '')}`;
  if (instantiation.kind !== 'method') return type.kind === 'class' ? type.name.replaceAll('$', '.') : 'the bean';
  return `${simpleName(instantiation.factoryClass.name)}.${instantiation.overloads[0]?.method.name}()`;
}

/** Tells the bean from its namesake by its class, its configuration class or its package. */
function freeName({ name, instantiation, type }: BeanDefinition, { registration }: FixContext): string {
  const className = type.kind === 'class' ? type.name : '';
  const prefixed = (prefix: string): string => lowerFirst(prefix + name.charAt(0).toUpperCase() + name.slice(1));
  const proposals =
    instantiation.kind === 'method'
      ? [
          instantiation.overloads[0]?.method.name,
          prefixed(simpleName(instantiation.factoryClass.name).replace(/Config(?:uration)?$/, '')),
        ]
      : [lowerFirst(simpleName(className)), prefixed(simpleName(packageOf(className)))];
  const isFree = (proposal: string | undefined): boolean =>
    !!proposal && proposal !== name && !registration.registry.get(proposal);
  let suffix = 2;
  while (!isFree(`${name}${suffix}`)) suffix++;
  return proposals.find(isFree) ?? `${name}${suffix}`;
}

function lowerFirst(text: string): string {
  return text.charAt(0).toLowerCase() + text.slice(1);
}
