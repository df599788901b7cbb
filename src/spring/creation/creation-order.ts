import type { Method } from '../../jvm/class-summary';
import { erasure, OBJECT } from '../../jvm/types/java-type';
import type { BeanDefinition } from '../definition/bean-definition';
import { isAskedForItsType } from '../definition/factory-bean';
import type { Registration } from '../registration/registration';
import { BEAN_POST_PROCESSOR, FACTORY_BEAN, FACTORY_POST_PROCESSOR, RUNNERS } from '../spring-names';

const SPRING = 'org.springframework';

/** A servlet container that Boot embeds asks for these before the other singletons exist. */
const SERVLET_PARTS = [
  `${SPRING}.boot.web.servlet.ServletContextInitializer`,
  ...['jakarta', 'javax'].flatMap((namespace) => [`${namespace}.servlet.Servlet`, `${namespace}.servlet.Filter`]),
];

/** Asked for at the end of start-up, however lazy they are. */
const STARTED = [`${SPRING}.context.SmartLifecycle`];

/** Every start-up publishes one of these; Boot also publishes those after it. */
const REFRESHED = `${SPRING}.context.event.ContextRefreshedEvent`;
const BOOT_EVENTS = ['ApplicationStartedEvent', 'ApplicationReadyEvent'].map(
  (name) => `${SPRING}.boot.context.event.${name}`,
);
const AFTER_TRANSACTION = `${SPRING}.transaction.event.TransactionalEventListener`;
const LISTENER = `${SPRING}.context.ApplicationListener`;

/** The post-processors that are created before annotations are processed. */
export function firstPostProcessors({ registry, hierarchy }: Registration): BeanDefinition[] {
  const foremost = registry
    .ofType(BEAN_POST_PROCESSOR)
    .filter(
      ({ definition, type }) =>
        definition.origin === 'workspace' && hierarchy.isA(type, `${SPRING}.core.PriorityOrdered`),
    );
  return [...registry.ofType(FACTORY_POST_PROCESSOR), ...foremost].map(({ definition }) => definition);
}

/** The factory beans that Spring constructs at its first search by type, to ask them what they make. */
export function factoriesToAsk({ registry }: Registration): BeanDefinition[] {
  const factories = registry.ofType(FACTORY_BEAN).map(({ definition }) => definition);
  return factories.filter((each) => isAskedForItsType(each) && each.scope === 'singleton' && !each.uncertain);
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
    ...registry
      .all()
      .filter(
        (each) => each.origin === 'workspace' && (each.lazy ?? lazyByDefault) && hearsStartUp(registration, each),
      ),
    ...(root.boot ? ofTypes(RUNNERS) : []),
  ].filter(({ scopedProxy }) => !scopedProxy);
}

/** Whether start-up creates it for its own sake. */
export function isEager(registration: Registration, { scope, scopedProxy, lazy }: BeanDefinition): boolean {
  return scope === 'singleton' && !scopedProxy && !(lazy ?? isLazyByDefault(registration));
}

/** A remote source that might switch it on is not taken to: the faults would only be put off. */
function isLazyByDefault(registration: Registration): boolean {
  const { opaque, root, environment } = registration;
  if (opaque.isCalledByWorkspace('setLazyInit')) return true;
  const setting = registration.setting('lazy-initialization', root.lazyInitialization ?? false);
  return setting === 'unknown'
    ? root.lazyInitialization === true || environment.keys().some((key) => /lazy-?init/i.test(key))
    : setting;
}

/** Mirrors `LazyInitializationBeanFactoryPostProcessor`. */
function isNeverLazy(registration: Registration, definition: BeanDefinition): boolean {
  const { hierarchy, annotations, configurations } = registration;
  if (hierarchy.isA(definition.type, `${SPRING}.beans.factory.SmartInitializingSingleton`)) return true;
  const scheduled =
    definition.origin === 'workspace' &&
    methodsOf(registration, definition).some((method) =>
      annotations.has(method, `${SPRING}.scheduling.annotation.Scheduled`),
    );
  return (
    scheduled &&
    configurations.some((type) => annotations.has(type, `${SPRING}.scheduling.annotation.EnableScheduling`))
  );
}

/** Whether it listens to an event that start-up itself publishes. */
function hearsStartUp(registration: Registration, definition: BeanDefinition): boolean {
  const { hierarchy, annotations, root, registry } = registration;
  // The workspace's own may call listeners on other threads, or catch their failures.
  if (registry.get('applicationEventMulticaster')?.origin === 'workspace') return false;
  const declared = hierarchy.asSuper(definition.type, LISTENER);
  const annotated = methodsOf(registration, definition).flatMap((method) => {
    const listener = annotations.get(method, `${SPRING}.context.event.EventListener`);
    if (!listener || listener.string('condition') || annotations.has(method, AFTER_TRANSACTION)) return [];
    return listener.classes().length ? listener.classes() : method.parameters.map(({ type }) => erasure(type));
  });
  const heard = [...(declared ? [erasure(declared.args[0] ?? OBJECT)] : []), ...annotated];
  const published = [REFRESHED, ...(root.boot ? BOOT_EVENTS : [])];
  return heard.some((name) => published.some((event) => hierarchy.isSubclass(event, name)));
}

function methodsOf({ hierarchy }: Registration, { type }: BeanDefinition): Method[] {
  return hierarchy.ancestry(erasure(type)).flatMap(({ methods }) => methods);
}
