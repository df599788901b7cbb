import type { ClassSummary } from '../../jvm/class-summary';
import type { Reflection } from '../reflection';
import type { CodeReach } from './code-reach';

/** What a call can do to a context. Code that is not evaluated is judged by the names that it calls. */
export type Effect =
  /** It adds something to a registry that is at hand. */
  | 'adds'
  /** It has beans created. */
  | 'looks-up'
  /** It is a sign, in any class, that a factory is being changed. */
  | 'changes-factory'
  /** It sets up a `SpringApplication`. */
  | 'changes-application'
  /** It changes how the points of every bean are wired. */
  | 'changes-all'
  /** It changes how a definition makes its bean. */
  | 'reworks'
  /** It takes a definition out of the running for its type. */
  | 'retypes'
  | 'sets-callbacks'
  /** It gives a bean a name or a qualifier. */
  | 'labels'
  /** It decides for or against a candidate. */
  | 'breaks-ties'
  /** It bears on a tie even if the caller never looks at a bean. */
  | 'reranks';

const EFFECTS: Readonly<Record<string, readonly Effect[]>> = {
  // Of a registry or a bean factory.
  getBean: ['looks-up'],
  getBeanProvider: ['looks-up'],
  getBeansOfType: ['looks-up'],
  getBeansWithAnnotation: ['looks-up'],
  registerBean: ['adds'],
  registerBeanDefinition: ['adds'],
  registerResolvableDependency: ['adds'],
  registerScope: ['adds'],
  registerSingleton: ['adds'],
  registerAlias: ['changes-factory', 'labels', 'reranks'],
  removeBeanDefinition: ['changes-factory', 'breaks-ties', 'reranks'],
  setParentBeanFactory: ['changes-factory'],
  setAllowCircularReferences: ['changes-factory', 'changes-application'],
  setAutowireCandidateResolver: ['changes-factory', 'changes-all'],
  setDependencyComparator: ['changes-factory', 'reranks'],
  addQualifierType: ['breaks-ties', 'reranks'],
  ignoreResourceType: ['changes-all'],

  // Of a definition.
  setPrimary: ['changes-factory', 'breaks-ties'],
  setAutowireCandidate: ['changes-factory', 'breaks-ties'],
  setDefaultCandidate: ['breaks-ties'],
  setFallback: ['breaks-ties'],
  addQualifier: ['labels'],
  setQualifiedElement: ['labels'],
  setAbstract: ['reworks', 'retypes'],
  setBeanClass: ['reworks', 'retypes'],
  setBeanClassName: ['reworks', 'retypes'],
  setFactoryMethodName: ['reworks', 'retypes'],
  setTargetType: ['retypes'],
  setFactoryBeanName: ['reworks'],
  setInstanceSupplier: ['reworks'],
  getConstructorArgumentValues: ['reworks'],
  setConstructorArgumentValues: ['reworks'],
  getPropertyValues: ['reworks'],
  setPropertyValues: ['reworks'],
  setScope: ['reworks'],
  setAutowireMode: ['reworks'],
  setLazyInit: ['reworks'],
  visitBeanDefinition: ['reworks'],
  setInitMethodName: ['sets-callbacks'],
  setInitMethodNames: ['sets-callbacks'],
  setEnforceInitMethod: ['sets-callbacks'],
  setDestroyMethodName: ['sets-callbacks'],
  setDestroyMethodNames: ['sets-callbacks'],
  setEnforceDestroyMethod: ['sets-callbacks'],

  // Of an application.
  addInitializers: ['changes-application'],
  addPrimarySources: ['changes-application'],
  setSources: ['changes-application'],
  setAllowBeanDefinitionOverriding: ['changes-application'],
  setBeanNameGenerator: ['changes-application'],
  setLazyInitialization: ['changes-application'],
};

const METHODS = new Map<Effect, string[]>();
for (const [method, effects] of Object.entries(EFFECTS))
  for (const effect of effects) METHODS.set(effect, [...methodsThat(effect), method]);

export function methodsThat(effect: Effect): readonly string[] {
  return METHODS.get(effect) ?? [];
}

export function hasEffect({ calls }: Pick<CodeReach, 'calls'>, effect: Effect): boolean {
  return methodsThat(effect).some((method) => calls.has(method));
}

/** The workspace's classes whose files name a method with this effect. */
export function classesThatMay({ classPath }: Pick<Reflection, 'classPath'>, effect: Effect): ClassSummary[] {
  return [...new Set(methodsThat(effect).flatMap((name) => classPath.mentioning(name)))];
}
