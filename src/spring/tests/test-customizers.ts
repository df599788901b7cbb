import { classType, shortName, type ClassSummary } from '../../jvm/class-summary';
import { erasure } from '../../jvm/types/java-type';
import { factories } from '../boot/listings';
import { suppliedBean } from '../definition/bean-definition';
import type { CodeModels } from '../registration/code-model';
import { doubtPropertiesOf, keysSpeltBy } from '../registration/code-properties';
import type { Registration } from '../registration/registration';
import { TEST_CONTEXT, type TestClass } from './test-class';
import { exportsAskedFor, turnExportsOff } from './test-observability';
import { suppliesTestClients } from './test-versions';

const SPRING_ITSELF = /^org\.springframework\.(test|boot)\./;
const SERVICE_CONNECTION = 'org.springframework.boot.testcontainers.service.connection.ServiceConnection';
const CLIENTS = [
  'org.springframework.boot.test.web.client.TestRestTemplate',
  'org.springframework.test.web.reactive.server.WebTestClient',
  'org.springframework.graphql.test.tester.HttpGraphQlTester',
];

/** What a test does to its context besides naming sources and properties, and overriding beans. */
export interface Customization {
  readonly test: TestClass;
  readonly importers: readonly ClassSummary[];
  readonly initializers: readonly string[];
  readonly runsServer: boolean;
}

/** Stands in for the `ContextCustomizer`s of Spring and Boot. */
export function customizerModels({ test, importers, initializers, runsServer }: Customization): CodeModels {
  return {
    start(registration) {
      if (registration.parent) registration.environment.merge(registration.parent.environment);
      for (const name of initializers) noteCode(registration, `the initialiser \`${shortName(name)}\``, name);
      for (const name of ownListeners(test)) noteCode(registration, `the listener \`${shortName(name)}\``, name);
      noteForeignCustomizers(registration, test);
      turnExportsOff(registration, test);
      if (recordsEvents(test)) registration.resolvableTypes.add(`${TEST_CONTEXT}.event.ApplicationEvents`);
      if (hasServiceConnections(test)) registration.opaque.add({ description: 'a `@ServiceConnection`' });
    },

    finish(registration) {
      const { registry, environment } = registration;
      for (const { name, type, source } of registry.all()) {
        if (source === 'root' && importers.some((importer) => importer.name === erasure(type))) registry.remove(name);
      }
      if (runsServer && suppliesTestClients(registration)) registerClients(registration);
      const [registrar] = registry
        .ofType(`${TEST_CONTEXT}.DynamicPropertyRegistrar`)
        .filter(({ definition }) => definition.origin === 'workspace');
      if (registrar) environment.addUnknownSource(`the bean \`${registrar.name}\` sets properties when the test runs`);
    },
  };
}

/** Equal for tests that customise their contexts alike, whatever they import and whichever beans they override. */
export function customizationKey({ test, initializers, runsServer }: Customization): unknown[] {
  return [
    initializers,
    runsServer,
    hasServiceConnections(test),
    recordsEvents(test),
    ownListeners(test),
    exportsAskedFor(test),
    [...customizingLibraries(test)].sort(),
  ];
}

/** The other libraries whose annotations the test carries, and that list factories of any kind. */
function customizingLibraries({ declared, reflection }: TestClass): Set<string> {
  const listing = new Set(
    reflection.classPath.resources('META-INF/spring.factories').map(({ container }) => container),
  );
  const foreign = declared.filter(({ annotation }) => !SPRING_ITSELF.test(annotation.type));
  return new Set(
    foreign.map(({ annotation }) => annotation.declaration.summary.container).filter((id) => listing.has(id)),
  );
}

function ownListeners(test: TestClass): string[] {
  return test
    .all('TestExecutionListeners')
    .flatMap(({ annotation }) => annotation.classes('listeners'))
    .filter((name) => test.reflection.classPath.find(name)?.origin === 'workspace');
}

function recordsEvents(test: TestClass): boolean {
  return test.nearest('RecordApplicationEvents') !== undefined;
}

function hasServiceConnections({ levels }: TestClass): boolean {
  return levels.some(({ fields }) =>
    fields.some((field) => field.annotations.some(({ type }) => type === SERVICE_CONNECTION)),
  );
}

/** Another library's factory is taken to act only on tests that carry one of that library's annotations. */
function noteForeignCustomizers(registration: Registration, test: TestClass): void {
  const libraries = customizingLibraries(test);
  for (const { className, resource } of factories(registration, `${TEST_CONTEXT}.ContextCustomizerFactory`)) {
    if (SPRING_ITSELF.test(className) || (resource.file === undefined && !libraries.has(resource.container))) continue;
    const description = `the context customiser \`${shortName(className)}\``;
    noteCode(registration, description, className);
    // One that starts a server publishes its address, from wherever in its library that is known.
    const type = registration.classPath.find(className);
    const keys = type?.origin === 'library' ? keysSpeltBy(registration, type) : [];
    if (keys.length > 0) registration.environment.addUnknownSource(`${description} may set it`, keys);
  }
}

function noteCode(registration: Registration, description: string, className: string): void {
  const { opaque, environment, classPath } = registration;
  const type = classPath.find(className);
  opaque.add({ description, type, location: type?.location });
  if (type && type.origin !== 'builtin') doubtPropertiesOf(registration, type);
  else environment.addUnknownSource(`${description} may set it`);
}

function registerClients({ registry, classPath }: Registration): void {
  const isReactive = classPath.isPresent('org.springframework.web.reactive.function.client.WebClient');
  for (const name of isReactive ? CLIENTS : CLIENTS.slice(0, 1)) {
    if (!classPath.isPresent(name) || registry.ofType(name).length > 0) continue;
    registry.put(
      suppliedBean(name, classType(name), { registeredBy: { message: '`@SpringBootTest`, for its server' } }),
    );
  }
}
