import type { Annotated } from '../../jvm/annotations/annotations';
import { hasModifier, shortName, type ClassSummary, type Method } from '../../jvm/class-summary';
import { erasure } from '../../jvm/types/java-type';
import type { BeanDefinition } from '../definition/bean-definition';
import { runtimeTypeOf } from '../definition/runtime-type';
import { remembered, type Reflection } from '../reflection';
import { perRegistration } from '../registration/derived';
import type { EnabledAdvice, Registration } from '../registration/registration';
import { ASYNC, CONFIGURATION } from '../spring-names';
import { earlyBeans } from './early-beans';

const SPRING = 'org.springframework';

const ADVICE: Readonly<Record<EnabledAdvice['kind'], { enabledBy: string; marks: readonly string[] }>> = {
  transaction: {
    enabledBy: `${SPRING}.transaction.annotation.EnableTransactionManagement`,
    marks: [
      `${SPRING}.transaction.annotation.Transactional`,
      'jakarta.transaction.Transactional',
      'javax.transaction.Transactional',
    ],
  },
  cache: {
    enabledBy: `${SPRING}.cache.annotation.EnableCaching`,
    marks: ['Cacheable', 'CachePut', 'CacheEvict', 'Caching'].map((name) => `${SPRING}.cache.annotation.${name}`),
  },
  async: { enabledBy: `${SPRING}.scheduling.annotation.EnableAsync`, marks: [ASYNC] },
  aspect: { enabledBy: `${SPRING}.context.annotation.EnableAspectJAutoProxy`, marks: [] },
};

const ENABLING = new Set(Object.values(ADVICE).map(({ enabledBy }) => enabledBy));

/** Post-processors that wrap a finished bean and cannot do so early, each with the annotation that it looks for. */
const LATE_WRAPPERS = [
  [`${SPRING}.validation.beanvalidation.MethodValidationPostProcessor`, `${SPRING}.validation.annotation.Validated`],
  [`${SPRING}.dao.annotation.PersistenceExceptionTranslationPostProcessor`, `${SPRING}.stereotype.Repository`],
  [`${SPRING}.resilience.annotation.RetryAnnotationBeanPostProcessor`, `${SPRING}.resilience.annotation.Retryable`],
  [
    `${SPRING}.resilience.annotation.ConcurrencyLimitBeanPostProcessor`,
    `${SPRING}.resilience.annotation.ConcurrencyLimit`,
  ],
] as const;

/** Interfaces that do not make a class worth an interface-based proxy. Mirrors `ProxyProcessorSupport`. */
const CALLBACK_INTERFACE =
  /^(java\.lang\.AutoCloseable|java\.io\.(Closeable|Serializable)|org\.springframework\.beans\.factory\.(InitializingBean|DisposableBean)|org\.springframework\..*Aware)$/;

/** The default of `@EnableAsync`'s attribute, which may name another annotation to look for. */
const ANY_ANNOTATION = 'java.lang.annotation.Annotation';
const ADVISOR = `${SPRING}.aop.Advisor`;
const AOP_PARTS = [
  ADVISOR,
  `${SPRING}.aop.Pointcut`,
  `${SPRING}.aop.framework.AopInfrastructureBean`,
  'org.aopalliance.aop.Advice',
];
const PROXYABLE = `${SPRING}.context.annotation.Proxyable`;
const AUTO_CONFIGURATION = `${SPRING}.boot.autoconfigure.EnableAutoConfiguration`;
const OTHER_ADVICE = /Transactional|Validated|Repository|\.security\.|Retry|Timed|Observed/;

/** The annotation types on a class, its supertypes and their methods. */
const marksIn = remembered(({ hierarchy, annotations }: Reflection, type: ClassSummary): ReadonlySet<string> => {
  const typesOn = (element: Annotated): string[] => element.annotations.map((annotation) => annotation.type);
  const written = hierarchy
    .ancestry(type.name)
    .flatMap((owner) => [...typesOn(owner), ...(owner.methodAnnotations ?? owner.methods.flatMap(typesOn))]);
  return new Set([...new Set(written)].flatMap((name) => [...annotations.implied(name)]));
});

const enabledAdvice = perRegistration(({ annotations, configurations, advice }): readonly EnabledAdvice[] => {
  const kinds = ['transaction', 'cache', 'async', 'aspect'] as const;
  const enabling = configurations.filter((type) => annotations.on(type).some((each) => ENABLING.has(each.type)));
  const annotated = kinds.flatMap((kind) =>
    enabling
      .flatMap((type) => annotations.get(type, ADVICE[kind].enabledBy) ?? [])
      .filter((annotation) => annotation.constant('mode') !== 'ASPECTJ')
      .filter((annotation) => annotation.classes('annotation').every((name) => name === ANY_ANNOTATION))
      .map((annotation) => ({ kind, proxyTargetClass: annotation.boolean('proxyTargetClass') === true })),
  );
  return [...advice, ...annotated];
});

/** Boot's `AopAutoConfiguration` forces subclass proxies. */
const bootSubclasses = perRegistration(({ root, environment, configurations, annotations }): boolean => {
  const isOff = (key: string): boolean => {
    const lookup = environment.property(key);
    return lookup.kind === 'found' && lookup.value.toLowerCase() === 'false';
  };
  const configured =
    (root.boot && root.kind === 'test') || configurations.some((type) => annotations.has(type, AUTO_CONFIGURATION));
  return configured && !isOff('spring.aop.proxy-target-class') && !isOff('spring.aop.auto');
});

/** The proxies that the container is known to put in front of the workspace's beans. Where it cannot be known, none. */
export class Proxies {
  private readonly enabled: readonly EnabledAdvice[];
  /** Whether the auto-proxy creator, and the post-processor of `@Async`, make subclasses. */
  private readonly subclasses: boolean;
  private readonly asyncSubclasses: boolean;
  private aspectsFound?: boolean;
  private readonly known = new Map<BeanDefinition, string | undefined>();

  constructor(private readonly registration: Registration) {
    const { version, opaque } = registration;
    this.enabled = enabledAdvice(registration);
    const byBoot = bootSubclasses(registration);
    const asks = (isAsync: boolean): boolean =>
      this.enabled.some(({ kind, proxyTargetClass }) => proxyTargetClass && (kind === 'async') === isAsync);
    // Code may switch the auto-proxy creator over too.
    this.subclasses =
      byBoot ||
      asks(false) ||
      opaque.isCalledByWorkspace('forceAutoProxyCreatorToUseClassProxying', 'setProxyTargetClass');
    this.asyncSubclasses = asks(true) || (version.sharedProxySettings && byBoot);
  }

  /** What hides the bean's class behind its interfaces, such as `@Async`. */
  interfaceProxyOf(definition: BeanDefinition): string | undefined {
    if (definition.scopedProxy === 'interfaces') return 'its scoped proxy';
    if (definition.origin !== 'workspace' || definition.scopedProxy || this.enabled.length === 0) return undefined;
    if (!this.known.has(definition)) this.known.set(definition, this.findInterfaceProxy(definition));
    return this.known.get(definition);
  }

  /** Whether an aspect's proxy may keep the bean from being found by this class. */
  mayBeHiddenByAspect(definition: BeanDefinition, className: string): boolean {
    if (this.subclasses || this.registration.classPath.find(className)?.kind !== 'class') return false;
    const type = this.classOf(definition);
    return type !== undefined && this.hasOwnInterface(type) && this.hasAspects();
  }

  /** What wraps the bean after it may have been handed out early. */
  lateWrapperOf(definition: BeanDefinition): string | undefined {
    const type = this.classOf(definition);
    const active = LATE_WRAPPERS.filter(([processor]) =>
      this.registration.registry.ofType(processor).some((each) => !each.definition.uncertain),
    );
    return (
      type &&
      (this.adviceOn(type, 'async') ??
        this.markOn(
          type,
          active.map(([, mark]) => mark),
        ))
    );
  }

  private findInterfaceProxy(definition: BeanDefinition): string | undefined {
    const type = this.classOf(definition);
    if (!type || this.registration.annotations.has(type, CONFIGURATION) || this.markOn(type, [PROXYABLE]))
      return undefined;
    const advised = this.adviceOn(type, 'transaction') ?? this.adviceOn(type, 'cache');
    const mark = advised ? !this.subclasses && advised : !this.asyncSubclasses && this.adviceOn(type, 'async');
    if (!mark || this.mayBeAdvisedFirst(type) || !this.hasOwnInterface(type)) return undefined;
    return this.isAdvisable(type) && !earlyBeans(this.registration).has(definition) ? mark : undefined;
  }

  /** AOP leaves its own parts alone, and the methods that a proxy does not show. */
  private isAdvisable(type: ClassSummary): boolean {
    const { hierarchy, annotations, version } = this.registration;
    const marks = this.enabled.flatMap(({ kind }) => ADVICE[kind].marks);
    const isMarked = (element: Annotated): boolean => marks.some((mark) => annotations.has(element, mark));
    const isOpen = (method: Method): boolean =>
      version.advisesProtectedMethods ? !hasModifier(method, 'private') : hasModifier(method, 'public');
    return (
      !AOP_PARTS.some((name) => hierarchy.isSubclass(type.name, name)) &&
      hierarchy.ancestry(type.name).some((each) => isMarked(each) || each.methods.filter(isOpen).some(isMarked))
    );
  }

  /** `@Async` joins a subclass proxy that is already there, and an aspect or another advisor may have made one. */
  private mayBeAdvisedFirst(type: ClassSummary): boolean {
    if (!this.subclasses) return false;
    return this.hasAspects() || [...marksIn(this.registration, type)].some((mark) => OTHER_ADVICE.test(mark));
  }

  private hasAspects(): boolean {
    const { registry, hierarchy } = this.registration;
    const isAspect = (each: BeanDefinition): boolean =>
      each.origin === 'workspace' &&
      (hierarchy.isA(each.type, ADVISOR) ||
        (this.classOf(each)?.annotations.some((mark) => mark.type.endsWith('.Aspect')) ?? false));
    return (this.aspectsFound ??= registry.all().some(isAspect));
  }

  private adviceOn(type: ClassSummary, kind: EnabledAdvice['kind']): string | undefined {
    return this.enabled.some((each) => each.kind === kind) ? this.markOn(type, ADVICE[kind].marks) : undefined;
  }

  private markOn(type: ClassSummary, marks: readonly string[]): string | undefined {
    const mark = marks.find((name) => marksIn(this.registration, type).has(name));
    return mark && `\`@${shortName(mark)}\``;
  }

  private hasOwnInterface(type: ClassSummary): boolean {
    const { hierarchy } = this.registration;
    const direct = hierarchy.superclasses(type).flatMap((owner) => owner.interfaces);
    return direct.some(
      ({ name }) =>
        !CALLBACK_INTERFACE.test(name) &&
        hierarchy
          .ancestry(name)
          .some(
            (face) =>
              face.methods.length > 0 || (face.origin === 'builtin' && /Runnable|Callable|function\./.test(face.name)),
          ),
    );
  }

  private classOf(definition: BeanDefinition): ClassSummary | undefined {
    const runtime = runtimeTypeOf(this.registration, definition);
    return runtime.kind === 'known' ? this.registration.classPath.find(erasure(runtime.type)) : undefined;
  }
}
