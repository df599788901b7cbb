import { classType, shortName } from '../../../jvm/class-summary';
import { CLASS_LOADER } from '../../../jvm/classfile/evaluation/jdk-objects';
import {
  arrayOf,
  asA,
  asClassName,
  asText,
  ClassValue,
  Facade,
  Instance,
  named,
  Thrown,
  typeOf,
  UNKNOWN,
  type FacadeMethod,
  type FacadeMethods,
  type JavaValue,
} from '../../../jvm/classfile/evaluation/values';
import { erasure } from '../../../jvm/types/java-type';
import { suppliedBean } from '../../definition/bean-definition';
import { Draft } from './draft';
import type { Scene } from './scene';
import { typeOfValue } from './type-value';

const NO_SUCH_BEAN = 'org.springframework.beans.factory.NoSuchBeanDefinitionException';

/** Settings of the factory that add no bean and change no match. */
const IMMATERIAL =
  'addBeanPostProcessor addEmbeddedValueResolver addPropertyEditorRegistrar registerCustomEditor registerDependentBean';

/** Spring's `DefaultListableBeanFactory`, before any bean is made. */
export function registryFacade(scene: Scene): Facade {
  return new Facade(
    'org.springframework.beans.factory.support.DefaultListableBeanFactory',
    registryMethods(scene),
    true,
  );
}

export function registryMethods(scene: Scene): (() => FacadeMethods)[] {
  return [() => queries(scene), () => changes(scene), () => named(IMMATERIAL, () => undefined)];
}

function queries(scene: Scene): Record<string, FacadeMethod> {
  const { pending, machine, facts } = scene;
  const has = (name?: JavaValue): boolean => {
    const found = pending.has(asText(name));
    facts.add(`${found ? 'a' : 'no'} bean is named \`${asText(name)}\``);
    return found;
  };
  const definition = (name?: JavaValue): Draft => pending.draft(asText(name)) ?? noSuchBean();
  const wellKnown = (key?: JavaValue): JavaValue =>
    key === 'environment' ||
    (key instanceof ClassValue && /^org\.springframework\.core\.env\.\w*Environment$/.test(key.name))
      ? scene.environment
      : UNKNOWN;
  return {
    ...named('containsBean containsLocalBean isBeanNameInUse', has),
    containsBeanDefinition: (name) => has(name) && pending.draft(asText(name))?.existing?.source !== 'singleton',
    containsSingleton: (name) => has(name) && pending.draft(asText(name))?.existing?.source === 'singleton',
    ...named('getBeanDefinition getMergedBeanDefinition', definition),
    getBeanDefinitionNames: () => arrayOf(pending.names()),
    getBeanNamesForType(type) {
      const names = pending.namesOfType(typeOfValue(type));
      facts.add(`there is ${names.length > 0 ? 'a' : 'no'} bean of type \`${shortName(erasure(typeOfValue(type)))}\``);
      return arrayOf(names);
    },
    getType(name) {
      const type = scene.registration.registry.typeOf(pending.definition(asText(name)) ?? noSuchBean());
      return type ? machine.classValue(erasure(type)) : UNKNOWN;
    },
    isTypeMatch: (name, type) =>
      pending.namesOfType(typeOfValue(type)).includes(scene.registration.registry.canonicalName(asText(name))),
    getApplicationStartup: () => new Instance('org.springframework.core.metrics.DefaultApplicationStartup'),
    getAliases: (name) => arrayOf(pending.definition(asText(name))?.aliases ?? []),
    getBean: wellKnown,
    getBeanClassLoader: () => new Instance(CLASS_LOADER),
    getParentBeanFactory: () => (scene.registration.parent ? UNKNOWN : null),
  };
}

function changes({ pending }: Scene): Record<string, FacadeMethod> {
  return {
    registerBeanDefinition: (name, definition) => void pending.add(asText(name), asA(Draft, definition)),
    removeBeanDefinition: (name) => void pending.note({ kind: 'remove', name: asText(name) }),
    registerAlias: (target, name) => void pending.note({ kind: 'alias', name: asText(name), target: asText(target) }),
    registerScope: (name) => void pending.note({ kind: 'scope', name: asText(name) }),
    registerResolvableDependency: (type) => void pending.note({ kind: 'resolvable', name: asClassName(type) }),
    registerSingleton(name, object) {
      const definition = suppliedBean(asText(name), classType(asText(typeOf(object))), { source: 'singleton' });
      return void pending.note({ kind: 'register', name: definition.name, definition });
    },
  };
}

function noSuchBean(): never {
  throw new Thrown(NO_SUCH_BEAN);
}
