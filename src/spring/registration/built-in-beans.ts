import { classType, type ClassType } from '../../jvm/class-summary';
import { OBJECT } from '../../jvm/types/java-type';
import { suppliedBean } from '../definition/bean-definition';
import type { Registration } from './registration';

const STRING = classType('java.lang.String');
const REACTIVE_ENVIRONMENTS = ['reactive.context', 'context.reactive'].map(
  (place) => `boot.web.${place}.StandardReactiveWebEnvironment`,
);

/** What `AbstractApplicationContext.prepareBeanFactory` and a servlet context add before any condition runs. */
export function registerEarlySingletons(registration: Registration): void {
  const { web, root, version } = registration;
  supply(registration, 'environment', environmentType(registration));
  supply(registration, 'systemProperties', classType('java.util.Properties'));
  supply(registration, 'systemEnvironment', classType('java.util.Map'));
  supply(registration, 'applicationStartup', spring('core.metrics.ApplicationStartup'));
  if (web !== 'servlet' || root.boot) return;
  supply(
    registration,
    'servletConfig',
    classType(`${version.jakartaAnnotations ? 'jakarta' : 'javax'}.servlet.ServletConfig`),
  );
}

function environmentType({ web, classPath }: Registration): ClassType {
  if (web === 'servlet') return spring('web.context.support.StandardServletEnvironment');
  const reactive =
    web === 'reactive'
      ? REACTIVE_ENVIRONMENTS.map(spring).find(({ name }) => classPath.isPresent(name) !== false)
      : undefined;
  return reactive ?? spring('core.env.StandardEnvironment');
}

/** What the context adds after the conditions have run, unless a bean has the name. */
export function registerLateSingletons(registration: Registration): void {
  supply(registration, 'messageSource', spring('context.support.DelegatingMessageSource'));
  supply(registration, 'applicationEventMulticaster', spring('context.event.SimpleApplicationEventMulticaster'));
  supply(registration, 'lifecycleProcessor', spring('context.support.DefaultLifecycleProcessor'));
  if (registration.web !== 'servlet') return;
  const servlet = `${registration.version.jakartaAnnotations ? 'jakarta' : 'javax'}.servlet`;
  supply(registration, 'servletContext', classType(`${servlet}.ServletContext`));
  supply(registration, 'contextParameters', classType('java.util.Map', STRING, STRING));
  supply(registration, 'contextAttributes', classType('java.util.Map', STRING, OBJECT));
}

function supply({ registry }: Registration, name: string, type: ClassType): void {
  const registeredBy = { message: 'the context itself' };
  if (!registry.get(name)) registry.put(suppliedBean(name, type, { source: 'singleton', registeredBy }));
}

function spring(name: string): ClassType {
  return classType(`org.springframework.${name}`);
}
