import type { BeanDefinition } from '../definition/bean-definition';
import type { Registration } from '../registration/registration';
import { BEAN_POST_PROCESSOR, FACTORY_POST_PROCESSOR } from '../spring-names';

const SPRING = 'org.springframework';

/** A servlet container that Boot embeds asks for these before the other singletons exist. */
const SERVLET_PARTS = [
  `${SPRING}.boot.web.servlet.ServletContextInitializer`,
  ...['jakarta', 'javax'].flatMap((namespace) => [`${namespace}.servlet.Servlet`, `${namespace}.servlet.Filter`]),
];

/** Asked for at the end of start-up, however lazy they are. */
const STARTED = [`${SPRING}.context.SmartLifecycle`];
const RUNNERS = [`${SPRING}.boot.ApplicationRunner`, `${SPRING}.boot.CommandLineRunner`];

/** These are created before annotations are processed. */
export function factoryPostProcessors({ registry }: Registration): BeanDefinition[] {
  return registry.ofType(FACTORY_POST_PROCESSOR).map(({ definition }) => definition);
}

/** The beans that start-up itself asks for after those, in order. Mirrors `AbstractApplicationContext.refresh`. */
export function eagerBeans(registration: Registration): BeanDefinition[] {
  const { registry, root, web } = registration;
  const ofTypes = (types: readonly string[]): BeanDefinition[] =>
    types.flatMap((type) => registry.ofType(type)).map(({ definition }) => definition);
  const lazyByDefault = isLazyByDefault(registration);
  const singletons = registry
    .all()
    .filter(
      (each) => each.scope === 'singleton' && !(each.lazy ?? (lazyByDefault && !isNeverLazy(registration, each))),
    );
  return [
    ...ofTypes([BEAN_POST_PROCESSOR]),
    ...(root.boot && web === 'servlet' ? ofTypes(SERVLET_PARTS) : []),
    ...ofTypes([`${SPRING}.context.weaving.LoadTimeWeaverAware`]),
    ...singletons,
    ...ofTypes(STARTED).filter(({ scope }) => scope === 'singleton'),
    ...(root.boot ? ofTypes(RUNNERS) : []),
  ].filter(({ scopedProxy }) => !scopedProxy);
}

function isLazyByDefault(registration: Registration): boolean {
  const byCode = registration.opaque.callerOf('setLazyInit')?.type?.origin === 'workspace';
  return byCode || registration.setting('lazy-initialization', registration.root.lazyInitialization ?? false) !== false;
}

/** Mirrors `LazyInitializationBeanFactoryPostProcessor`. */
function isNeverLazy({ hierarchy }: Registration, { type }: BeanDefinition): boolean {
  return hierarchy.isA(type, `${SPRING}.beans.factory.SmartInitializingSingleton`);
}
