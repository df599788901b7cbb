import type { Annotation, AnnotationValue, ClassSummary } from '../class-summary';

/**
 * The form of `known-types.generated.json`: an object with one {@link PackageEntry} for each package. Only a package's
 * name starts a line with a quote, which lets the reader find one package without parsing the others.
 */
export type PackageEntry = Readonly<Record<string, TypeEntry>>;

/** A header alone, or with details. A header is a key of {@link KINDS}, the modifiers, and the class's signature. */
export type TypeEntry = string | readonly [header: string, details: TypeDetails];

export interface TypeDetails {
  readonly annotations?: readonly Annotation[];
  readonly attributes?: Readonly<Record<string, AttributeEntry>>;
  readonly constants?: Readonly<Record<string, string | number | boolean>>;
  readonly enumConstants?: readonly string[];
}

export interface AttributeEntry {
  /** A signature. */
  readonly type: string;
  readonly default?: AnnotationValue;
  readonly annotations?: readonly Annotation[];
}

export const KINDS: Readonly<Record<string, ClassSummary['kind']>> = {
  c: 'class',
  i: 'interface',
  e: 'enum',
  r: 'record',
  a: 'annotation',
};

/** Put before the name of a package that the JDK holds. */
export const JDK_MARK = '+';

/** What a signature writes in place of the start of a class's name. `%` stands for the package being listed. */
export function abbreviations(packageName: string): [short: string, long: string][] {
  return [
    ['!', 'Ljava/lang/Object;'],
    ['%', `L${packageName.replaceAll('.', '/')}/`],
    ['~', 'Lorg/springframework/'],
  ];
}
