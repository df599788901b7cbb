import { byNearness } from '../../../model/nearest';
import type { Fix } from '../../../model/problem';
import type { WrongBeanType } from '../../../spring/fault';
import { quote } from './edit/java-editor';
import { simpleName, written, type FixContext } from './fix-context';
import { canBeProxied } from './proxies';

const PROXY_SWITCHES = [
  'org.springframework.scheduling.annotation.EnableAsync',
  'org.springframework.cache.annotation.EnableCaching',
  'org.springframework.transaction.annotation.EnableTransactionManagement',
  'org.springframework.context.annotation.EnableAspectJAutoProxy',
];
const MOST_NAMES = 4;

export function fixWrongBeanType(fault: WrongBeanType, context: FixContext): Fix[] {
  return fault.proxiedFor === undefined ? nameAnother(fault, context) : proxyTheClass(fault, context);
}

function nameAnother({ point }: WrongBeanType, { fixer, registration: { registry, hierarchy } }: FixContext): Fix[] {
  const { type, beanName, nameLocation } = point;
  if (!nameLocation || beanName === undefined || type.kind !== 'class') return [];
  const fitting = registry.all().filter((bean) => !bean.nameUnknown && hierarchy.isA(bean.type, type.name));
  return byNearness(
    beanName,
    fitting.map((bean) => bean.name),
  )
    .slice(0, MOST_NAMES)
    .flatMap((name) => fixer.fix(`Change to ${quote(name)}`, (change) => change.replaceString(nameLocation, name)));
}

function proxyTheClass({ target }: WrongBeanType, context: FixContext): Fix[] {
  if (!canBeProxied(target.type, context)) return [];
  const switches = context.registration.configurations.flatMap((type) =>
    PROXY_SWITCHES.flatMap((name) => written(type, name) ?? []),
  );
  return switches.flatMap((annotation) =>
    context.fixer.fix(`Set proxyTargetClass = true on @${simpleName(annotation.type)}`, (change) =>
      change.attributesOf(annotation)?.set(['proxyTargetClass'], 'true'),
    ),
  );
}
