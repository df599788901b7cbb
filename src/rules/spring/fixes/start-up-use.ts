import type { Body, Step, Value } from '../../../jvm/body';
import type { ClassSummary, Method } from '../../../jvm/class-summary';
import { erasure } from '../../../jvm/types/java-type';
import type { DeclaredMethod } from '../../../spring/definition/bean-definition';
import type { PointFault } from '../../../spring/fault';
import type { Reflection } from '../../../spring/reflection';
import { BEAN } from '../../../spring/spring-names';
import { simpleName, written, type FixContext } from './fix-context';

const START_UP_NAMES = /^(?:<init>|main|run|start|afterPropertiesSet|afterSingletonsInstantiated|onApplicationEvent)$/;
const EVENT_LISTENER = 'org.springframework.context.event.EventListener';
/** Classes whose start-up code is searched for calls of the bean. */
const MOST_CALLERS = 30;
/** Constructors through which a value is followed before it is taken to be used. */
const MOST_HANDOVERS = 8;

/**
 * Whether code works with what a point receives while the application starts. A null or a proxy in its place would then
 * only move the failure. Storing it is no such work.
 */
export function isUsedAtStartUp({ bean, point: { site } }: PointFault, { registration }: FixContext): boolean {
  if (site.kind !== 'field' && site.kind !== 'parameter') return true;
  const beanClass = registration.classPath.find(erasure(bean.type));
  const self = beanClass && registration.hierarchy.isSubclass(beanClass.name, site.owner.name) ? beanClass : site.owner;
  const search = new UseSearch(registration, bean.initMethod?.name);
  if (site.kind === 'field') return search.usesField(self, site.field.name);
  return search.usesParameter(self, site, site.method.parameters.indexOf(site.parameter));
}

class UseSearch {
  private handovers = 0;

  constructor(
    private readonly reflection: Reflection,
    private readonly initMethod: string | undefined,
  ) {}

  usesParameter(self: ClassSummary, { owner, method }: DeclaredMethod, index: number): boolean {
    const isIt = (value: Value): boolean => value.kind === 'parameter' && value.index === index;
    const steps = this.reflection.classPath.body(owner, method)?.steps ?? [];
    return steps.some((step) =>
      step.kind === 'assign'
        ? holds(step.value, isIt) && this.usesField(self, step.field)
        : this.uses(self, step, isIt),
    );
  }

  usesField(self: ClassSummary, field: string): boolean {
    const isIt = (value: Value): boolean => value.kind === 'field' && !value.owner && value.name === field;
    const called = this.calledByOthers(self);
    const bodies = this.reachableBodies(self, (method) => this.runsAtStartUp(method) || called.has(method.name));
    return bodies.some(({ steps }) => steps.some((step) => this.uses(self, step, isIt)));
  }

  private uses(self: ClassSummary, step: Step, isIt: (value: Value) => boolean): boolean {
    if (step.kind === 'assign') return false;
    if (step.kind === 'call' && holds(step.receiver, isIt)) return true;
    const index = step.args.findIndex((argument) => holds(argument, isIt));
    if (index < 0) return false;
    const constructed = step.kind === 'new' ? erasure(step.type) : step.name === '<init>' ? step.owner : undefined;
    const owner = constructed === undefined ? undefined : this.reflection.classPath.find(constructed);
    if (owner?.origin !== 'workspace' || ++this.handovers > MOST_HANDOVERS) return true;
    return owner.constructors
      .filter((method) => method.parameters.length === step.args.length)
      .some((method) => this.usesParameter(step.kind === 'new' ? owner : self, { owner, method }, index));
  }

  private runsAtStartUp(method: Method): boolean {
    const marks = [...this.reflection.standard.postConstruct, BEAN, EVENT_LISTENER];
    return (
      START_UP_NAMES.test(method.name) || method.name === this.initMethod || written(method, ...marks) !== undefined
    );
  }

  /** The names of the methods that other classes call on this one as they start. */
  private calledByOthers(self: ClassSummary): Set<string> {
    const { classPath, hierarchy } = this.reflection;
    const names = hierarchy.ancestry(self.name).flatMap((type) => (type.origin === 'workspace' ? [type.name] : []));
    const callers = [...new Set(names.flatMap((name) => classPath.mentioning(simpleName(name))))].slice(
      0,
      MOST_CALLERS,
    );
    const steps = callers
      .flatMap((caller) => this.reachableBodies(caller, (method) => this.runsAtStartUp(method)))
      .flatMap((body) => body.steps);
    const mayBeOnIt = (owner: string | undefined): boolean => owner === undefined || names.includes(owner);
    return new Set(steps.flatMap((step) => (step.kind === 'call' && mayBeOnIt(step.owner) ? [step.name] : [])));
  }

  /** The bodies of the chosen methods, and of those that they call on `this`. */
  private reachableBodies(type: ClassSummary, isEntry: (method: Method) => boolean): Body[] {
    const { classPath, hierarchy } = this.reflection;
    const all = hierarchy
      .superclasses(type)
      .filter((owner) => owner.origin === 'workspace')
      .flatMap((owner) => [...owner.constructors, ...owner.methods].map((method) => ({ owner, method })));
    const reached = new Set(all.filter(({ method }) => isEntry(method)));
    const bodies: Body[] = [];
    for (const { owner, method } of reached) {
      const body = classPath.body(owner, method);
      if (body) bodies.push(body);
      for (const step of body?.steps ?? []) {
        if (step.kind !== 'call' || step.receiver?.kind !== 'this') continue;
        for (const callee of all) if (callee.method.name === step.name) reached.add(callee);
      }
    }
    return bodies;
  }
}

function holds(value: Value | undefined, isIt: (value: Value) => boolean): boolean {
  return value !== undefined && (value.kind === 'choice' ? value.options.some(isIt) : isIt(value));
}
