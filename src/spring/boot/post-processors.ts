import type { BeanDefinition } from '../definition/bean-definition';
import type { Registration } from '../registration/registration';
import { evaluatePostProcessor } from './evaluation/evaluate';

/** Factory post-processors that go through every definition, or scan, and leave the beans and their types as they are. */
const NEUTRAL = [
  'batch.core.configuration.annotation.LateBindingBeanFactoryPostProcessor',
  'beans.factory.config.PropertyResourceConfigurer',
  'boot.autoconfigure.AbstractDependsOnBeanFactoryPostProcessor',
  'boot.sql.init.dependency.DatabaseInitializationDependencyConfigurer$DependsOnDatabaseInitializationPostProcessor',
  'boot.web.servlet.ServletComponentRegisteringPostProcessor',
  'boot.web.server.servlet.context.ServletComponentRegisteringPostProcessor',
  'cloud.autoconfigure.RefreshAutoConfiguration$RefreshScopeBeanDefinitionEnhancer',
].map((name) => `org.springframework.${name}`);

/** Scopes that register themselves, and then rework the proxies of their beans. */
const SCOPES = [
  ['org.springframework.cloud.context.scope.refresh.RefreshScope', 'refresh'],
  ['org.springframework.cloud.context.scope.thread.ThreadScope', 'thread'],
  ['org.springframework.batch.core.scope.StepScope', 'step'],
  ['org.springframework.batch.core.scope.JobScope', 'job'],
] as const;

/** Does what a library's `BeanFactoryPostProcessor` does, and says whether that is known. */
export function runPostProcessor(definition: BeanDefinition, registration: Registration): boolean {
  const { hierarchy, classPath } = registration;
  const scope = SCOPES.find(([name]) => hierarchy.isA(definition.type, name))?.[1];
  if (scope) {
    registration.scopes.add(scope);
    return true;
  }
  const isOwn = definition.type.kind === 'class' && classPath.find(definition.type.name)?.origin === 'workspace';
  return (
    (!isOwn && NEUTRAL.some((name) => hierarchy.isA(definition.type, name))) ||
    evaluatePostProcessor(definition, registration)
  );
}
