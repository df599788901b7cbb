import { hasModifier, Modifier, type Annotation, type ClassSummary, type Field } from '../../class-summary';
import { ACCESS, type Members } from '../link/members';
import type { SourceClass } from '../link/source-class';
import type { AnnotationSyntax } from '../syntax/syntax';
import { generateAccessors } from './accessors';
import { generateConstructors } from './constructors';
import { accessOf, isCopied, lombokAnnotation, type LombokClass } from './lombok-class';
import { isSet, type LombokConfig } from './lombok-config';

/** Adds what Lombok would generate, as far as a container can notice: modifiers of fields, constructors and accessors. */
export function applyLombok(
  source: SourceClass,
  annotations: readonly Annotation[],
  declared: Members,
  readConfig: () => LombokConfig,
): Members {
  if (source.kind !== 'class' && source.kind !== 'enum') return declared;
  const type: LombokClass = { source, annotations, config: readConfig() };
  const fields = declared.fields.map((field) => withFieldDefaults(type, field));
  const isLombok = (annotation: Annotation): boolean => annotation.type.startsWith('lombok.');
  const elements = [type, ...fields, ...declared.constructors.map(({ method }) => method)];
  if (!elements.some((element) => element.annotations.some(isLombok))) return { ...declared, fields };

  const { constructors, factories } = generateConstructors(type, { ...declared, fields });
  return {
    fields,
    constructors: [...declared.constructors, ...constructors],
    generated: [...generateAccessors(type, fields), ...factories],
  };
}

/** Whether a method that it generates may have an annotation. It tells without linking the fields. */
export function mayAnnotateMethods({ syntax, scope }: SourceClass, readConfig: () => LombokConfig): boolean {
  const passesOn = ({ values }: AnnotationSyntax): boolean =>
    values?.some(({ name }) => name.startsWith('onMethod')) ?? false;
  const isPassedOrCopied = (annotation: AnnotationSyntax): boolean =>
    passesOn(annotation) || isCopied(readConfig(), scope.classType({ name: annotation.name }).name);
  return (
    syntax.annotations.some(passesOn) || syntax.fields.some(({ annotations }) => annotations.some(isPassedOrCopied))
  );
}

/** Those that it adds to the class itself. */
export function modifiersByLombok({ kind, outer }: SourceClass, annotations: readonly Annotation[]): number {
  const has = (name: string): boolean => lombokAnnotation({ annotations }, name) !== undefined;
  const isFinal = (kind === 'class' || kind === 'enum') && (has('UtilityClass') || (has('Value') && !has('NonFinal')));
  return (isFinal ? Modifier.final : 0) | (outer && isUtilityClass(outer) ? Modifier.static : 0);
}

function isUtilityClass({ header, headerScope }: SourceClass): boolean {
  return header.annotations.some(
    ({ name }) => name.endsWith('UtilityClass') && headerScope.classType({ name }).name.startsWith('lombok.'),
  );
}

/** Whether Lombok gives the class methods that its summary lacks. */
export function hasUnlistedMethods(type: ClassSummary): boolean {
  const addsSome = (element: Pick<ClassSummary, 'annotations'>): boolean =>
    ['Delegate', 'Builder', 'SuperBuilder', 'With'].some((name) => lombokAnnotation(element, name));
  return type.origin === 'workspace' && [type, ...type.fields, ...type.constructors, ...type.methods].some(addsSome);
}

/** Mirrors `HandleFieldDefaults`. */
function withFieldDefaults(type: LombokClass, field: Field): Field {
  if (lombokAnnotation(type, 'UtilityClass')) return { ...field, modifiers: field.modifiers | Modifier.static };
  if (hasModifier(field, 'static') || field.name.startsWith('$')) return field;
  const isValue = lombokAnnotation(type, 'Value') !== undefined;
  const defaults = lombokAnnotation(type, 'FieldDefaults');
  const makeFinal = defaults?.values.makeFinal ?? (isValue || isSet(type.config, 'lombok.fieldDefaults.defaultFinal'));
  const isPrivate = isValue || isSet(type.config, 'lombok.fieldDefaults.defaultPrivate');
  const access = defaults?.values.level ? accessOf(defaults, 'level') : isPrivate ? Modifier.private : 0;

  let { modifiers } = field;
  if (makeFinal === true && !lombokAnnotation(field, 'NonFinal')) modifiers |= Modifier.final;
  if ((modifiers & ACCESS) === 0 && !lombokAnnotation(field, 'PackagePrivate')) modifiers |= access ?? 0;
  return modifiers === field.modifiers ? field : { ...field, modifiers };
}
