import type { MergedAnnotation } from '../../jvm/annotations/merged-annotation';
import type { ClassOutline } from '../../jvm/class-summary';
import type { Truth } from '../../model/truth';
import type { Reflection } from '../reflection';
import { COMPONENT, CONFIGURATION } from '../spring-names';
import type { Registration } from './registration';

/** Spring's `TypeFilter`. */
export type TypeFilter = (outline: ClassOutline) => Truth;

/** `@Component` at any depth, and the standard annotations where they are written directly. */
export function componentFilter({ annotations, standard }: Reflection): TypeFilter {
  return (outline) =>
    outline.annotations.some((name) => annotations.implied(name).has(COMPONENT) || standard.component.includes(name));
}

/** The filters that `@ComponentScan.Filter` annotations describe. Mirrors `TypeFilterUtils`. */
export function filtersOf(registration: Registration, filters: readonly MergedAnnotation[]): TypeFilter[] {
  return filters.flatMap((filter) => {
    if (filter.isUnknown('classes') || filter.isUnknown('pattern')) return [unknownFilter];
    const kind = filter.constant('type') ?? 'ANNOTATION';
    const expressions = kind === 'REGEX' || kind === 'ASPECTJ' ? filter.strings('pattern') : filter.classes('classes');
    return expressions.map((expression) => typeFilter(registration, kind, expression));
  });
}

/** `kind` is a `FilterType` constant; `expression` a class name or a pattern. */
export function typeFilter(registration: Registration, kind: string, expression: string): TypeFilter {
  switch (kind) {
    case 'ANNOTATION':
      return annotationFilter(registration, expression);
    case 'ASSIGNABLE_TYPE':
      return ({ name }) => registration.hierarchy.isSubclass(name, expression);
    case 'REGEX':
      return regexFilter(expression);
    case 'ASPECTJ':
      return aspectjFilter(expression);
    default:
      return customFilter(registration, expression);
  }
}

const unknownFilter: TypeFilter = () => 'unknown';

function annotationFilter({ annotations, classPath }: Registration, annotation: string): TypeFilter {
  const declaration = annotations.types.get(annotation);
  return (outline) => {
    if (!declaration) return outline.annotations.includes(annotation);
    if (outline.annotations.some((name) => annotations.implied(name).has(annotation))) return true;
    const type = declaration.inherited ? classPath.find(outline.name) : undefined;
    return type !== undefined && annotations.withInherited(type).some((each) => each.type === annotation);
  };
}

function regexFilter(pattern: string): TypeFilter {
  // A repeated group that repeats within could take for ever; Java's own syntax does not translate.
  if (/[+*]\)[+*{]|\\[pPQAZzh]|&&/.test(pattern)) return unknownFilter;
  try {
    const regex = new RegExp(`^(?:${pattern})$`);
    return ({ name }) => regex.test(name);
  } catch {
    return unknownFilter;
  }
}

/** Only plain name patterns, such as `com.shop..*Stub`. */
function aspectjFilter(pattern: string): TypeFilter {
  if (!/^[\w.*]+\.[\w*]+$/.test(pattern)) return unknownFilter;
  const parts = pattern.split('..').map((part) => part.replaceAll('.', '\\.').replace(/\*+/g, '[^.]*'));
  const regex = new RegExp(`^${parts.join('\\.(?:.*\\.)?')}$`);
  return ({ name }) => regex.test(name.replaceAll('$', '.'));
}

function customFilter(registration: Registration, className: string): TypeFilter {
  if (className === 'org.springframework.boot.autoconfigure.AutoConfigurationExcludeFilter') {
    return autoConfigurationFilter(registration);
  }
  if (className !== 'org.springframework.boot.context.TypeExcludeFilter') return unknownFilter;
  const { classPath } = registration;
  const { excludes } = registration.root;
  return ({ name }) => {
    const type = excludes && classPath.find(name);
    return type ? excludes(type, registration) : false;
  };
}

function autoConfigurationFilter(registration: Registration): TypeFilter {
  const { annotations } = registration;
  const has = (outline: ClassOutline, type: string): boolean =>
    outline.annotations.some((name) => annotations.implied(name).has(type));
  let listed: ReadonlySet<string> | undefined;
  return (outline) =>
    has(outline, CONFIGURATION) &&
    (has(outline, 'org.springframework.boot.autoconfigure.AutoConfiguration') ||
      (listed ??= new Set(registration.askModels((models) => models.autoConfigurations?.(registration)))).has(
        outline.name,
      ));
}
