import type { Annotation, ClassSummary, ClassType, Field, Method, TypeParameter } from './class-summary';

export type ClassMembers = Pick<ClassSummary, 'fields' | 'methods' | 'constructors'>;

/** All that most classes are ever asked for: they are met only as supertypes. */
export type ClassHeader = Omit<ClassSummary, keyof ClassMembers | 'origin' | 'container'>;

/** A summary whose header is fixed, and whose members are fetched at each look. */
export abstract class TwoPartClass implements ClassSummary {
  abstract readonly origin: ClassSummary['origin'];
  readonly name: string;
  readonly kind: ClassSummary['kind'];
  readonly modifiers: number;
  readonly typeParameters: readonly TypeParameter[];
  readonly superclass?: ClassType;
  readonly interfaces: readonly ClassType[];
  readonly annotations: readonly Annotation[];
  readonly outer?: string;
  readonly members: readonly string[];

  constructor(
    header: ClassHeader,
    readonly container: string,
  ) {
    this.name = header.name;
    this.kind = header.kind;
    this.modifiers = header.modifiers;
    this.typeParameters = header.typeParameters;
    this.superclass = header.superclass;
    this.interfaces = header.interfaces;
    this.annotations = header.annotations;
    this.outer = header.outer;
    this.members = header.members;
  }

  get fields(): readonly Field[] {
    return this.content().fields;
  }

  get methods(): readonly Method[] {
    return this.content().methods;
  }

  get constructors(): readonly Method[] {
    return this.content().constructors;
  }

  protected abstract content(): ClassMembers;
}
