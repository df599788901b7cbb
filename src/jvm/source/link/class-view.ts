import type { Annotation, AnnotationValue, ClassSummary, Field } from '../../class-summary';
import type { Constant } from '../syntax/syntax';

/** The classes that one file can name. */
export interface Symbols {
  exists(name: string): boolean;
  view(name: string): ClassView | undefined;
  /** Only for bodies: a summary is built from views, so that no class waits for its own summary. */
  summary(name: string): ClassSummary | undefined;
}

/** The little that resolving names needs to know of a class, from source or from a library. */
export interface ClassView {
  readonly name: string;
  readonly kind: ClassSummary['kind'];
  readonly modifiers: number;
  readonly members: readonly string[];
  /** Undefined while they are being resolved. */
  supertypes(): readonly string[] | undefined;
  field(name: string): { readonly modifiers: number } | undefined;
  constant(field: string): Constant | undefined;
  /** The `ElementType`s of an annotation's `@Target`, if it has one. */
  targets(): readonly string[] | undefined;
}

export const TARGET = 'java.lang.annotation.Target';

export function viewOfSummary(summary: ClassSummary): ClassView {
  const field = (name: string): Field | undefined => summary.fields.find((candidate) => candidate.name === name);
  const supertypes = [summary.superclass ?? [], summary.interfaces].flat().map((type) => type.name);
  const targets = targetsOf(summary.annotations.find((annotation) => annotation.type === TARGET));
  return {
    name: summary.name,
    kind: summary.kind,
    modifiers: summary.modifiers,
    members: summary.members,
    supertypes: () => supertypes,
    field,
    constant: (name) => constantOf(field(name)),
    targets: () => targets,
  };
}

export function targetsOf(target: Annotation | undefined): string[] | undefined {
  return target && itemsOf(target.values.value).flatMap((item) => enumConstantOf(item) ?? []);
}

export function itemsOf(value: AnnotationValue | undefined): readonly AnnotationValue[] {
  if (value === undefined) return [];
  return typeof value === 'object' && value.kind === 'array' ? value.items : [value];
}

export function enumConstantOf(value: AnnotationValue | undefined): string | undefined {
  return typeof value === 'object' && value.kind === 'enum' ? value.constant : undefined;
}

function constantOf(field: Field | undefined): Constant | undefined {
  const value = field?.constant;
  if (!field || value === undefined) return undefined;
  const type = field.type.kind === 'primitive' ? field.type.name : 'string';
  if (type === 'char') return { type, value: typeof value === 'number' ? String.fromCharCode(value) : value };
  if (type === 'boolean') return { type, value: Boolean(value) };
  return { type: type === 'string' || type === 'long' || type === 'float' || type === 'double' ? type : 'int', value };
}
