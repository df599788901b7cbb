import { erasure } from '../../jvm/types/java-type';
import type { Reflection } from '../reflection';
import { reachOf } from '../registration/code-reach';
import type { StartUpValue } from './start-up-value';

const REACHES_BEANS =
  /^(register(Bean\w*|Singleton|Alias|ResolvableDependency|Scope)?|scan|loadBeanDefinitions|get\w*BeanFactory|addBeanFactoryPostProcessor|addApplicationListener|setParent|setAllow(Circular|BeanDefinition)\w+|initialize)$/;
const HARMLESS_OWNER = /^(java|org\.slf4j|org\.springframework\.(core|context|boot\.env))\./;

/** Whether an initialiser that is a lambda has no way to the bean factory, and so can change only the environment. */
export function leavesBeansAlone(reflection: Reflection, { steps, owner }: StartUpValue & { kind: 'lambda' }): boolean {
  const isReadable = (name: string): boolean =>
    HARMLESS_OWNER.test(name) || reflection.classPath.find(name)?.origin === 'workspace';
  const used = steps.flatMap((step) =>
    step.kind === 'new' ? erasure(step.type) : (step.kind === 'call' && step.owner) || [],
  );
  return (
    owner.origin === 'workspace' &&
    used.length > 0 &&
    used.every(isReadable) &&
    ![...reachOf(reflection, owner).calls].some((name) => REACHES_BEANS.test(name))
  );
}
