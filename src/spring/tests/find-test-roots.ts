import type { MergedAnnotation } from '../../jvm/annotations/merged-annotation';
import { hasModifier, type ClassSummary } from '../../jvm/class-summary';
import { erasure, OBJECT } from '../../jvm/types/java-type';
import type { Root, RootScope } from '../roots/root';
import { TEST_CONTEXT, TestClass, workspaceOutlines } from './test-class';
import { configurationsOf, type TestConfiguration } from './test-configuration';

const CONFIGURING = ['BootstrapWith', 'ContextConfiguration', 'ContextHierarchy'].map(
  (name) => `${TEST_CONTEXT}.${name}`,
);
const RUNNERS = ['org.junit.jupiter.api.extension.ExtendWith', 'org.junit.runner.RunWith'];
const SPRING_RUNNER = /^org\.springframework\.test\.context\..*\.Spring(Extension|Runner|JUnit4ClassRunner)$/;
const DISABLED = ['org.junit.jupiter.api.Disabled', 'org.junit.Ignore'];
const NESTED = 'org.junit.jupiter.api.Nested';

/** A context, and the tests that use it. */
interface SharedContext {
  readonly name: string;
  readonly configuration: TestConfiguration;
  readonly parent?: SharedContext;
  readonly tests: TestClass[];
  /** Those and its descendants' tests, by name. */
  readonly sharedBy: string[];
}

/**
 * A context for each distinct configuration among a module's tests, each parent before its children. Undefined as soon
 * as there are more than `most`.
 */
export function findTestRoots(scope: RootScope, most = Infinity): Root[] | undefined {
  const contexts = new Map<string, SharedContext>();
  for (const test of springTests(scope)) {
    const configurations = configurationsOf(scope, test);
    let path = '';
    let context: SharedContext | undefined;
    for (const [level, configuration] of configurations.entries()) {
      const name = level === configurations.length - 1 ? test.type.name : `${test.type.name} (parent ${level + 1})`;
      path += configuration.key;
      context = contexts.get(path) ?? { name, configuration, parent: context, tests: [], sharedBy: [] };
      context.sharedBy.push(test.type.name);
      contexts.set(path, context);
    }
    context?.tests.push(test);
    if (contexts.size > most) return undefined;
  }
  const roots = new Map<SharedContext | undefined, Root>();
  const bases = basesOf([...contexts.values()].filter(({ parent }) => !parent));
  for (const context of contexts.values()) {
    const parent = roots.get(context.parent);
    const basis = parent ? undefined : bases.get(context.configuration.basisKey);
    roots.set(context, { ...rootOf(context), parent, basis });
  }
  return [...roots.values()];
}

/** For each `basisKey` that several contexts have, the first of them. */
function basesOf(contexts: readonly SharedContext[]): Map<string, Root> {
  const firsts = new Map<string, SharedContext>();
  const bases = new Map<string, Root>();
  for (const context of contexts) {
    const { basisKey } = context.configuration;
    const first = firsts.get(basisKey);
    if (!first) firsts.set(basisKey, context);
    else if (!bases.has(basisKey)) bases.set(basisKey, rootOf(first));
  }
  return bases;
}

function rootOf({ name, configuration, tests, sharedBy }: SharedContext): Root {
  return {
    ...configuration.root,
    name,
    sharedBy,
    instances: [...new Set(tests.filter(isInjected).flatMap(({ instances }) => instances))],
  };
}

/** A test that lists its own listeners may leave injection out. */
function isInjected(test: TestClass): boolean {
  const lists = test.all('TestExecutionListeners').map(({ annotation }) => annotation);
  return (
    lists.length === 0 ||
    lists.some((list) => list.constant('mergeMode') === 'MERGE_WITH_DEFAULTS') ||
    lists
      .flatMap((list) => list.classes('listeners'))
      .some((name) => name.endsWith('.DependencyInjectionTestExecutionListener'))
  );
}

/** The source set's test classes that run with a context, by name. */
function* springTests(scope: RootScope): Iterable<TestClass> {
  const { reflection, sources } = scope;
  const { classPath, annotations } = reflection;
  const family = new Set(configuredClasses(scope).flatMap((type) => [type, ...classPath.subtypesOf(type.name)]));
  for (const { members } of family) {
    for (const member of members.flatMap((name) => classPath.find(name) ?? [])) {
      if (member.annotations.some(({ type }) => type === NESTED || annotations.implied(type).has(NESTED)))
        family.add(member);
    }
  }
  const concrete = [...family]
    .filter((type) => type.container === sources.id && type.kind === 'class' && !hasModifier(type, 'abstract'))
    .sort((a, b) => (a.name < b.name ? -1 : 1));
  for (const type of concrete) {
    const test = new TestClass(reflection, type);
    const isDisabled = test.instances.some((each) => each.annotations.some((mark) => DISABLED.includes(mark.type)));
    if (isDisabled || runsWithoutSpring(test)) continue;
    if (classPath.subtypesOf(type.name).length === 0 || test.hasTestMethods()) yield test;
  }
}

/** A `@ContextConfiguration` that is left on a Mockito test starts nothing. */
function runsWithoutSpring({ declared, levels, reflection }: TestClass): boolean {
  const runners = declared.flatMap(({ annotation }) => (RUNNERS.includes(annotation.type) ? annotation.classes() : []));
  const mentionsSpring = ({ type }: MergedAnnotation): boolean => type.startsWith('org.springframework.');
  const mayUseSpring = (level: ClassSummary): boolean =>
    level.origin !== 'workspace' ||
    reflection.hierarchy.supertypes(level.name).unresolved !== undefined ||
    level.fields.some((field) => reflection.annotations.on(field).some(mentionsSpring)) ||
    level.fields.some(({ type }) => erasure(type).startsWith(TEST_CONTEXT));
  return (
    runners.length > 0 &&
    runners.every((name) => name.startsWith('org.mockito.')) &&
    !levels.some((level) => level.name !== OBJECT.name && mayUseSpring(level))
  );
}

function configuredClasses({ reflection: { classPath, annotations } }: RootScope): ClassSummary[] {
  const implies = (names: readonly string[], wanted: readonly string[]): boolean =>
    names.some((name) => wanted.some((each) => annotations.implied(name).has(each)));
  const hasSpringRunner = (type: ClassSummary): boolean =>
    annotations
      .on(type)
      .some((each) => RUNNERS.includes(each.type) && each.classes().some((name) => SPRING_RUNNER.test(name)));
  const configured = workspaceOutlines(classPath)
    .filter((outline) => outline.kind !== 'annotation' && implies(outline.annotations, CONFIGURING))
    .flatMap(({ name }) => classPath.find(name) ?? []);
  const run = ['SpringExtension', 'SpringRunner', 'SpringJUnit4ClassRunner'].flatMap((name) =>
    classPath.mentioning(name),
  );
  return [...configured, ...run.filter(hasSpringRunner)];
}
