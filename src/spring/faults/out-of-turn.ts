import type { Value } from '../../jvm/body';
import type { ClassSummary } from '../../jvm/class-summary';
import { erasure } from '../../jvm/types/java-type';
import type { WiredBean } from '../creation/wired-bean';
import type { BeanDefinition } from '../definition/bean-definition';
import { runtimeTypeOf } from '../definition/runtime-type';
import type { InjectionPoint } from '../injection/injection-point';
import { classesNaming, remembered, type Reflection } from '../reflection';
import { reachOf } from '../registration/code-reach';
import { classesThatMay, hasEffect } from '../registration/factory-methods';
import type { Registration } from '../registration/registration';

/** Spring's own code asks for beans of these types, before or among the others. */
const COLLECTED = [
  'aop.Advisor',
  'context.ApplicationListener',
  'context.MessageSource',
  'context.event.ApplicationEventMulticaster',
  'core.convert.ConversionService',
  'core.convert.converter.Converter',
  'core.convert.converter.GenericConverter',
  'format.Formatter',
].map((name) => `org.springframework.${name}`);

export function isCollectedBySpring({ hierarchy }: Registration, { type }: BeanDefinition): boolean {
  return COLLECTED.some((name) => hierarchy.isA(type, name));
}

/** No library asks for beans of these types. */
const PASSIVE = /^(java\.|org\.springframework\.(beans\.|core\.Ordered$|context\.\w+Aware$))/;

/** A bean of a library that is missing, such as a servlet filter, may ask for one of that library's types at any time. */
export function mayServeMissingLibrary(registration: Registration, { type }: BeanDefinition): boolean {
  const { lacksLibraries, hierarchy, classPath } = registration;
  const isForeign = (name: string): boolean => !PASSIVE.test(name) && classPath.find(name)?.origin !== 'workspace';
  return lacksLibraries && [...hierarchy.supertypes(erasure(type)).types.keys()].some(isForeign);
}

/** Whether one of the beans that are begun before it may ask for a bean in a way that creation does not follow. */
export function mayBeAskedFor(
  registration: Registration,
  bean: BeanDefinition,
  earlier: readonly WiredBean[],
): boolean {
  const { classPath, hierarchy } = registration;
  const runtime = runtimeTypeOf(registration, bean);
  const marks = hierarchy
    .ancestry(erasure(runtime.kind === 'known' ? runtime.type : bean.type))
    .flatMap(({ name, annotations }) => [name, ...annotations.map(({ type }) => type)])
    .filter((name) => !/^(java|lombok|org\.springframework\.stereotype)\./.test(name));
  const users = new Set(marks.flatMap((name) => classesNaming(registration, name)));
  const lookers = mayLookUp(registration, undefined);
  const looksItUp = (type: ClassSummary): boolean => {
    const code = users.has(type) && lookers.has(type) ? reachOf(registration, type) : undefined;
    return code !== undefined && hasEffect(code, 'looks-up') && marks.some((name) => code.classes.has(name));
  };
  return earlier.some(({ definition, points, values }) => {
    const { origin, instantiation, type } = definition;
    if (origin !== 'workspace') return false;
    const own = instantiation.kind === 'method' ? instantiation.factoryClass : classPath.find(erasure(type));
    return (
      values.some(({ text }) => text.includes('#{') && text.split(/[^\p{L}\d_$]+/u).includes(bean.name)) ||
      points.some(
        ({ point, resolution }) =>
          resolution.targets.some((target) => target.definition === bean) && isHandedOn(registration, point),
      ) ||
      (own !== undefined && hierarchy.superclasses(own).some(looksItUp))
    );
  });
}

/** The classes that name a factory's lookups, or name such a class. Reading the code of any other would take long. */
const mayLookUp = remembered((reflection: Reflection): ReadonlySet<ClassSummary> => {
  return new Set(classesThatMay(reflection, 'looks-up').flatMap(({ name }) => classesNaming(reflection, name)));
});

/** Whether a provider or a lazy proxy is given to other code as soon as it arrives. */
function isHandedOn({ classPath }: Registration, { site, timing }: InjectionPoint): boolean {
  if (timing !== 'deferred' || site.kind !== 'parameter') return false;
  const index = site.method.parameters.indexOf(site.parameter);
  const isIt = (value: Value): boolean => value.kind === 'parameter' && value.index === index;
  const steps = classPath.body(site.owner, site.method)?.steps ?? [];
  return steps.some((step) => step.kind !== 'assign' && !step.deferred && step.args.some(isIt));
}
