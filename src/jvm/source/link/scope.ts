import type { ClassType, JavaType, TypeParameter } from '../../class-summary';
import { PRIMITIVES } from '../../types/java-type';
import type { TypeParameterSyntax, TypeSyntax } from '../syntax/syntax';
import type { ClassView } from './class-view';
import { guessBinaryName, type FileScope } from './file-scope';

/** What a dotted name in an expression means. */
export interface Reference {
  /** The class that it names, or through which it names a field. */
  readonly owner: string;
  readonly field?: string;
  /** The class that declares the field, if that is known. */
  readonly declaring?: ClassView;
  /** Further fields, selected from that one. */
  readonly rest: readonly string[];
}

const NO_ARGUMENTS: readonly JavaType[] = [];
const NO_PARAMETERS: readonly TypeParameter[] = [];

/** The names that can be used at one place in a file. */
export class Scope {
  private found?: Map<string, string | undefined>;

  constructor(
    readonly file: FileScope,
    private readonly parent?: Scope,
    /** The class whose members it adds. */
    private readonly owner?: string,
    private readonly variables: readonly string[] = [],
  ) {}

  inside(owner: string): Scope {
    return new Scope(this.file, this, owner);
  }

  withVariables(parameters: readonly TypeParameterSyntax[] | undefined): Scope {
    return parameters
      ? new Scope(
          this.file,
          this,
          undefined,
          parameters.map(({ name }) => name),
        )
      : this;
  }

  /** The classes around this place, innermost first. */
  enclosingClasses(): string[] {
    return [...(this.owner === undefined ? [] : [this.owner]), ...(this.parent?.enclosingClasses() ?? [])];
  }

  type(syntax: TypeSyntax): JavaType {
    let type = this.elementType(syntax);
    for (let depth = Math.min(syntax.dimensions ?? 0, 255); depth > 0; depth--) type = { kind: 'array', element: type };
    return type;
  }

  typeParameters(parameters: readonly TypeParameterSyntax[] | undefined): readonly TypeParameter[] {
    if (!parameters) return NO_PARAMETERS;
    const isObject = (bound: JavaType): boolean => bound.kind === 'class' && bound.name === 'java.lang.Object';
    return parameters.map(({ name, bounds }) => ({
      name,
      bounds: bounds.map((bound) => this.type(bound)).filter((bound) => !isObject(bound)),
    }));
  }

  classType({ name, args }: TypeSyntax): ClassType {
    const linked = args?.map((argument) => this.type(argument)) ?? NO_ARGUMENTS;
    const simple = name.includes('.') ? undefined : this.findType(name);
    if (simple !== undefined) return { kind: 'class', name: simple, args: linked };
    const parts = name.split('.');
    const { found, length } = this.findLongestType(parts);
    if (found !== undefined && length === parts.length) return { kind: 'class', name: found, args: linked };
    const head = found ?? this.file.importedName(parts[0] ?? '');
    const guess = head === undefined ? guessBinaryName(name) : [head, ...parts.slice(Math.max(1, length))].join('$');
    return { kind: 'class', name: guess, args: linked, unresolved: true };
  }

  /** Fields come before classes, and classes before packages. Local variables are the caller's to try first. */
  reference(parts: readonly string[]): Reference | undefined {
    const [first = '', ...others] = parts;
    const field = this.findField(first);
    if (field) return { ...field, field: first, rest: others };
    const { found, length } = this.findLongestType(parts, true);
    if (found === undefined) return this.guessReference(parts);
    const [name, ...rest] = parts.slice(length);
    return { owner: found, field: name, declaring: name ? this.file.findFieldOwner(found, name) : undefined, rest };
  }

  private elementType(syntax: TypeSyntax): JavaType {
    const { name, upper, lower } = syntax;
    if (PRIMITIVES.has(name)) return { kind: 'primitive', name };
    if (name !== '?') return this.isVariable(name) ? { kind: 'variable', name } : this.classType(syntax);
    if (upper) return { kind: 'wildcard', upper: this.type(upper) };
    return lower ? { kind: 'wildcard', lower: this.type(lower) } : { kind: 'wildcard' };
  }

  private isVariable(name: string): boolean {
    return this.variables.includes(name) || (this.parent?.isVariable(name) ?? false);
  }

  /** The class that the longest prefix of `parts` names. */
  private findLongestType(parts: readonly string[], inExpression = false): { found?: string; length: number } {
    const simple = this.findType(parts[0] ?? '');
    let { name, length } =
      simple === undefined ? (this.file.findQualified(parts) ?? NONE) : { name: simple, length: 1 };
    for (const part of name === undefined ? [] : parts.slice(length)) {
      if (name === undefined || (inExpression && this.file.findFieldOwner(name, part))) break;
      const member = this.file.findMemberType(name, part);
      if (member === undefined) break;
      name = member;
      length++;
    }
    return { found: name, length };
  }

  private findType(name: string): string | undefined {
    const { file, owner, parent } = this;
    if (!parent) return file.findType(name);
    if (owner === undefined) return parent.findType(name);
    const found = (this.found ??= new Map());
    if (!found.has(name)) {
      const members = file.hierarchy(owner)[0]?.members;
      const declared = members?.length && members.includes(`${owner}$${name}`) ? `${owner}$${name}` : undefined;
      found.set(name, declared ?? file.findInheritedType(owner, name) ?? parent.findType(name));
    }
    return found.get(name);
  }

  private findField(name: string): Pick<Reference, 'owner' | 'declaring'> | undefined {
    const { file } = this;
    const search = (owners: readonly string[]): Pick<Reference, 'owner' | 'declaring'> | undefined => {
      for (const owner of owners) {
        const declaring = file.findFieldOwner(owner, name);
        if (declaring) return { owner, declaring };
      }
      return undefined;
    };
    const enclosing = search(this.enclosingClasses());
    if (enclosing) return enclosing;
    const { named, onDemand } = file.staticImportOwners(name);
    return search([...named, ...onDemand]);
  }

  /** Where no class was found, a capital letter marks the class, and what follows it is a field. */
  private guessReference(parts: readonly string[]): Reference | undefined {
    const [first = '', ...rest] = parts;
    const [imported] = this.file.staticImportOwners(first).named;
    if (imported !== undefined) return { owner: imported, field: first, rest };
    const looksLikeClass = (part: string): boolean => /^\p{Lu}/u.test(part) && part !== part.toUpperCase();
    const length = Math.max(parts.findLastIndex(looksLikeClass) + 1, this.file.importedName(first) ? 1 : 0);
    if (length === 0) return undefined;
    const owner = this.classType({ name: parts.slice(0, length).join('.') }).name;
    return { owner, field: parts[length], rest: parts.slice(length + 1) };
  }
}

const NONE: { name: string | undefined; length: number } = { name: undefined, length: 0 };
