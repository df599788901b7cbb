import type { Annotation, ClassSummary, ClassType, Field, Method, TypeParameter } from '../class-summary';
import type { ClassHeader, ClassMembers } from './summarise';

const NO_MEMBERS: ClassMembers = { fields: [], methods: [], constructors: [] };

/** A summary whose members are loaded when first asked for. */
export class LibraryClass implements ClassSummary {
  readonly origin = 'library';
  readonly name: string;
  readonly kind: ClassSummary['kind'];
  readonly modifiers: number;
  readonly typeParameters: readonly TypeParameter[];
  readonly superclass?: ClassType;
  readonly interfaces: readonly ClassType[];
  readonly annotations: readonly Annotation[];
  readonly memberAnnotations?: readonly string[];
  readonly outer?: string;
  readonly members: readonly string[];
  readonly #load: () => ClassMembers | null;
  #loaded?: ClassMembers;

  constructor(
    header: ClassHeader,
    readonly container: string,
    load: () => ClassMembers | null,
  ) {
    this.#load = load;
    this.name = header.name;
    this.kind = header.kind;
    this.modifiers = header.modifiers;
    this.typeParameters = header.typeParameters;
    this.superclass = header.superclass;
    this.interfaces = header.interfaces;
    this.annotations = header.annotations;
    this.memberAnnotations = header.memberAnnotations;
    this.outer = header.outer;
    this.members = header.members;
  }

  get fields(): readonly Field[] {
    return this.all().fields;
  }

  get methods(): readonly Method[] {
    return this.all().methods;
  }

  get constructors(): readonly Method[] {
    return this.all().constructors;
  }

  private all(): ClassMembers {
    return (this.#loaded ??= this.#load() ?? NO_MEMBERS);
  }
}
