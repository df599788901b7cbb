import { showAnnotation, type MergedAnnotation } from '../../jvm/annotations/merged-annotation';
import type { ClassPath } from '../../jvm/class-path';
import { hasModifier, packageOf, type ClassSummary } from '../../jvm/class-summary';
import type { Reflection } from '../reflection';
import type { RootSource } from '../roots/root';
import { COMPONENT_SCAN, CONFIGURATION, IMPORT } from '../spring-names';
import { defaultPath, testLocation, workspaceOutlines, type Declared, type TestClass } from './test-class';
import { inheritsDefaultConfiguration } from './test-versions';

const CONFIGURING = /^org\.springframework\.context\.annotation\./;
const BOOT_CONFIGURATION = 'org.springframework.boot.SpringBootConfiguration';
const TEST_CONFIGURATION = 'org.springframework.boot.test.context.TestConfiguration';

/** The classes and XML files of one context. `declarations` are its `@ContextConfiguration`s, the farthest first. */
export function declaredSources(test: TestClass, declarations: readonly Declared[]): RootSource[] {
  const { reflection } = test;
  const bootTest = test.nearest('SpringBootTest');
  const bootClasses = bootTest ? classSources(bootTest) : [];
  if (declarations.length === 0) {
    const levels = inheritsDefaultConfiguration(reflection) ? test.levels.toReversed() : [test.type];
    return bootClasses.length > 0 ? bootClasses : levels.flatMap((level) => defaultSources(reflection, level));
  }
  const sources = declarations.flatMap(({ annotation, owner }) => {
    const written = [...bootClasses, ...classSources(annotation), ...xmlSources(annotation, owner)];
    return written.length > 0 ? written : defaultSources(reflection, owner);
  });
  return [...new Map(sources.map((source) => [sourceKey(source), source])).values()];
}

/**
 * Boot adds the nearest `@SpringBootConfiguration` to sources that are only test configuration. Undefined when it
 * would find none, or several.
 */
export function withBootConfiguration(test: TestClass, sources: readonly RootSource[]): RootSource[] | undefined {
  const { classPath, annotations } = test.reflection;
  const isTestConfiguration = (source: RootSource): boolean => {
    const type = source.kind === 'class' ? classPath.find(source.name) : undefined;
    return type !== undefined && annotations.withInherited(type).some((each) => each.type === TEST_CONFIGURATION);
  };
  if (!sources.every(isTestConfiguration)) return [...sources];
  for (let name = packageOf(test.type.name); name !== ''; name = packageOf(name)) {
    const [found, ...others] = bootConfigurationsIn(test.reflection, name);
    if (found) return others.length > 0 ? undefined : [{ kind: 'class', name: found }, ...sources];
  }
  return undefined;
}

/** The classes that Boot's `ImportsContextCustomizer` parses as configuration, though they become no beans. */
export function importingClasses({ reflection, instances }: TestClass): ClassSummary[] {
  const { classPath, hierarchy, annotations } = reflection;
  if (classPath.isPresent(TEST_CONFIGURATION) === false) return [];
  return instances.flatMap(
    (instance) => hierarchy.superclasses(instance).find((type) => annotations.has(type, IMPORT)) ?? [],
  );
}

/** Equal for importing classes that configure a context alike. */
export function importsKey({ annotations, hierarchy }: Reflection, importer: ClassSummary): unknown[] {
  const configures = (type: string): boolean => [...annotations.implied(type)].some((name) => CONFIGURING.test(name));
  return hierarchy.superclasses(importer).flatMap((type) => [
    ...annotations
      .on(type)
      .filter((each) => each.distance === 0 && configures(each.type))
      .map(({ written }) => showAnnotation(written)),
    ...(annotations.has(type, COMPONENT_SCAN) ? [type.name] : []),
  ]);
}

export function sourceKey(source: RootSource): string {
  if (source.kind === 'class') return source.name;
  return source.kind === 'xml' ? source.resource : source.packageName;
}

const bootConfigurations = new WeakMap<ClassPath, readonly string[]>();

/** In the package itself, not below it. */
function bootConfigurationsIn({ classPath, annotations }: Reflection, packageName: string): string[] {
  const all =
    bootConfigurations.get(classPath) ??
    workspaceOutlines(classPath)
      .filter(({ kind }) => kind === 'class')
      .filter((outline) => outline.annotations.some((name) => annotations.implied(name).has(BOOT_CONFIGURATION)))
      .map(({ name }) => name);
  bootConfigurations.set(classPath, all);
  return all.filter((name) => packageOf(name) === packageName);
}

function classSources(annotation: MergedAnnotation): RootSource[] {
  return annotation.classes('classes').map((name) => ({ kind: 'class', name, location: annotation.location }));
}

function xmlSources(annotation: MergedAnnotation, owner: ClassSummary): RootSource[] {
  const locations = annotation.locations('locations');
  return annotation.strings('locations').map((written, index) => ({
    kind: 'xml',
    resource: testLocation(written, owner),
    location: locations[index] ?? annotation.location,
  }));
}

/** `Name-context.xml`, and the static nested configuration classes. */
function defaultSources({ classPath, annotations }: Reflection, owner: ClassSummary): RootSource[] {
  const path = defaultPath(owner, '-context.xml');
  const nested = owner.members
    .flatMap((name) => classPath.find(name) ?? [])
    .filter((type) => hasModifier(type, 'static') && !hasModifier(type, 'private') && !hasModifier(type, 'final'))
    .filter((type) => annotations.has(type, CONFIGURATION));
  return [
    ...nested.map(({ name, location }): RootSource => ({ kind: 'class', name, location })),
    ...(classPath.resources(path).length > 0 ? [{ kind: 'xml', resource: `classpath:${path}` } as const] : []),
  ];
}
