import type { Body, Value } from '../../jvm/body';
import type { ClassSummary } from '../../jvm/class-summary';
import { erasure } from '../../jvm/types/java-type';
import type { BeanDefinition } from '../definition/bean-definition';
import { runtimeTypeOf } from '../definition/runtime-type';
import { onlyLooksUp } from '../injection/endpoint-kinds';
import { classesNaming, isSpringsOwn } from '../reflection';
import { methodsOf, reachOf } from '../registration/code-reach';
import { perEdit } from '../registration/derived';
import { sameVendor } from '../registration/opaque-powers';
import type { Registration } from '../registration/registration';
import { BEAN_POST_PROCESSOR } from '../spring-names';

const GIVES_THE_BEAN = /^postProcess(Before|After)Initialization$/;

/** The classes of the bean post-processors that are not Spring's own. */
const postProcessors = perEdit((registration) =>
  classesOf(
    registration,
    registration.registry.ofType(BEAN_POST_PROCESSOR).map(({ definition }) => definition),
  ),
);

/** Those that could have a hand in a bean of this class. */
export function processorsFor(registration: Registration, className: string): ClassSummary[] {
  return postProcessors(registration).filter(({ name }) => !onlyLooksUp(name, className));
}

/** A post-processor that may put an object of this class in the place of another bean. */
export function replacerOf(registration: Registration, className: string): ClassSummary | undefined {
  return processorsFor(registration, className).find(
    (type) =>
      (type.origin === 'workspace' || sameVendor(type.name, className)) &&
      [...reachOf(registration, type).classes].some((name) => registration.hierarchy.isSubclass(name, className)),
  );
}

/** Spring's own register nothing while they are created. */
export function classesOf(registration: Registration, beans: readonly BeanDefinition[]): ClassSummary[] {
  return beans.flatMap((bean) => {
    const runtime = runtimeTypeOf(registration, bean);
    const type = registration.classPath.find(erasure(runtime.kind === 'known' ? runtime.type : bean.type));
    return type && !isSpringsOwn(type) ? type : [];
  });
}

/** A post-processor of the workspace that singles the bean out, and may put an object that is no `wanted` in its place. */
export function swapperOf(registration: Registration, bean: BeanDefinition, wanted: string): ClassSummary | undefined {
  const { hierarchy } = registration;
  const mayBeOther = (value: Value, body: Body): boolean => {
    if (value.kind === 'choice') return value.options.some((option) => mayBeOther(option, body));
    // After `null`, the container keeps the bean that it had.
    if (value.kind === 'parameter' || (value.kind === 'literal' && value.value === null)) return false;
    const step = value.kind === 'result' ? body.steps[value.step] : undefined;
    if (step?.kind === 'call') return !(step.isSuper && GIVES_THE_BEAN.test(step.name));
    return !(step?.kind === 'new' && hierarchy.isA(step.type, wanted));
  };
  const swaps = (type: ClassSummary): boolean =>
    methodsOf(registration, type).some(
      ({ method, body }) => GIVES_THE_BEAN.test(method.name) && body.returns.some((value) => mayBeOther(value, body)),
    );
  const singlesOut = (type: ClassSummary): boolean =>
    reachOf(registration, type).strings.has(bean.name) ||
    classesOf(registration, [bean]).some(
      ({ name }) => name !== wanted && classesNaming(registration, name).includes(type),
    );
  return postProcessors(registration).find((type) => type.origin === 'workspace' && swaps(type) && singlesOut(type));
}
