import type { Location } from '../../../model/location';
import type { Annotation, AnnotationValue, JavaType } from '../../class-summary';
import { locate } from '../syntax/span';
import type { AnnotationSyntax, Code, ElementSyntax } from '../syntax/syntax';
import { evaluateConstant } from './constants';
import type { Scope } from './scope';

const NONE = {};

export function linkAnnotation({ name, values, at }: AnnotationSyntax, scope: Scope, file: string): Annotation {
  const { name: type, unresolved } = scope.classType({ name });
  const annotation = {
    type,
    values: values ? Object.fromEntries(values.map((pair) => [pair.name, linkElement(pair.value, scope, file)])) : NONE,
    location: locate(file, at),
    valueLocations: values
      ? Object.fromEntries(values.map((pair) => [pair.name, locationsOf(pair.value, file)]))
      : NONE,
  };
  return unresolved ? { ...annotation, unresolved } : annotation;
}

export function linkElement(element: ElementSyntax, scope: Scope, file: string): AnnotationValue {
  if (element.kind === 'list')
    return { kind: 'array', items: element.items.map((item) => linkElement(item, scope, file)) };
  if (element.kind === 'annotation')
    return { kind: 'annotation', annotation: linkAnnotation(element.annotation, scope, file) };
  const { code, text = 'null' } = element;
  if (code.kind === 'class') return classValue(scope.type(code.type));
  return evaluateConstant(code, scope)?.value ?? enumValue(code, scope) ?? { kind: 'unknown', text };
}

/** The name of a class literal: `a.B[]` for an array, the keyword for a primitive. */
export function literalName(type: JavaType): string {
  if (type.kind === 'array') return `${literalName(type.element)}[]`;
  return type.kind === 'wildcard' ? 'java.lang.Object' : type.name;
}

function classValue(type: JavaType): AnnotationValue {
  const unresolved = type.kind === 'class' && type.unresolved;
  return { kind: 'class', name: literalName(type), ...(unresolved && { unresolved }) };
}

function enumValue(code: Code, scope: Scope): AnnotationValue | undefined {
  const reference = code.kind === 'name' ? scope.reference(code.parts) : undefined;
  if (reference?.field === undefined || reference.rest.length > 0) return undefined;
  const owner = reference.declaring ?? scope.file.symbols.view(reference.owner);
  return owner?.kind === 'enum' ? { kind: 'enum', constant: reference.field } : undefined;
}

function locationsOf(element: ElementSyntax, file: string): Location[] {
  return element.kind === 'list'
    ? element.items.flatMap((item) => locationsOf(item, file))
    : [locate(file, element.at)];
}
