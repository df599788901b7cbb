import { shortName, type ClassSummary } from '../../jvm/class-summary';
import { propertyMatches } from '../conditions/on-property';
import { isInWorkspace, isSpringsOwn } from '../reflection';
import { doubtPropertiesOf } from '../registration/code-properties';
import { bodiesOf, namedIn } from '../registration/code-reach';
import { noteEarlyHook } from '../registration/early-hooks';
import { hasEffect } from '../registration/factory-methods';
import type { Registration } from '../registration/registration';
import { INITIALIZER } from '../spring-names';
import { addDevToolsDefaults } from './dev-tools';
import { evaluateInitializer } from './evaluation/evaluate';
import { addExtraProperties } from './extra-properties';
import { classNames, factories } from './listings';

const ENVIRONMENT_POST_PROCESSORS = [
  'org.springframework.boot.env.EnvironmentPostProcessor',
  'org.springframework.boot.EnvironmentPostProcessor',
];

/** What Boot's own hooks do is in the environment and among the application's singletons already. */
const BOOTS_OWN = /^org\.springframework\.boot\.(?!devtools\.restart\.)/;

const LISTENERS = [
  'org.springframework.context.ApplicationListener',
  'org.springframework.boot.SpringApplicationRunListener',
  'org.springframework.boot.BootstrapRegistryInitializer',
  'org.springframework.boot.bootstrap.BootstrapRegistryInitializer',
];
/** Each is handed the application or the bootstrap context, or makes the context. Only the workspace's are read for that. */
const OTHER_HOOKS = [
  ...ENVIRONMENT_POST_PROCESSORS,
  'org.springframework.boot.ApplicationContextFactory',
  'org.springframework.boot.context.config.ConfigDataLocationResolver',
  'org.springframework.boot.context.config.ConfigDataLoader',
];
/** Before Boot had this, the bootstrap context was on by default. */
const CONFIG_DATA = 'org.springframework.boot.context.config.ConfigData';
const BOOTSTRAP = 'org.springframework.cloud.bootstrap';

/** The classes in `spring.factories` that `SpringApplication` runs before it loads any definition. */
export function runStartUpHooks(registration: Registration): void {
  addExtraProperties(registration);
  addDevToolsDefaults(registration);
  for (const type of hooks(registration, ENVIRONMENT_POST_PROCESSORS)) doubtPropertiesOf(registration, type, true);
  noteListeners(registration);
  noteOtherHooks(registration);
  noteBootstrapContext(registration);
  for (const type of hooks(registration, [INITIALIZER], 'context.initializer.classes')) {
    const description = `the initialiser \`${shortName(type.name)}\``;
    const { location } = type;
    const isEvaluated = registration.within({ registeredBy: { message: description, location } }, () =>
      evaluateInitializer(type, registration),
    );
    if (!isEvaluated) noteEarlyHook(registration, 'initialiser', type);
  }
}

function hooks(registration: Registration, keys: readonly string[], property?: string): ClassSummary[] {
  const configured = property === undefined ? [] : registration.environment.list(property);
  return [
    ...classNames(keys.flatMap((key) => factories(registration, key))),
    ...(configured === 'unknown' ? [] : configured),
  ]
    .filter((name) => !BOOTS_OWN.test(name) || isInWorkspace(registration, name))
    .flatMap((name) => registration.classPath.find(name) ?? []);
}

/** A library's listener is read only as far as its own class, unless that changes the application. What Spring's do to properties is modelled elsewhere. */
function noteListeners(registration: Registration): void {
  for (const type of hooks(registration, LISTENERS, 'context.listener.classes').filter(
    ({ name, origin }) => origin === 'workspace' || !name.startsWith('org.springframework.boot.'),
  )) {
    const description = `the listener \`${shortName(type.name)}\``;
    if (!isSpringsOwn(type)) doubtPropertiesOf(registration, type);
    const own = type.origin === 'workspace' ? undefined : namedIn(registration, bodiesOf(registration, type));
    if (!own || (!isSpringsOwn(type) && hasEffect(own, 'changes-application')))
      registration.opaque.add({ description, type, location: type.location, isEarly: true });
    else if (own.calls.has('registerSingleton') || own.calls.has('registerBeanDefinition'))
      registration.opaque.add({ description, classes: [...own.classes].filter((name) => !name.startsWith('java.')) });
  }
}

function noteOtherHooks(registration: Registration): void {
  const listed = OTHER_HOOKS.flatMap((key) => factories(registration, key)).filter(({ resource }) => resource.file);
  for (const type of classNames(listed).flatMap((name) => registration.classPath.find(name) ?? [])) {
    const { name, origin, location } = type;
    if (origin === 'workspace')
      registration.opaque.add({ description: `the code of \`${shortName(name)}\``, type, location, isEarly: true });
  }
}

/** Spring Cloud can start a parent context from the classes that are listed for it. */
function noteBootstrapContext(registration: Registration): void {
  const { classPath, environment, opaque } = registration;
  const classes = classNames(factories(registration, `${BOOTSTRAP}.BootstrapConfiguration`));
  if (classes.length === 0) return;
  const isAskedFor = ['spring.cloud.bootstrap.enabled', 'spring.config.use-legacy-processing'].some(
    (key) => propertyMatches(environment, key, 'true', false).truth === true,
  );
  const isOn =
    isAskedFor || classPath.isPresent(`${BOOTSTRAP}.marker.Marker`) !== false || !classPath.isPresent(CONFIG_DATA);
  if (isOn) opaque.add({ description: "Spring Cloud's bootstrap context", classes });
}
