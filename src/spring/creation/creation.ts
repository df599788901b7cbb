import { shortName } from '../../jvm/class-summary';
import { erasure } from '../../jvm/types/java-type';
import type { BeanDefinition } from '../definition/bean-definition';
import type { InjectionPoint } from '../injection/injection-point';
import { planBean } from '../injection/plan-bean';
import { asking, type Invocation } from '../injection/plan';
import type { Registration } from '../registration/registration';
import type { Resolution } from '../resolution/resolution';
import { Resolver } from '../resolution/resolver';
import { eagerBeans, factoryPostProcessors } from './creation-order';
import { cycleAt, type Frame } from './cycles';
import type { FoundCycle, Stage, WiredBean } from './wired-bean';

/** The beans that one bean asks for, one at a time. A generator, so that a long chain needs no call stack. */
type Requests = Generator<BeanDefinition, void, void>;

/** Creates a context's beans in Spring's own order, and notes what each is given. Mirrors `doGetBean`. */
export class Creation {
  readonly beans = new Map<BeanDefinition, WiredBean>();
  readonly cycles: FoundCycle[] = [];
  readonly resolver: Resolver;
  private readonly finished = new Set<BeanDefinition>();
  private stage: Stage = 'start-up';
  /** False while factory post-processors are created: the annotation processors do not exist yet. */
  private processesAnnotations = false;
  private readonly deferred: { bean: WiredBean; point: InjectionPoint }[] = [];

  /** `afterStart`: objects that are no beans and ask for some, such as test instances. */
  constructor(
    private readonly registration: Registration,
    afterStart: readonly BeanDefinition[],
  ) {
    this.resolver = new Resolver(registration);
    this.createAll(factoryPostProcessors(registration));
    this.processesAnnotations = true;
    this.createAll([...eagerBeans(registration), ...afterStart]);
    const all = registration.registry.all();
    this.stage = 'first-use';
    this.createAll(all);
    this.stage = 'uncertain';
    this.createAll(all);
    for (const { bean, point } of this.deferred) this.wire(bean, point);
  }

  private createAll(definitions: readonly BeanDefinition[]): void {
    for (const definition of definitions) if (this.isDue(definition)) this.create(definition);
  }

  private isDue(definition: BeanDefinition): boolean {
    return !this.beans.has(definition) && (this.stage === 'uncertain' || !definition.uncertain);
  }

  private create(first: BeanDefinition): void {
    const frames: Frame[] = [];
    const requests: Requests[] = [];
    const underWay = new Map<BeanDefinition, number>();
    const enter = (definition: BeanDefinition): void => {
      const frame: Frame = { bean: definition, state: 'awaiting' };
      underWay.set(definition, frames.length);
      frames.push(frame);
      requests.push(this.build(frame));
    };
    enter(first);
    for (let top; (top = requests.at(-1));) {
      const next = top.next();
      if (next.done) {
        requests.pop();
        const done = frames.pop()?.bean ?? first;
        underWay.delete(done);
        this.finished.add(done);
        continue;
      }
      const index = underWay.get(next.value);
      if (index !== undefined)
        this.cycles.push(cycleAt(this.registration, this.resolver.proxies, frames, index, this.stage));
      else if (this.isDue(next.value) && this.registration.registry.holds(next.value)) enter(next.value);
    }
  }

  private *build(frame: Frame): Requests {
    const definition = frame.bean;
    const plan = planBean(this.registration, definition);
    const bean: WiredBean = { definition, stage: this.stage, plan, points: [], values: [], defects: [...plan.defects] };
    this.beans.set(definition, bean);
    const { prerequisites } = plan;
    if (prerequisites.length)
      yield* this.inject(frame, bean, [asking(...prerequisites.filter(({ dependsOn }) => dependsOn))]);
    frame.state = 'constructing';
    frame.point = undefined;
    const factory = definition.instantiation.kind === 'method' && definition.instantiation.factoryBean;
    const factoryBean = factory ? this.registration.registry.get(factory) : undefined;
    if (factoryBean) yield factoryBean;
    if (prerequisites.length)
      yield* this.inject(frame, bean, [asking(...prerequisites.filter(({ dependsOn }) => !dependsOn))]);
    const creator = this.chooseCreator(bean);
    if (creator) yield* this.inject(frame, bean, [creator]);
    frame.state = 'constructed';
    if (this.stage !== 'uncertain') this.resolver.noteInstantiated(definition);
    const members = this.processesAnnotations ? plan.members : plan.members.filter((member) => !isAnnotated(member));
    if (members.length) yield* this.inject(frame, bean, members);
  }

  /** The first that can be satisfied, or else the last, whose failure Spring reports. */
  private chooseCreator({ definition, plan: { creators }, defects }: WiredBean): Invocation | undefined {
    const [only] = creators;
    if (!this.processesAnnotations && definition.source === 'scan' && creators.length === 1 && only?.points.length) {
      const name = shortName(erasure(definition.type));
      const message = `\`${name}\` needs a constructor without parameters: a factory post-processor needs it before Spring can autowire.`;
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
    if (!chosen || !statuses(chosen).includes('unknown')) return chosen ?? creators.at(-1);
    return {
      ...chosen,
      points: chosen.points.map((point) => ({ ...point, doubt: 'Spring may choose another constructor' })),
    };
  }

  private *inject(frame: Frame, bean: WiredBean, invocations: readonly Invocation[]): Requests {
    for (const invocation of invocations) {
      if (invocation.skippable && this.skips(bean, invocation)) continue;
      if (invocation.values.length) bean.values.push(...invocation.values);
      for (const declared of invocation.points) {
        frame.point = this.resolver.asRequested(declared);
        for (const { definition } of this.request(bean, frame.point)) {
          if (!definition.scopedProxy && !this.finished.has(definition)) yield definition;
        }
      }
    }
  }

  /** A method that is not required is not called unless all its points are met. */
  private skips(bean: WiredBean, { points }: Invocation): boolean {
    const unmet = (point: InjectionPoint): boolean =>
      !point.wrapper && this.resolver.resolve(bean.definition, point).status === 'absent';
    if (points.length < 2 || !points.some(unmet)) return false;
    const resolution: Resolution = { status: 'absent', targets: [], reason: 'the method is not called' };
    bean.points.push(...points.map((point) => ({ point, resolution })));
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
    return status !== 'resolved' || point.doubt || point.argumentsGiven || givesNone ? [] : targets;
  }

  private wire(bean: WiredBean, point: InjectionPoint): Resolution {
    const resolution = this.resolver.resolve(bean.definition, point);
    const fragile = resolution.targets.some((target) => this.resolver.isRevealed(target, point));
    bean.points.push({ point, resolution, fragile });
    return resolution;
  }
}

function isAnnotated({ points, values }: Invocation): boolean {
  return values.length > 0 || points.some(({ site }) => site.kind === 'field' || site.kind === 'parameter');
}
