import { classType } from '../../jvm/class-summary';
import { propertyMatches } from '../conditions/on-property';
import { suppliedBean } from '../definition/bean-definition';
import type { Registration } from '../registration/registration';

const BOOT = 'org.springframework.boot';
const CONTEXT_ID = `${BOOT}.context.ContextIdApplicationContextInitializer$ContextId`;

/** What `SpringApplication`, its listeners and its initialisers hand to the factory ready-made. */
export function registerApplicationSingletons(registration: Registration): void {
  const { environment } = registration;
  const supply = (name: string, type: string): void => {
    const registeredBy = { message: '`SpringApplication`' };
    registration.register(suppliedBean(name, classType(type), { source: 'singleton', registeredBy }));
  };
  const mayBeSet = (key: string): boolean => environment.property(key).kind !== 'absent';
  const bannerIs = (mode: string): boolean =>
    propertyMatches(environment, 'spring.main.banner-mode', mode, false).truth === true;

  supply(CONTEXT_ID, CONTEXT_ID);
  supply('autoConfigurationReport', `${BOOT}.autoconfigure.condition.ConditionEvaluationReport`);
  supply('springApplicationArguments', `${BOOT}.DefaultApplicationArguments`);
  // YAML reads an unquoted `off` as false.
  if (!bannerIs('off') && !bannerIs('false')) supply('springBootBanner', `${BOOT}.Banner`);
  supply('springBootLoggingSystem', `${BOOT}.logging.LoggingSystem`);
  if (['logging.file.name', 'logging.file.path'].some(mayBeSet)) supply('springBootLogFile', `${BOOT}.logging.LogFile`);
  supply('springBootLoggerGroups', `${BOOT}.logging.LoggerGroups`);
}
