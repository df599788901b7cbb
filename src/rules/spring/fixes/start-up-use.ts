import type { Body, Value } from '../../../jvm/body';
import type { ClassSummary, Method } from '../../../jvm/class-summary';
import type { PointFault } from '../../../spring/fault';
import { written, type FixContext } from './fix-context';

const CALLBACKS = new Set(['afterPropertiesSet', 'afterSingletonsInstantiated', 'run', 'start', 'onApplicationEvent']);

/**
 * Whether the bean's own code works with what a point receives while the application starts. A null or a proxy in its
 * place would then only move the failure. Storing it, or handing it to a constructor, is no such work.
 */
export function isUsedAtStartUp({ bean, point: { site } }: PointFault, { registration }: FixContext): boolean {
  if (site.kind !== 'field' && site.kind !== 'parameter') return true;
  const { classPath, hierarchy, standard } = registration;
  const index = site.kind === 'parameter' ? site.method.parameters.indexOf(site.parameter) : -1;
  const injection = site.kind === 'parameter' ? classPath.body(site.owner, site.method) : undefined;
  const isParameter = (value: Value): boolean => value.kind === 'parameter' && value.index === index;
  if (injection && uses(injection, isParameter)) return true;

  const stored = injection?.steps.flatMap((step) =>
    step.kind === 'assign' && isParameter(step.value) ? [step.field] : [],
  );
  const fields = site.kind === 'field' ? [site.field.name] : (stored ?? []);
  const isField = (value: Value): boolean => value.kind === 'field' && !value.owner && fields.includes(value.name);
  const actual =
    bean.type.kind === 'class' && hierarchy.isSubclass(bean.type.name, site.owner.name)
      ? classPath.find(bean.type.name)
      : undefined;
  const classes = hierarchy.superclasses(actual ?? site.owner).filter((type) => type.origin === 'workspace');
  const runsAtStartUp = (method: Method): boolean =>
    method.name === '<init>' ||
    method.name === bean.initMethod?.name ||
    CALLBACKS.has(method.name) ||
    written(method, ...standard.postConstruct, 'org.springframework.context.annotation.Bean') !== undefined;
  return reachableBodies(classes, runsAtStartUp, (owner, method) => classPath.body(owner, method)).some((body) =>
    uses(body, isField),
  );
}

/** The bodies of the chosen methods, and of those that they call on `this`. */
function reachableBodies(
  classes: readonly ClassSummary[],
  isEntry: (method: Method) => boolean,
  bodyOf: (owner: ClassSummary, method: Method) => Body | undefined,
): Body[] {
  const all = classes.flatMap((owner) =>
    [...owner.constructors, ...owner.methods].map((method) => ({ owner, method })),
  );
  const reached = new Set(all.filter(({ method }) => isEntry(method)));
  const bodies: Body[] = [];
  for (const { owner, method } of reached) {
    const body = bodyOf(owner, method);
    if (body) bodies.push(body);
    for (const step of body?.steps ?? []) {
      if (step.kind !== 'call' || step.receiver?.kind !== 'this') continue;
      for (const callee of all) if (callee.method.name === step.name) reached.add(callee);
    }
  }
  return bodies;
}

function uses({ steps }: Body, isIt: (value: Value) => boolean): boolean {
  const holds = (value: Value | undefined): boolean =>
    !!value && (value.kind === 'choice' ? value.options.some(isIt) : isIt(value));
  return steps.some(
    (step) => step.kind === 'call' && step.name !== '<init>' && (holds(step.receiver) || step.args.some(holds)),
  );
}
