import type { SpringVersion } from './versions';

const CONTEXT = 'org.springframework.context.annotation';
const FACTORY = 'org.springframework.beans.factory';

export const COMPONENT = 'org.springframework.stereotype.Component';
export const CONFIGURATION = `${CONTEXT}.Configuration`;
export const BEAN = `${CONTEXT}.Bean`;
export const COMPONENT_SCAN = `${CONTEXT}.ComponentScan`;
export const IMPORT = `${CONTEXT}.Import`;
export const IMPORT_RESOURCE = `${CONTEXT}.ImportResource`;
export const PROPERTY_SOURCE = `${CONTEXT}.PropertySource`;
export const CONDITION = `${CONTEXT}.Condition`;
export const CONDITIONAL = `${CONTEXT}.Conditional`;
export const PROFILE = `${CONTEXT}.Profile`;
export const PRIMARY = `${CONTEXT}.Primary`;
export const FALLBACK = `${CONTEXT}.Fallback`;
export const LAZY = `${CONTEXT}.Lazy`;
export const SCOPE = `${CONTEXT}.Scope`;
export const DEPENDS_ON = `${CONTEXT}.DependsOn`;
export const ROLE = `${CONTEXT}.Role`;
export const ORDER = 'org.springframework.core.annotation.Order';
export const AUTOWIRED = `${FACTORY}.annotation.Autowired`;
export const QUALIFIER = `${FACTORY}.annotation.Qualifier`;
export const VALUE = `${FACTORY}.annotation.Value`;
export const LOOKUP = `${FACTORY}.annotation.Lookup`;
export const FACTORY_BEAN = `${FACTORY}.FactoryBean`;
export const ASYNC = 'org.springframework.scheduling.annotation.Async';
export const INITIALIZER = 'org.springframework.context.ApplicationContextInitializer';
export const FACTORY_POST_PROCESSOR = `${FACTORY}.config.BeanFactoryPostProcessor`;
export const BEAN_POST_PROCESSOR = `${FACTORY}.config.BeanPostProcessor`;
export const RUNNERS = ['org.springframework.boot.ApplicationRunner', 'org.springframework.boot.CommandLineRunner'];
export const AUTO_CONFIGURATION_PACKAGES = 'org.springframework.boot.autoconfigure.AutoConfigurationPackages';
export const CONFIGURATION_PROPERTIES = 'org.springframework.boot.context.properties.ConfigurationProperties';

/** The `jakarta` and `javax` types that one version of Spring honours, for each purpose. */
export type StandardNames = Readonly<
  Record<
    'inject' | 'qualifier' | 'component' | 'provider' | 'resource' | 'priority' | 'postConstruct' | 'preDestroy',
    readonly string[]
  >
>;

export function standardNames(version: SpringVersion): StandardNames {
  const names = (name: string, legacy = false): string[] => [
    ...(version.jakartaAnnotations ? [`jakarta.${name}`] : []),
    ...(version.javaxAnnotations || legacy ? [`javax.${name}`] : []),
  ];
  const managedBean = version.managedBean ? names('annotation.ManagedBean', version.legacyJavaxComponents) : [];
  return {
    inject: names('inject.Inject', version.javaxInject),
    qualifier: names('inject.Qualifier', version.legacyJavaxQualifier),
    component: [...names('inject.Named', version.legacyJavaxComponents), ...managedBean],
    provider: names('inject.Provider'),
    resource: names('annotation.Resource', version.legacyJavaxResource),
    priority: names('annotation.Priority'),
    postConstruct: names('annotation.PostConstruct', version.javaxInject),
    preDestroy: names('annotation.PreDestroy', version.javaxInject),
  };
}
