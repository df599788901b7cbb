import { hasModifier, Modifier, type ClassSummary, type ClassType } from '../../class-summary';
import { JAVA_LIMITS } from '../limits';
import {
  Extent,
  type ClassSyntax,
  type Constant,
  type FieldSyntax,
  type MethodSyntax,
  type TypeOutline,
} from '../syntax/syntax';
import { linkAnnotation } from './annotations';
import { TARGET, targetsOf, type ClassView } from './class-view';
import { convert, evaluateConstant } from './constants';
import type { FileScope } from './file-scope';
import { Scope } from './scope';

const CONSTANT = Modifier.public | Modifier.static | Modifier.final;

/** A class in a workspace file, whose names are resolved one by one as others ask for them. */
export class SourceClass implements ClassView {
  readonly name: string;
  readonly kind: ClassSummary['kind'];
  readonly modifiers: number;
  readonly members: readonly string[];
  /** For its annotations and supertypes, which do not see its members. */
  readonly headerScope: Scope;
  readonly scope: Scope;
  private state?: ClassSyntax;
  private parents?: { superclass?: ClassType; interfaces: ClassType[] } | 'resolving';
  private fieldsByName?: ReadonlyMap<string, FieldSyntax>;
  private readonly constants = new Map<string, Constant | undefined>();

  /** `header` may lack the members, which `read` then parses. */
  constructor(
    readonly header: ClassSyntax,
    private readonly read: (extent: Extent) => ClassSyntax | undefined,
    { kind }: TypeOutline,
    readonly file: string,
    fileScope: FileScope,
    readonly outer: SourceClass | undefined,
  ) {
    this.name = fileScope.qualify(header.name);
    this.kind = kind;
    this.modifiers = header.modifiers | this.implicitModifiers();
    this.members = header.members.map((member) => fileScope.qualify(member));
    this.headerScope = (outer?.scope ?? new Scope(fileScope)).withVariables(header.typeParameters);
    this.scope = this.headerScope.inside(this.name);
  }

  /** The class is gone only if the text has changed and the notice of that is still on its way. */
  get syntax(): Omit<ClassSyntax, 'methods'> {
    return (this.state ??= this.read(Extent.state) ?? { ...this.header, damaged: true });
  }

  get methods(): readonly MethodSyntax[] {
    return this.read(Extent.whole)?.methods ?? [];
  }

  get isInterface(): boolean {
    return this.kind === 'interface' || this.kind === 'annotation';
  }

  /** As written. Undefined while they are being resolved. */
  declaredSupertypes(): { readonly superclass?: ClassType; readonly interfaces: readonly ClassType[] } | undefined {
    if (this.parents === undefined) {
      const { header, headerScope } = this;
      this.parents = 'resolving';
      this.parents = followReference(() => ({
        superclass: header.superclass && headerScope.classType(header.superclass),
        interfaces: header.interfaces.map((type) => headerScope.classType(type)),
      }));
    }
    return this.parents === 'resolving' ? undefined : this.parents;
  }

  supertypes(): readonly string[] | undefined {
    const parents = this.declaredSupertypes();
    return parents && [parents.superclass ?? [], parents.interfaces].flat().map((type) => type.name);
  }

  field(name: string): { readonly modifiers: number } | undefined {
    const { components, enumConstants } = this.syntax;
    const field = this.findField(name);
    if (field) return { modifiers: this.modifiersOf(field) };
    if (enumConstants?.some((constant) => constant.name === name)) return { modifiers: CONSTANT };
    return components?.some((component) => component.name === name) ? { modifiers: Modifier.private } : undefined;
  }

  modifiersOf(field: FieldSyntax): number {
    return this.isInterface ? CONSTANT : field.modifiers;
  }

  constant(name: string): Constant | undefined {
    const field = this.findField(name);
    const code = field?.value;
    if (!code || !hasModifier({ modifiers: this.modifiersOf(field) }, 'final')) return undefined;
    if (!this.constants.has(name)) {
      // A constant that is defined by itself finds this entry.
      this.constants.set(name, undefined);
      this.constants.set(
        name,
        followReference(() => convert(evaluateConstant(code, this.scope), field.type)),
      );
    }
    return this.constants.get(name);
  }

  targets(): readonly string[] | undefined {
    const { headerScope } = this;
    const target = this.header.annotations.find(({ name }) => headerScope.classType({ name }).name === TARGET);
    return targetsOf(target && linkAnnotation(target, headerScope, this.file));
  }

  private findField(name: string): FieldSyntax | undefined {
    this.fieldsByName ??= new Map(this.syntax.fields.map((field) => [field.name, field]));
    return this.fieldsByName.get(name);
  }

  private implicitModifiers(): number {
    const { kind, outer } = this;
    const own = this.isInterface ? Modifier.abstract : kind === 'class' ? 0 : Modifier.final;
    if (outer?.isInterface) return own | Modifier.public | Modifier.static;
    return outer && kind !== 'class' ? own | Modifier.static : own;
  }
}

let chainLength = 0;

/** Runs one link of a chain of references between classes, unless the chain would overflow the stack. */
function followReference<T>(resolve: () => T): T | undefined {
  if (chainLength >= JAVA_LIMITS.referenceChain) return undefined;
  chainLength++;
  try {
    return resolve();
  } finally {
    chainLength--;
  }
}
