import { classType, type JavaType } from '../../../jvm/class-summary';
import type { ClassValue } from '../../../jvm/classfile/evaluation/values';
import {
  Abandoned,
  asBoolean,
  asClassName,
  asNumber,
  asText,
  Facade,
  Inert,
  named,
  UNKNOWN,
  type FacadeMethod,
  type JavaValue,
} from '../../../jvm/classfile/evaluation/values';
import { erasure } from '../../../jvm/types/java-type';
import { suppliedBean, type BeanDefinition } from '../../definition/bean-definition';
import type { Registration } from '../../registration/registration';
import { FACTORY_BEAN } from '../../spring-names';
import { classMetadata, metadataFacade } from './metadata';
import type { Scene } from './scene';
import { TypeValue, typeOfValue } from './type-value';

export const ROOT_DEFINITION = 'org.springframework.beans.factory.support.RootBeanDefinition';

/** The class of a registered definition, by its source. */
const CLASSES: Readonly<Record<string, string>> = {
  ...named('root import', 'org.springframework.beans.factory.annotation.AnnotatedGenericBeanDefinition'),
  scan: 'org.springframework.context.annotation.ScannedGenericBeanDefinition',
  method:
    'org.springframework.context.annotation.ConfigurationClassBeanDefinitionReader$ConfigurationClassBeanDefinition',
};

/** Setters that have no bearing on which bean goes where. */
const IMMATERIAL =
  'setSource setSynthetic setDescription setResourceDescription setResource setDependsOn setInitMethodName setDestroyMethodName ' +
  'setEnforceInitMethod setEnforceDestroyMethod setDependencyCheck setOriginatingBeanDefinition setLenientConstructorResolution validate';

type Settings = Partial<
  Pick<
    BeanDefinition,
    | 'type'
    | 'productType'
    | 'scope'
    | 'lazy'
    | 'primary'
    | 'fallback'
    | 'autowireCandidate'
    | 'defaultCandidate'
    | 'infrastructure'
  >
>;

/** What code has said about a definition so far. */
class Description {
  settings: Settings = {};
  targetType?: JavaType;
  factoryMethod?: string;
  factoryBean?: string;
  isAbstract = false;
  /** Code hands it arguments or properties, or makes it. */
  isWired = false;
}

/** A `BeanDefinition` in the hands of a library's code: a new one, or one that is registered already. */
export class Draft extends Facade {
  constructor(
    type: string,
    private readonly description: Description,
    scene: Scene,
    readonly existing?: BeanDefinition,
  ) {
    super(
      type,
      [
        () => getters(description, scene, existing),
        () => (existing ? origins(scene, existing) : {}),
        () => setters(description),
      ],
      true,
    );
  }

  static create(type: string, scene: Scene): Draft {
    return new Draft(type, new Description(), scene);
  }

  static of(existing: BeanDefinition, scene: Scene): Draft {
    return new Draft(CLASSES[existing.source] ?? ROOT_DEFINITION, new Description(), scene, existing);
  }

  get changes(): Settings {
    return this.description.settings;
  }

  /** The description of a new definition that starts as this one. */
  copy(): Description {
    const { existing, description } = this;
    const { type, productType, scope = 'singleton', lazy, primary, autowireCandidate, infrastructure } = existing ?? {};
    const inherited = { type, productType, scope, lazy, primary, autowireCandidate, infrastructure };
    return { ...description, settings: { ...inherited, ...description.settings }, isWired: true };
  }

  /** Undefined for an abstract one. `typeOfBean` tells the class of a factory bean. */
  finish(
    name: string,
    { classPath, hierarchy }: Registration,
    typeOfBean: (name: string) => JavaType | undefined,
  ): BeanDefinition | undefined {
    const { settings, targetType, factoryMethod, factoryBean, isAbstract, isWired } = this.description;
    if (this.existing) return { ...this.existing, ...settings, name, aliases: [] };
    if (isAbstract) return undefined;
    const factory = factoryBean === undefined ? settings.type : typeOfBean(factoryBean);
    const methods =
      factoryMethod && factory ? hierarchy.ancestry(erasure(factory)).flatMap((each) => each.methods) : [];
    const made = factoryMethod ? methods.find((method) => method.name === factoryMethod)?.returnType : settings.type;
    const type = (made && hierarchy.isA(made, FACTORY_BEAN) ? made : targetType) ?? made;
    if (!type || type.kind === 'variable' || erasure(type) === 'java.lang.Object')
      throw new Abandoned('it registers a bean of unknown type');
    const summary = classPath.find(erasure(type));
    return suppliedBean(name, type, {
      ...settings,
      type,
      ...(!isWired && !factoryMethod && { instantiation: { kind: 'constructor' } }),
      ...(summary?.origin === 'workspace' && { origin: 'workspace', location: summary.location }),
    });
  }
}

function setters(description: Description): Record<string, FacadeMethod> {
  const set = (settings: Settings): undefined => void Object.assign(description.settings, settings);
  const describe = (changes: Partial<Description>): undefined => void Object.assign(description, changes);
  const wire = (): undefined => describe({ isWired: true });
  return {
    '<init>'(first, second) {
      if (first instanceof Draft) return describe(first.copy());
      if (first !== undefined && first !== null) set({ type: typeOfValue(first) });
      return second === undefined ? undefined : wire();
    },
    ...named('setBeanClass setBeanClassName', (type?: JavaValue) =>
      type === null ? undefined : set({ type: classType(asClassName(type)) }),
    ),
    setTargetType: (type) => describe({ targetType: typeOfValue(type) }),
    ...named('setFactoryMethodName setUniqueFactoryMethodName setNonUniqueFactoryMethodName', (name?: JavaValue) =>
      describe({ factoryMethod: name === null ? undefined : asText(name) }),
    ),
    setFactoryBeanName: (name) => describe({ factoryBean: asText(name) }),
    setAbstract: (value) => describe({ isAbstract: asBoolean(value) }),
    setScope: (scope) => set({ scope: asText(scope) || 'singleton' }),
    setLazyInit: (value) => set({ lazy: asBoolean(value) }),
    setPrimary: (value) => set({ primary: asBoolean(value) }),
    setFallback: (value) => set({ fallback: asBoolean(value) }),
    setAutowireCandidate: (value) => set({ autowireCandidate: asBoolean(value) }),
    setDefaultCandidate: (value) => set({ defaultCandidate: asBoolean(value) }),
    setRole: (role) => set({ infrastructure: asNumber(role) > 0 }),
    setAttribute: (name, value) =>
      name === 'factoryBeanObjectType' ? set({ productType: typeOfValue(value) }) : undefined,
    ...named('setInstanceSupplier setAutowireMode setPropertyValues setConstructorArgumentValues', wire),
    ...named(
      'getPropertyValues getConstructorArgumentValues',
      () => wire() ?? new Inert('org.springframework.beans.MutablePropertyValues'),
    ),
    ...named(IMMATERIAL, () => undefined),
  };
}

function getters(
  description: Description,
  { machine }: Scene,
  existing: BeanDefinition | undefined,
): Record<string, FacadeMethod> {
  const now = (): Settings => ({ ...existing, ...description.settings });
  const method = existing?.instantiation.kind === 'method' ? existing.instantiation : undefined;
  const beanClass = (): ClassValue | null => {
    const { type } = method ? description.settings : now();
    return type ? machine.classValue(erasure(type)) : null;
  };
  return {
    getBeanClass: beanClass,
    getBeanClassName: () => beanClass()?.name,
    hasBeanClass: () => beanClass() !== null,
    getResolvableType() {
      const type = description.targetType ?? now().type;
      return type ? new TypeValue(machine, type) : UNKNOWN;
    },
    getFactoryMethodName: () => description.factoryMethod ?? method?.overloads[0]?.method.name,
    getFactoryBeanName: () => description.factoryBean ?? method?.factoryBean,
    getScope: () => now().scope ?? '',
    getRole: () => (now().infrastructure ? 2 : 0),
    isSingleton: () => (now().scope ?? 'singleton') === 'singleton',
    isAbstract: () => description.isAbstract,
    isPrimary: () => now().primary === true,
    isLazyInit: () => now().lazy === true,
    isAutowireCandidate: () => now().autowireCandidate !== false,
    isDefaultCandidate: () => now().defaultCandidate !== false,
    ...named('getParentName getDependsOn getSource getOriginatingBeanDefinition', () => null),
  };
}

/** What an `AnnotatedBeanDefinition` tells of where it was declared. */
function origins(scene: Scene, { instantiation, type }: BeanDefinition): Record<string, FacadeMethod> {
  const { classPath, annotations } = scene.reflection;
  const factory = instantiation.kind === 'method' ? instantiation : undefined;
  const declared = factory?.overloads[0];
  return {
    getFactoryMethodMetadata: () =>
      declared && metadataFacade(scene, { ...declared, annotations: annotations.on(declared.method) }),
    getMetadata() {
      const owner = factory?.factoryClass ?? classPath.find(erasure(type));
      return owner ? classMetadata(scene, owner) : UNKNOWN;
    },
  };
}
