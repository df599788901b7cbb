import { showAnnotation } from '../../jvm/annotations/merged-annotation';
import { startOfFile } from '../../model/location';
import type { PropertyOverride } from '../environment/environment';
import type { Root, RootScope } from '../roots/root';
import { applyOverrides } from './apply-overrides';
import { overrideKey, overridesIn, type BeanOverride } from './bean-overrides';
import { bootstrapOf } from './test-bootstrap';
import { untilNotInherited, type Declared, type TestClass } from './test-class';
import { customizationKey, customizerModels, type Customization } from './test-customizers';
import {
  activeProfiles,
  buildProperties,
  initializerProperties,
  systemProperties,
  testProperties,
  unknownConfigLocation,
} from './test-properties';
import { declaredSources, importingClasses, importsKey, sourceKey, withBootConfiguration } from './test-sources';
import { isExcluded, sliceFilters } from './type-excludes';

const CONFIG_DATA_INITIALIZER = 'org.springframework.boot.test.context.ConfigDataApplicationContextInitializer';
const SERVER_PORTS: PropertyOverride = {
  kind: 'unknown',
  keys: ['local.server.port', 'local.management.port', 'local.rsocket.server.port'],
  reason: 'the server chooses its port when the test runs',
};
/** `SpringBootContextLoader` sets it below the test's own properties. */
const NO_JMX: PropertyOverride = { kind: 'values', values: { 'spring.jmx.enabled': 'false' } };

/** Spring's `MergedContextConfiguration`. */
export interface TestConfiguration {
  /** Equal for tests that share a context. */
  readonly key: string;
  /** Equal for tests that differ at most in the beans that they override. */
  readonly basisKey: string;
  readonly root: Omit<Root, 'name' | 'parent'>;
}

/** The contexts of a test, from the top of its `@ContextHierarchy` down. Empty when it cannot be told what it loads. */
export function configurationsOf(scope: RootScope, test: TestClass): TestConfiguration[] {
  const configurations = hierarchyLevels(test).map((declarations) => configurationOf(scope, test, declarations));
  return configurations.every((each) => each !== undefined) ? configurations : [];
}

/** Levels that share a name are one, as are those of a test with no hierarchy. */
function hierarchyLevels(test: TestClass): Declared[][] {
  if (!test.nearest('ContextHierarchy')) return [test.inherited('ContextConfiguration', 'inheritLocations')];
  const levels = new Map<unknown, Declared[]>();
  for (const owner of test.levels.toReversed()) {
    const own = (name: string): Declared | undefined => test.all(name).find((declared) => declared.owner === owner);
    const single = own('ContextConfiguration')?.annotation;
    for (const annotation of own('ContextHierarchy')?.annotation.annotations() ?? (single ? [single] : [])) {
      const name = annotation.string('name') ?? annotation;
      levels.set(name, [{ annotation, owner }, ...(levels.get(name) ?? [])]);
    }
  }
  return [...levels.values()].map((level) => untilNotInherited(level, 'inheritLocations').reverse());
}

function configurationOf(
  scope: RootScope,
  test: TestClass,
  declarations: readonly Declared[],
): TestConfiguration | undefined {
  const { module } = scope;
  const { boot, web, runsServer, findsApplication, open } = bootstrapOf(test, declarations);
  const declared = declaredSources(test, declarations);
  const sources = findsApplication ? withBootConfiguration(test, declared) : declared;
  const importers = importingClasses(test);
  if (!sources || sources.length + importers.length === 0) return undefined;

  const listed = declarations.flatMap(({ annotation }) => annotation.classes('initializers'));
  const initializers = listed.filter((name) => name !== CONFIG_DATA_INITIALIZER);
  const customization = { test, importers, initializers, runsServer };
  const filters = sliceFilters(test);
  const settings = {
    boot,
    web,
    readsConfigFiles: initializers.length < listed.length,
    open: open ?? unknownConfigLocation(module),
    hasServer: runsServer,
    ...environmentOf(scope, customization, boot),
  };
  const slices = filters.map(({ className, slice }) => [className, slice && showAnnotation(slice.root.written)]);
  const overrides = overridesOf(test);
  const common = JSON.stringify([settings, sources.map(sourceKey), slices, customizationKey(customization)]);
  const imports = importers.map((importer) => importsKey(test.reflection, importer));
  return {
    key: common + JSON.stringify([imports, overrides.map(overrideKey).sort()]),
    basisKey: common + importers.map(({ name }) => name).join(),
    root: {
      ...settings,
      kind: 'test',
      location: test.type.location ?? startOfFile(module.dir),
      module,
      sourceSet: module.test,
      annotationConfig: true,
      sources: [...importers.map(({ name, location }) => ({ kind: 'class', name, location }) as const), ...sources],
      excludes: (type, registration) => isExcluded(registration, filters, type),
      models: customizerModels(customization),
      overrideBeans: (registration) => applyOverrides(registration, overrides),
    },
  };
}

function environmentOf(
  { module, reflection, files }: RootScope,
  { test, initializers, runsServer }: Customization,
  boot: boolean,
): Pick<Root, 'profiles' | 'overrides'> {
  const profiles = activeProfiles(test);
  const overrides = [
    ...initializers.map((name) => initializerProperties(reflection, name)),
    ...testProperties(test, { root: { boot: true, module }, classPath: reflection.classPath, files }),
    ...(boot ? [NO_JMX] : []),
    ...systemProperties(test),
    ...buildProperties(module, profiles !== undefined),
    ...(runsServer ? [SERVER_PORTS] : []),
  ];
  return { profiles, overrides };
}

function overridesOf({ reflection, instances, levels }: TestClass): BeanOverride[] {
  return levels.toReversed().flatMap((level) => {
    const instance = instances.find(({ name }) => reflection.hierarchy.isSubclass(name, level.name));
    return overridesIn(reflection, level, instance ?? level);
  });
}
