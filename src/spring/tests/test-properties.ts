import { sameValue, type MergedAnnotation } from '../../jvm/annotations/merged-annotation';
import type { Step } from '../../jvm/body';
import { shortName, type AnnotationValue, type ClassSummary, type Method } from '../../jvm/class-summary';
import type { Module } from '../../project/project';
import { ACTIVE_PROFILES } from '../environment/boot-profiles';
import type { PropertyOverride } from '../environment/environment';
import { parseProperties } from '../environment/properties-parser';
import { remembered, type Reflection } from '../reflection';
import { keyOf, keysSpeltBy, systemPropertiesIn, type CodeKey } from '../registration/code-properties';
import { reachOf } from '../registration/code-reach';
import { findResources, type ResourceLoader } from '../xml/resource-locations';
import {
  defaultPath,
  isSpringAnnotation,
  TEST_CONTEXT,
  isTestMethod,
  testLocation,
  untilNotInherited,
  type Declared,
  type TestClass,
} from './test-class';

/** The properties that a test's annotations set, highest first. */
export function testProperties(test: TestClass, loader: ResourceLoader): PropertyOverride[] {
  const sources = test.all('TestPropertySource');
  // Of those on one class the last wins; a subclass's win over its superclass's.
  const ranked = test.levels.flatMap((level) => sources.filter(({ owner }) => owner === level).reverse());
  const inline = untilNotInherited(ranked, 'inheritProperties').map(({ annotation }) => annotation);
  const bootTest = test.declared.find(({ annotation }) => isBootTestAnnotation(annotation))?.annotation;
  return [
    ...dynamicProperties(test),
    values(mappedProperties(test)),
    ...[...inline, ...(bootTest ? [bootTest] : [])].flatMap(inlineProperties),
    ...untilNotInherited(ranked, 'inheritLocations').flatMap((declared) => fileProperties(declared, loader)),
    values(entriesOf((bootTest?.strings('args') ?? []).flatMap((arg) => (arg.startsWith('--') ? arg.slice(2) : [])))),
  ];
}

/** The system properties that the build gives its tests. A test's own profiles replace the build's. */
export function buildProperties({ testProperties }: Module, hasProfiles: boolean): PropertyOverride[] {
  const entries = Object.entries(testProperties).filter(([key]) => !hasProfiles || key !== ACTIVE_PROFILES);
  const keys = entries.filter(([, value]) => value === null).map(([key]) => key);
  return [
    values(entries.flatMap(([key, value]) => (value === null ? [] : [[key, value] as const]))),
    { kind: 'unknown', keys, reason: 'the build sets it for tests, to a value that its files do not give' },
  ];
}

/**
 * The system properties that code may have set before the context starts. Tests share a JVM, so any class beside them
 * counts; only the test's own are taken to set keys that they do not name.
 */
export function systemProperties({ reflection, type, levels }: TestClass): PropertyOverride[] {
  const setters = systemPropertySetters(reflection, type.container);
  const reason = 'test code sets it as a system property';
  const keys = [...setters.values()].flat().filter((key) => key !== undefined);
  const isOpen = levels.some((level) => setters.get(level)?.includes(undefined));
  return [{ kind: 'unknown', keys, reason }, ...(isOpen ? [{ kind: 'unknown', reason } as const] : [])];
}

const systemPropertySetters = remembered(({ classPath }: Reflection, container: string) => {
  const types = new Set(['setProperty', 'getProperties'].flatMap((name) => classPath.mentioning(name)));
  const usesSystem = new Set(classPath.mentioning('System'));
  const setters = new Map<ClassSummary, CodeKey[]>();
  for (const type of [...types].filter((each) => each.container === container && usesSystem.has(each))) {
    const early = type.methods.filter((method) => !isTestMethod(method));
    const bodies = [
      classPath.staticInitializer(type),
      ...[...type.constructors, ...early].map((each) => classPath.body(type, each)),
    ];
    setters.set(
      type,
      bodies.flatMap((body) => (body ? systemPropertiesIn(body) : [])),
    );
  }
  return setters;
});

/** Why it is not known which config files the tests read. */
export function unknownConfigLocation({ testProperties }: Module): string | undefined {
  const key = Object.keys(testProperties).find(
    (each) => each.startsWith('spring.config.') && testProperties[each] === null,
  );
  return key && `the build sets \`${key}\` for tests, to a value that its files do not give`;
}

/** The `key=value` texts in an initialiser's code, which it is taken to apply above all other properties. */
export function initializerProperties(reflection: Reflection, className: string): PropertyOverride {
  const type = reflection.classPath.find(className);
  const keys = type?.origin === 'workspace' ? keysSpeltBy(reflection, type) : [];
  return { kind: 'unknown', keys, reason: `the initialiser \`${shortName(className)}\` may set it` };
}

/** With those of its superclasses; undefined when it activates none. */
export function activeProfiles(test: TestClass): string[] | undefined {
  const profiles = test
    .inherited('ActiveProfiles', 'inheritProfiles')
    .flatMap(({ annotation }) => annotation.strings('profiles').flatMap((text) => text.split(',')))
    .flatMap((name) => name.trim() || []);
  return profiles.length > 0 ? [...new Set(profiles)] : undefined;
}

/** `@SpringBootTest` or a slice: an annotation that names its bootstrapper. */
function isBootTestAnnotation({ declaration: { summary } }: MergedAnnotation): boolean {
  return (
    summary.origin !== 'workspace' && summary.annotations.some(({ type }) => type === `${TEST_CONTEXT}.BootstrapWith`)
  );
}

function values(entries: readonly (readonly [string, string])[]): PropertyOverride {
  return { kind: 'values', values: Object.fromEntries(entries) };
}

function entriesOf(texts: readonly string[]): [string, string][] {
  return texts.flatMap((text) => {
    const parsed = parseProperties('', text, 'java');
    return 'documents' in parsed ? parsed.documents.flat().map(({ key, value }): [string, string] => [key, value]) : [];
  });
}

function inlineProperties(annotation: MergedAnnotation): PropertyOverride[] {
  const reason = `a property of \`@${shortName(annotation.type)}\` is a constant that could not be followed`;
  const unknown: PropertyOverride[] = annotation.isUnknown('properties') ? [{ kind: 'unknown', reason }] : [];
  return [values(entriesOf(annotation.strings('properties'))), ...unknown];
}

function fileProperties({ annotation, owner }: Declared, loader: ResourceLoader): PropertyOverride[] {
  const written = annotation.strings('locations').map((location) => testLocation(location, owner));
  const isEmpty = annotation.items('locations').length + annotation.items('properties').length === 0;
  const hasFactory = annotation.classes('factory').some((name) => shortName(name) !== 'PropertySourceFactory');
  return (isEmpty ? [`classpath:${defaultPath(owner, '.properties')}`] : written).reverse().flatMap((location) => {
    const { found } = findResources(loader, location);
    if (found.length === 0 || hasFactory) return [{ kind: 'unknown', reason: `\`${location}\` cannot be read` }];
    return found.map(({ resource }): PropertyOverride => ({ kind: 'file', resource })).reverse();
  });
}

/** `@DynamicPropertySource` methods name their keys; only the running test has the values. */
function dynamicProperties({ levels, reflection }: TestClass): PropertyOverride[] {
  const isSource = (method: Method): boolean =>
    reflection.annotations.has(method, `${TEST_CONTEXT}.DynamicPropertySource`);
  return levels.flatMap((owner) =>
    owner.methods.filter(isSource).flatMap((method): PropertyOverride[] => {
      const body = reflection.classPath.body(owner, method);
      const uses = body?.steps.filter(usesParameter).map(addedKey) ?? [undefined];
      const reason = `\`${shortName(owner.name)}.${method.name}\` sets it when the test runs`;
      const isOpen = uses.includes(undefined);
      const ofHelpers = isOpen
        ? reachOf(reflection, owner).bodies.flatMap(({ steps }) => steps.filter(isOnRegistry).map(addedKey))
        : [];
      const keys = [...uses, ...ofHelpers].filter((key) => key !== undefined);
      return [{ kind: 'unknown', keys, reason }, ...(isOpen ? [{ kind: 'unknown', reason } as const] : [])];
    }),
  );
}

function usesParameter(step: Step): boolean {
  const operands =
    step.kind === 'assign' ? [step.value] : [...step.args, step.kind === 'call' ? step.receiver : undefined];
  return operands.some((value) => value?.kind === 'parameter');
}

function isOnRegistry(step: Step): boolean {
  return step.kind === 'call' && step.owner === `${TEST_CONTEXT}.DynamicPropertyRegistry`;
}

function addedKey(step: Step): string | undefined {
  return step.kind === 'call' && step.name === 'add' ? keyOf(step.args[0]) : undefined;
}

/** Attributes that stand for properties. Mirrors `AnnotationsPropertySource` and `OverrideAutoConfiguration`. */
function mappedProperties(test: TestClass): (readonly [string, string])[] {
  const mapped = test.declared.toReversed().flatMap(({ annotation }) => mappedAttributes(test, annotation));
  const switchedOff = test.nearest('OverrideAutoConfiguration')?.boolean('enabled') === false;
  return switchedOff ? [...mapped, ['spring.boot.enableautoconfiguration', 'false']] : mapped;
}

function mappedAttributes({ reflection }: TestClass, annotation: MergedAnnotation): [string, string][] {
  const mappingOn = (element: ClassSummary | Method): MergedAnnotation | undefined =>
    reflection.annotations
      .on(element)
      .find((each) => each.distance === 0 && isSpringAnnotation(each, 'PropertyMapping'));
  const { summary } = annotation.declaration;
  const shared = mappingOn(summary);
  return summary.methods.flatMap((attribute): [string, string][] => {
    const own = mappingOn(attribute);
    const skip = (own ?? shared)?.constant('skip') ?? 'YES';
    const value = annotation.value(attribute.name);
    const text = textOf(value);
    const isSkipped = skip === 'YES' || (skip === 'ON_DEFAULT_VALUE' && sameValue(value, attribute.defaultValue));
    if (isSkipped || text === undefined) return [];
    const name = own?.string() ?? attribute.name.replace(/(?<=.)[A-Z]/g, '-$&').toLowerCase();
    return [[shared?.string() ? `${shared.string()}.${name}` : name, text]];
  });
}

function textOf(value: AnnotationValue | undefined): string | undefined {
  if (typeof value !== 'object') return value === undefined ? undefined : String(value);
  return value.kind === 'enum' ? value.constant : undefined;
}
