import type { MergedAnnotation } from '../../jvm/annotations/merged-annotation';
import type { Value } from '../../jvm/body';
import type { ClassOutline, ClassSummary } from '../../jvm/class-summary';
import { InputError } from '../../model/host';
import { not, some, type Truth } from '../../model/truth';
import { remembered, type Reflection } from '../reflection';
import type { Registration } from '../registration/registration';
import { filtersOf, typeFilter, type TypeFilter } from '../registration/type-filter';
import { isTestMethod, type TestClass } from './test-class';

const CONTROLLER = 'org.springframework.stereotype.Controller';
const SPECIAL_STEREOTYPE = /^org\.springframework\..*(Controller|Advice|J\w+(Component|Mixin)|Endpoint)$/;
const TEST_MARKS = [
  'org.springframework.boot.test.context.TestComponent',
  'org.junit.jupiter.api.extension.ExtendWith',
  'org.junit.platform.commons.annotation.Testable',
  'org.junit.runner.RunWith',
  'org.testng.annotations.Test',
];

/** One of a test's `@TypeExcludeFilters`, with the annotation that configures it. */
export interface SliceFilter {
  readonly className: string;
  readonly slice?: MergedAnnotation;
}

export function sliceFilters(test: TestClass): SliceFilter[] {
  const filters = test.nearest('TypeExcludeFilters');
  return filters?.classes().map((className) => ({ className, slice: filters.parent })) ?? [];
}

/** Whether the application's scan leaves a class out in this test. */
export function isExcluded(registration: Registration, filters: readonly SliceFilter[], type: ClassSummary): Truth {
  return isTestCode(registration, type) || some(filters.map((filter) => excludedBySlice(registration, filter, type)));
}

/** Test components, tests, and what is nested in them. Mirrors `TestTypeExcludeFilter`. */
function isTestCode({ classPath, annotations }: Reflection, type: ClassSummary): boolean {
  const enclosing = new Set([type]);
  for (const each of enclosing) {
    if (TEST_MARKS.some((mark) => annotations.has(each, mark)) || each.methods.some(isTestMethod)) return true;
    const outer = each.outer === undefined ? undefined : classPath.find(each.outer);
    if (outer) enclosing.add(outer);
  }
  return false;
}

/** Mirrors `AnnotationCustomizableTypeExcludeFilter`. */
function excludedBySlice(registration: Registration, { className, slice }: SliceFilter, type: ClassSummary): Truth {
  const defaults = slice && defaultIncludes(registration, className);
  if (!slice || !defaults) return 'unknown';
  const outline: ClassOutline = {
    name: type.name,
    kind: type.kind,
    annotations: type.annotations.map((it) => it.type),
  };
  const matches = (filters: readonly TypeFilter[]): Truth => some(filters.map((filter) => filter(outline)));
  const written = (name: string): Truth => matches(filtersOf(registration, slice.annotations(name)));
  const components = slice.classes('value');
  // A slice that names its controllers takes no others.
  const kinds = [...defaults, ...listedIncludes(registration, slice.type)].filter(
    (name) => name !== CONTROLLER || components.length === 0,
  );
  const included = slice.boolean('useDefaultFilters') === false ? [] : [...kinds, ...components];
  const byDefault = included.flatMap((name) => [
    typeFilter(registration, 'ASSIGNABLE_TYPE', name),
    typeFilter(registration, 'ANNOTATION', name),
  ]);
  const isUnread = registration.classPath.find(className)?.origin === 'builtin';
  const unread = isUnread && mayBeOfASlice(registration, type) ? 'unknown' : false;
  return some([not(some([written('includeFilters'), matches(byDefault), unread])), written('excludeFilters')]);
}

/** Without its jar, a slice's list is not known. Each lists only libraries' supertypes and special stereotypes. */
function mayBeOfASlice({ hierarchy, classPath, annotations }: Reflection, type: ClassSummary): boolean {
  const { types, unresolved } = hierarchy.supertypes(type.name);
  const isLibrarys = (name: string): boolean =>
    !name.startsWith('java.') && classPath.find(name)?.origin !== 'workspace';
  return (
    unresolved !== undefined ||
    [...types.keys()].some(isLibrarys) ||
    annotations.on(type).some((each) => SPECIAL_STEREOTYPE.test(each.type))
  );
}

/** The classes that a slice's filter names in its code. Undefined for a filter of any other kind. */
const defaultIncludes = remembered(({ classPath, hierarchy }: Reflection, className: string): string[] | undefined => {
  const filter = classPath.find(className);
  const isStandard =
    filter &&
    hierarchy.superclasses(filter).some(({ name }) => name.endsWith('.AnnotationCustomizableTypeExcludeFilter'));
  if (!isStandard || filter.methods.some(({ name }) => /^(match|include|exclude|defaultInclude)$/.test(name)))
    return undefined;
  const getters = filter.methods.filter(({ name }) => /^get(Default|Known)Includes$/.test(name));
  return [classPath.staticInitializer(filter), ...getters.map((method) => classPath.body(filter, method))]
    .flatMap((body) => body?.steps ?? [])
    .flatMap((step) => (step.kind === 'assign' ? [step.value] : step.args))
    .flatMap(classNamesIn);
});

function classNamesIn(value: Value): string[] {
  if (value.kind === 'array') return value.items.flatMap(classNamesIn);
  if (value.kind === 'class') return [value.name];
  return value.kind === 'literal' && typeof value.value === 'string' ? [value.value] : [];
}

/** Since Boot 4 other modules add to a slice through `.includes` files. */
const listedIncludes = remembered(({ classPath }: Reflection, annotation: string): string[] =>
  classPath.resources(`META-INF/spring/${annotation}.includes`).flatMap((resource) => {
    try {
      return resource.text().replace(/#.*/g, '').match(/\S+/g) ?? [];
    } catch (error) {
      if (error instanceof InputError) return [];
      throw error;
    }
  }),
);
