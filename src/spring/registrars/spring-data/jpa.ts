import type { Need } from '../../definition/bean-definition';
import { registerOnce } from '../../registration/register-once';
import type { Registration } from '../../registration/registration';
import { QUALIFIER } from '../../spring-names';
import { uniqueName } from '../interface-scan';
import { springDataVersion } from '../library-versions';
import type { Reference } from './infrastructure';
import { DATA } from './stores';

const JPA = `${DATA}.jpa`;
const ORM = 'org.springframework.orm.jpa';
export const ENTITY_MANAGER_REGISTRAR = `${JPA}.repository.support.EntityManagerBeanDefinitionRegistrarPostProcessor`;

/** Mirrors `JpaRepositoryConfigExtension.registerBeansForRoot`, and returns a repository's need of its factory. */
export function registerJpaBeans(registration: Registration, factory: Reference): Need {
  const isNamed = springDataVersion(registration.version).namedEntityManagers;
  const shared = `jpaSharedEM_${factory.name}`;
  if (isNamed) {
    const needs: Need[] = [{ ...factory, timing: 'construction' }];
    const details = { autowireCandidate: false, infrastructure: true, needs, cause: factory.location };
    registerOnce(registration, shared, persistenceType(registration, 'EntityManager'), details);
  }
  if (!registration.version.entityManagerFromFactory) {
    registerOnce(registration, 'emBeanDefinitionRegistrarPostProcessor', ENTITY_MANAGER_REGISTRAR, { lazy: true });
  }
  registerMappingContext(registration);
  registerOnce(registration, 'jpaContext', `${JPA}.repository.support.DefaultJpaContext`, { lazy: true });
  for (const name of ['util.JpaMetamodelCacheCleanup', 'repository.support.JpaEvaluationContextExtension']) {
    registerOnce(registration, `${JPA}.${name}`, `${JPA}.${name}`);
  }
  return isNamed ? { member: 'entityManager', name: shared, timing: 'population' } : factory;
}

export function registerMappingContext(registration: Registration): void {
  registerOnce(registration, 'jpaMappingContext', `${JPA}.mapping.JpaMetamodelMappingContext`, { lazy: true });
}

/** An injectable `EntityManager` for each factory. Mirrors `EntityManagerBeanDefinitionRegistrarPostProcessor`. */
export function registerSharedEntityManagers(registration: Registration): void {
  const { registry, version } = registration;
  const types = [persistenceType(registration, 'EntityManagerFactory'), `${ORM}.AbstractEntityManagerFactoryBean`];
  const factories = new Set(types.flatMap((type) => registry.ofType(type)).map(({ definition }) => definition));
  for (const { name, primary, scope, uncertain } of factories) {
    const beanName = springDataVersion(version).namedEntityManagers
      ? `jpaSharedEM_AWC_${name}`
      : uniqueName(registration, `${ORM}.SharedEntityManagerCreator`);
    registerOnce(registration, beanName, persistenceType(registration, 'EntityManager'), {
      primary,
      scope,
      uncertain,
      lazy: true,
      qualifiers: [{ type: QUALIFIER, attributes: { value: name } }],
      needs: [{ member: 'entityManagerFactory', name, timing: 'construction' }],
    });
  }
}

function persistenceType({ version }: Registration, name: string): string {
  return `${version.jakartaAnnotations ? 'jakarta' : 'javax'}.persistence.${name}`;
}
