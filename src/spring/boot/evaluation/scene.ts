import type { ClassSummary } from '../../../jvm/class-summary';
import { Machine } from '../../../jvm/classfile/evaluation/machine';
import { CLASS_LOADER } from '../../../jvm/classfile/evaluation/jdk-objects';
import type { Path } from '../../../jvm/classfile/evaluation/paths';
import {
  Facade,
  Instance,
  UNKNOWN,
  type FacadeMethods,
  type JavaValue,
} from '../../../jvm/classfile/evaluation/values';
import { methodType } from '../../../jvm/classfile/signature';
import type { ConditionUse } from '../../registration/code-model';
import type { Registration } from '../../registration/registration';
import type { Environment } from '../../environment/environment';
import type { Reflection } from '../../reflection';
import type { WebType } from '../../roots/root';
import type { Influences } from './influences';
import { environmentFacade } from './environment';
import { PendingRegistry } from './pending-registry';
import { registryFacade, registryMethods } from './registry';
import { resourceLoaderFacade, resourceLoaderMethods } from './resources';
import { springWorld } from './spring-world';

const AWARE = ['setBeanClassLoader', 'setBeanFactory', 'setEnvironment', 'setResourceLoader', 'setApplicationContext'];

/** Boot 4 moved the reactive one. */
const CONTEXT_CLASSES = {
  servlet: ['web.context.support.GenericWebApplicationContext'],
  reactive: [
    'boot.web.context.reactive.GenericReactiveWebApplicationContext',
    'boot.web.reactive.context.GenericReactiveWebApplicationContext',
  ],
  none: [],
};

/** What a library's code meets along one path: stand-ins for the context and its parts. */
export class Scene {
  readonly machine: Machine;
  readonly pending: PendingRegistry;
  /** What the code has asked about, as clauses, in order. */
  readonly facts = new Set<string>();
  /** Set while the code is a condition's. */
  condition?: ConditionUse;
  readonly environment: Facade;
  readonly registry: Facade;
  readonly resourceLoader: Facade;
  /** The `ApplicationContext`. */
  readonly context: Facade;

  readonly reflection: Reflection;
  readonly web: WebType;

  constructor(
    private readonly whole: Registration,
    /** The class that is being evaluated. */
    readonly code: ClassSummary,
    path: Path,
    private readonly influences: Influences,
  ) {
    this.reflection = whole;
    this.web = whole.web;
    this.machine = new Machine(springWorld(this), path);
    this.pending = new PendingRegistry(this);
    this.environment = environmentFacade(this);
    this.registry = registryFacade(this);
    this.resourceLoader = resourceLoaderFacade(this);
    this.context = this.contextAs(contextClass(whole));
  }

  /** An object of this type with all the methods of the `ApplicationContext` and of a `ConditionContext`. */
  contextAs(type: string): Facade {
    const parts = (): FacadeMethods => ({
      getBeanFactory: () => this.registry,
      getRegistry: () => this.registry,
      getAutowireCapableBeanFactory: () => this.registry,
      getEnvironment: () => this.environment,
      getResourceLoader: () => this.context,
      getParent: () => (this.registration.parent ? UNKNOWN : null),
      addApplicationListener: () => undefined,
    });
    return new Facade(type, [parts, () => resourceLoaderMethods(this), ...registryMethods(this)], true);
  }

  /** For what neither `reflection` nor `ask` can tell. An outcome that needed it serves no other context. */
  get registration(): Registration {
    this.influences.registry = true;
    return this.whole;
  }

  ask<Answer>(question: (environment: Environment) => Answer): Answer {
    return this.influences.ask(this.whole.environment, question);
  }

  /** An instance as Spring makes one of a condition, selector or registrar. Mirrors `ParserStrategyUtils`. */
  instantiate(className: string): JavaValue {
    const descriptor =
      this.machine.descriptorsOf(className, '<init>').toSorted((a, b) => a.length - b.length)[0] ?? '()V';
    return this.initialise(this.machine.construct(className, descriptor, this.argumentsFor(descriptor)));
  }

  /** Makes the `Aware` callbacks. */
  initialise(instance: JavaValue): JavaValue {
    if (!(instance instanceof Instance)) return instance;
    const types = this.reflection.hierarchy.ancestry(instance.type);
    for (const setter of types.some(({ name }) => name.endsWith('Aware')) ? AWARE : []) {
      const aware = `.${setter.slice('set'.length)}Aware`;
      if (!types.some(({ name }) => name.endsWith(aware))) continue;
      const [descriptor] = types.flatMap(({ name }) => this.machine.descriptorsOf(name, setter));
      if (descriptor) this.machine.send(instance, setter, ...this.argumentsFor(descriptor));
    }
    return instance;
  }

  /** The parts of the context for parameters of their types; any bean is unknown. */
  argumentsFor(descriptor: string): JavaValue[] {
    const parts = [this.environment, this.registry, this.context, new Instance(CLASS_LOADER)];
    return methodType(descriptor).parameters.map((type) => {
      const name = type.kind === 'class' && type.name !== 'java.lang.Object' ? type.name : undefined;
      return parts.find((part) => name && this.machine.isSubclass(part.type, name)) ?? UNKNOWN;
    });
  }
}

function contextClass({ web, classPath }: Registration): string {
  const names = CONTEXT_CLASSES[web].map((name) => `org.springframework.${name}`);
  return (
    names.find((name) => classPath.isPresent(name)) ?? 'org.springframework.context.support.GenericApplicationContext'
  );
}
