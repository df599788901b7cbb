import { classType, type JavaType } from '../../jvm/class-summary';
import { erasure, OBJECT } from '../../jvm/types/java-type';
import type { Reflection } from '../reflection';
import { FACTORY_BEAN } from '../spring-names';
import type { BeanDefinition } from './bean-definition';

export function isFactoryBean({ hierarchy }: Reflection, definition: BeanDefinition): boolean {
  return definition.productType !== undefined || hierarchy.isA(definition.type, FACTORY_BEAN);
}

/** Mirrors `getTypeForFactoryBean`. Undefined when only the running factory could tell. */
export function productOf(reflection: Reflection, definition: BeanDefinition): JavaType | undefined {
  if (definition.productType) return definition.productType;
  const argument = reflection.hierarchy.asSuper(definition.type, FACTORY_BEAN)?.args[0];
  const declared = argument?.kind === 'wildcard' ? argument.upper : argument;
  const known = declared && erasure(declared) !== OBJECT.name ? declared : undefined;
  if (known && definition.instantiation.kind === 'method') return known;
  const told = objectTypeOf(reflection, definition.type);
  if (told === null) return undefined;
  return told && !(known && erasure(known) === told) ? classType(told) : known;
}

/** Whether a factory that Spring makes to ask for its type may answer otherwise than it is declared. */
export function mayTellAnotherType(reflection: Reflection, definition: BeanDefinition): boolean {
  return (
    isAskedForItsType(definition) &&
    isFactoryBean(reflection, definition) &&
    objectTypeOf(reflection, definition.type) === undefined
  );
}

/** Whether Spring constructs this factory bean of the workspace to learn what it makes. */
export function isAskedForItsType({ origin, instantiation, productType }: BeanDefinition): boolean {
  return origin === 'workspace' && instantiation.kind === 'constructor' && !productType;
}

/** What a `SmartFactoryBean` of Spring's own offers besides its main product. */
export function furtherProductsOf({ hierarchy, version }: Reflection, { type }: BeanDefinition): JavaType[] {
  const isJpa =
    version.entityManagerFromFactory &&
    hierarchy.isA(type, 'org.springframework.orm.jpa.AbstractEntityManagerFactoryBean');
  return isJpa ? [classType('jakarta.persistence.EntityManager')] : [];
}

/** The class that `getObjectType()` returns, where it is a plain literal or `null`. */
export function objectTypeOf({ classPath, hierarchy }: Reflection, factory: JavaType): string | null | undefined {
  const type = classPath.find(erasure(factory));
  for (const owner of type ? hierarchy.superclasses(type) : []) {
    const method = owner.methods.find(({ name, parameters }) => name === 'getObjectType' && parameters.length === 0);
    if (!method) continue;
    const [value, ...others] = classPath.body(owner, method)?.returns ?? [];
    if (others.length > 0) return undefined;
    return value?.kind === 'class' ? value.name : value?.kind === 'literal' ? null : undefined;
  }
  return undefined;
}
