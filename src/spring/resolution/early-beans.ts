import type { BeanDefinition } from '../definition/bean-definition';
import { planBean } from '../injection/plan-bean';
import { perEdit } from '../registration/derived';
import { BEAN_POST_PROCESSOR, FACTORY_POST_PROCESSOR } from '../spring-names';
import { wantedClass } from './blind-spots';

/** The workspace's post-processors and all that they may need, which are made before every post-processor is at work. */
export const earlyBeans = perEdit((registration): ReadonlySet<BeanDefinition> => {
  const { registry } = registration;
  const ofType = (className: string): BeanDefinition[] =>
    registry.ofType(className).map(({ definition }) => definition);
  const early = new Set([BEAN_POST_PROCESSOR, FACTORY_POST_PROCESSOR].flatMap(ofType));
  for (const bean of early) {
    if (bean.origin !== 'workspace') continue;
    const { prerequisites, creators, members } = planBean(registration, bean);
    const points = [...prerequisites, ...[...creators, ...members].flatMap((each) => each.points)];
    const factory = bean.instantiation.kind === 'method' ? bean.instantiation.factoryBean : undefined;
    const needed = points
      .filter(({ timing }) => timing !== 'deferred')
      .flatMap((point) => registry.get(point.beanName ?? '') ?? ofType(wantedClass(registration, point)));
    for (const each of needed.concat(registry.get(factory ?? '') ?? [])) early.add(each);
  }
  return early;
});
