import { shortName } from '../../jvm/class-summary';
import { erasure } from '../../jvm/types/java-type';
import type { BeanDefinition } from '../definition/bean-definition';
import type { InjectionPoint } from '../injection/injection-point';
import { planBean } from '../injection/plan-bean';
import { asking, type Invocation } from '../injection/plan';
import type { Registration } from '../registration/registration';
import { unknown, type Resolution } from '../resolution/resolution';
import { Resolver } from '../resolution/resolver';
import { eagerBeans, factoriesToAsk, firstPostProcessors, isEager } from './creation-order';
import { CreationStack, type Making, type Request } from './creation-stack';
import { cycleAt, type Frame } from './cycles';
import { planEndpoints } from './endpoints';
import type { FoundCycle, Stage, WiredBean } from './wired-bean';

export interface WholeContext {
  /** Objects that are no beans and ask for some, such as test instances. */
  readonly afterStart: readonly BeanDefinition[];
}

/** One bean alone, as if it came before all others or after them. */
export interface OneBean {
  readonly bean: BeanDefinition;
  readonly turn: 'first' | 'last';
}

/** Creates a context's beans in Spring's own order, and notes what each is given. Mirrors `doGetBean`. */
export class Creation {
  readonly beans = new Map<BeanDefinition, WiredBean>();
  readonly cycles: FoundCycle[] = [];
  readonly resolver: Resolver;
  private readonly stack: CreationStack;
  private unaskedFactories: readonly BeanDefinition[] = [];
  private stage: Stage = 'start-up';
  /** False while the first post-processors are created: the annotation processors do not exist yet. */
  private processesAnnotations = false;
  private readonly deferred: { bean: WiredBean; point: InjectionPoint }[] = [];

  constructor(
    private readonly registration: Registration,
    private readonly order: WholeContext | OneBean,
  ) {
    this.resolver = new Resolver(registration);
    this.stack = new CreationStack({
      begin: (frame) => (this.isDue(frame.bean) ? this.build(frame) : undefined),
      cycleFound: (frames, index) =>
        this.cycles.push(cycleAt(registration, this.resolver.proxies, frames, index, this.stage)),
    });
    if ('bean' in order) this.createOne(order);
    else this.createContext(order);
    for (const { bean, point } of this.deferred) this.wire(bean, point);
  }

  private createOne({ bean, turn }: OneBean): void {
    const earlier = turn === 'last' ? this.registration.registry.all() : [];
    for (const other of earlier) if (other !== bean && !other.uncertain) this.resolver.types.noteInstantiated(other);
    this.processesAnnotations = true;
    this.createAll([bean]);
  }

  private createContext({ afterStart }: WholeContext): void {
    const { registration } = this;
    this.createAll(firstPostProcessors(registration));
    this.processesAnnotations = true;
    this.unaskedFactories = factoriesToAsk(registration);
    // Boot's own infrastructure may search by type before any of the application's beans exists.
    if (registration.autoConfiguring || (registration.root.boot && registration.lacksLibraries)) {
      for (const request of this.askFactories()) this.stack.run(request);
    }
    this.createAll(eagerBeans(registration));
    // So does its search for runners, however lazy the beans are.
    if (registration.root.boot) for (const request of this.askFactories()) this.stack.run(request);
    this.createAll(afterStart);
    const all = registration.registry.all();
    this.stage = 'first-use';
    this.createAll(all);
    this.stage = 'uncertain';
    this.createAll(all);
  }

  private createAll(definitions: readonly BeanDefinition[]): void {
    for (const definition of definitions) if (!this.stack.isFinished(definition)) this.stack.run({ definition });
  }

  /** A parent context's beans exist already. */
  private isDue(definition: BeanDefinition): boolean {
    if ('bean' in this.order) return definition === this.order.bean;
    const own = this.registration.registry.holds(definition) || this.order.afterStart.includes(definition);
    return own && (this.stage === 'uncertain' || !definition.uncertain);
  }

  /** Mirrors `getSingletonFactoryBeanForTypeCheck`. */
  private *askFactories(): Generator<Request, void, void> {
    for (const definition of this.unaskedFactories) if (!this.beans.has(definition)) yield { definition, bare: true };
    this.unaskedFactories = [];
  }

  private *build(frame: Frame): Making {
    const definition = frame.bean;
    const plan = planBean(this.registration, definition);
    const defects = plan.defects.filter(({ method }) => this.processesAnnotations || !method);
    const bean: WiredBean = { definition, stage: this.stage, plan, points: [], values: [], defects };
    this.beans.set(definition, bean);
    const { prerequisites } = plan;
    if (prerequisites.length)
      yield* this.inject(frame, bean, [asking(...prerequisites.filter(({ dependsOn }) => dependsOn))]);
    frame.state = 'constructing';
    frame.point = undefined;
    const factory = definition.instantiation.kind === 'method' && definition.instantiation.factoryBean;
    const factoryBean = factory ? this.registration.registry.get(factory) : undefined;
    if (factoryBean) yield { definition: factoryBean };
    if (prerequisites.length)
      yield* this.inject(frame, bean, [asking(...prerequisites.filter(({ dependsOn }) => !dependsOn))]);
    const creator = this.chooseCreator(bean);
    if (creator) yield* this.inject(frame, bean, [creator]);
    frame.state = 'constructed';
    if (this.stage !== 'uncertain') this.resolver.types.noteInstantiated(definition);
    yield 'constructed';
    const members = this.processesAnnotations ? plan.members : plan.members.filter((member) => !isAnnotated(member));
    if (members.length) yield* this.inject(frame, bean, members);
    const endpoints = plan.instance && planEndpoints(this.registration, plan.instance);
    if (endpoints?.length) yield* this.inject(frame, bean, endpoints);
  }

  /** The first that can be satisfied, or else the last, whose failure Spring reports. */
  private chooseCreator({ definition, plan: { creators }, defects }: WiredBean): Invocation | undefined {
    const [only] = creators;
    if (!this.processesAnnotations && definition.source === 'scan' && creators.length === 1 && only?.points.length) {
      const type = this.registration.classPath.find(erasure(definition.type));
      if (type?.constructors.some(({ parameters }) => parameters.length === 0)) return undefined;
      const name = shortName(erasure(definition.type));
      const message = `\`${name}\` needs a constructor without parameters: a post-processor needs it before Spring can autowire.`;
      defects.push({ message, location: definition.location });
      return undefined;
    }
    if (creators.length < 2) return only;
    const statuses = ({ points }: Invocation): Resolution['status'][] =>
      points
        .filter(({ timing }) => timing !== 'deferred')
        .map((point) => this.resolver.resolve(definition, point).status);
    const chosen = creators.find((creator) =>
      statuses(creator).every((status) => status !== 'missing' && status !== 'ambiguous'),
    );
    if (!chosen) return creators.at(-1);
    const doubt = statuses(chosen).includes('unknown') ? 'Spring may choose another constructor' : undefined;
    const dispensable = chosen !== creators.at(-1);
    return {
      ...chosen,
      points: chosen.points.map((point) => ({ ...point, doubt: doubt ?? point.doubt, dispensable })),
    };
  }

  private *inject(frame: Frame, bean: WiredBean, invocations: readonly Invocation[]): Making {
    for (const invocation of invocations) {
      if (invocation.skippable && this.skips(bean, invocation)) continue;
      if (invocation.values.length) bean.values.push(...invocation.values);
      for (const declared of invocation.points) {
        const point = this.resolver.asRequested(declared);
        if (
          this.unaskedFactories.length &&
          point.timing !== 'deferred' &&
          this.resolver.searches(bean.definition, point)
        ) {
          frame.point = {
            ...point,
            member: `the search for ${point.member}, which asks each factory bean for its type`,
          };
          yield* this.askFactories();
        }
        frame.point = point;
        for (const { definition } of this.request(bean, point)) {
          if (definition.scopedProxy) continue;
          if (!this.stack.isFinished(definition)) yield { definition };
          else if (definition.scope !== 'singleton') this.createAgain(definition);
        }
      }
    }
  }

  /** By now its `depends-on` bean is known to hold it, which Spring takes for a cycle whatever the settings. */
  private createAgain(prototype: BeanDefinition): void {
    const tolerated = this.cycles.find(
      ({ refusal, steps }) => !refusal && steps.some(({ bean, point }) => bean === prototype && point?.dependsOn),
    );
    if (tolerated) this.cycles.push({ ...tolerated, refusal: 'depends-on', stage: this.stage });
  }

  /** A method that is not required is not called unless all its points are met. */
  private skips(bean: WiredBean, { points }: Invocation): boolean {
    const unmet = (point: InjectionPoint): boolean =>
      !point.wrapper && this.resolver.resolve(bean.definition, point).status === 'absent';
    if (points.length < 2 || !points.some(unmet)) return false;
    const resolution: Resolution = { status: 'absent', targets: [], reason: 'the method is not called' };
    bean.points.push(...points.map((point) => ({ point, resolution, stage: this.stage })));
    return true;
  }

  /** The beans that must exist before the point is filled. */
  private request(bean: WiredBean, point: InjectionPoint): Resolution['targets'] {
    if (point.timing === 'deferred') {
      this.deferred.push({ bean, point });
      return [];
    }
    const { status, targets } = this.wire(bean, point);
    // A provider that finds several and wants one gives none.
    const givesNone = point.ambiguityAllowed && !point.takesAll && targets.length > 1;
    if (status !== 'resolved' || point.doubt || point.argumentsGiven || givesNone) return [];
    // Where Spring has another constructor to try, only a bean that is made anyway can stop start-up.
    return point.dispensable ? targets.filter(({ definition }) => isEager(this.registration, definition)) : targets;
  }

  /** The name of a bean of this class that this one, or its configuration, has been given. */
  private heldBy(bean: WiredBean, className: string): string | undefined {
    const { registry, hierarchy } = this.registration;
    const { instantiation } = bean.definition;
    const owner = instantiation.kind === 'method' && registry.get(instantiation.factoryBean ?? '');
    return [...bean.points, ...((owner && this.beans.get(owner)?.points) || [])]
      .flatMap(({ resolution }) => resolution.targets)
      .find(({ type }) => hierarchy.isA(type, className))?.name;
  }

  private wire(bean: WiredBean, point: InjectionPoint): Resolution {
    const factory = point.askedOf === undefined ? undefined : this.heldBy(bean, point.askedOf);
    const resolution = factory
      ? unknown(`the call may go to \`${factory}\`, which is another factory`)
      : this.resolver.resolve(bean.definition, point);
    const fragile = resolution.targets.some((target) => target.revealed);
    bean.points.push({ point, resolution, fragile, stage: point.timing === 'deferred' ? bean.stage : this.stage });
    return resolution;
  }
}

function isAnnotated({ points, values }: Invocation): boolean {
  return values.length > 0 || points.some(({ site }) => site.kind !== 'explicit');
}
