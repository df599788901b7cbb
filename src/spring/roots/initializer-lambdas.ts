import type { Call, Step } from '../../jvm/body';
import { erasure } from '../../jvm/types/java-type';
import type { Reflection } from '../reflection';
import { callsIn } from '../registration/code-properties';
import { reachOf } from '../registration/code-reach';
import type { StartUpValue } from './start-up-value';

const REACHES_BEANS =
  /^(register(Bean\w*|Singleton|Alias|ResolvableDependency|Scope)?|scan|loadBeanDefinitions|get\w*BeanFactory|addBeanFactoryPostProcessor|addApplicationListener|setParent|setAllow(Circular|BeanDefinition)\w+|initialize)$/;
const HARMLESS_OWNER = /^(java|org\.slf4j|org\.springframework\.(core|context|boot\.env))\./;
const FILLS_ENVIRONMENT = /^(add(First|Last|Before|After|ActiveProfile)|setActiveProfiles|put|setProperty)$/;

/** Whether an initialiser that is a lambda has no way to the bean factory, and so can change only the environment. */
export function leavesBeansAlone(reflection: Reflection, { steps, owner }: StartUpValue & { kind: 'lambda' }): boolean {
  const isOwn = (name: string): boolean => reflection.classPath.find(name)?.origin === 'workspace';
  const used = steps.flatMap((step) => classOf(step) ?? []);
  const staysInSight = (step: Step): boolean =>
    step.kind !== 'call' || isOwn(step.owner ?? '') || FILLS_ENVIRONMENT.test(step.name) || !mayPassContext(step);
  return (
    owner.origin === 'workspace' &&
    used.length > 0 &&
    used.every((name) => HARMLESS_OWNER.test(name) || isOwn(name)) &&
    steps.every(staysInSight) &&
    !reachOf(reflection, owner)
      .bodies.flatMap((body) => callsIn(body))
      .some(mayReachBeans)
  );
}

function classOf(step: Step): string | undefined {
  if (step.kind === 'new') return erasure(step.type);
  return step.kind === 'call' ? step.owner : undefined;
}

/** A lambda's parameter is an unknown value. */
function mayPassContext({ args }: Call): boolean {
  return args.some((value) => value.kind === 'unknown' && value.pattern === undefined);
}

function mayReachBeans({ name, owner }: Call): boolean {
  return REACHES_BEANS.test(name) || owner === 'java.util.ServiceLoader';
}
