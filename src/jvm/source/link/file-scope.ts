import { hasModifier, packageOf } from '../../class-summary';
import { JAVA_LIMITS } from '../limits';
import { importsNaming } from '../syntax/import-list';
import type { Import, ImportList } from '../syntax/syntax';
import type { ClassView, Symbols } from './class-view';
import { packagesOfModule } from './jdk-modules';

/** The names that a file's package and imports bring into scope. */
export class FileScope {
  private readonly types = new Map<string, string | undefined>();
  private readonly hierarchies = new Map<string, readonly ClassView[]>();

  constructor(
    readonly packageName: string,
    private readonly imports: ImportList,
    readonly symbols: Symbols,
  ) {}

  qualify(name: string): string {
    return this.packageName === '' ? name : `${this.packageName}.${name}`;
  }

  /** The class with this simple name. */
  findType(name: string): string | undefined {
    if (!this.types.has(name)) this.types.set(name, this.lookUpType(name));
    return this.types.get(name);
  }

  /** The name that an import gives to a class that was not found. */
  importedName(name: string): string | undefined {
    const declaration = this.importsOf(name).find((candidate) => !candidate.isStatic);
    return declaration && guessBinaryName(declaration.name);
  }

  /** Reads a class's qualified name from the start of `parts`, and tells how many of them it took. */
  findQualified(parts: readonly string[]): { name: string; length: number } | undefined {
    let name = parts[0] ?? '';
    for (let length = 2; length <= Math.min(parts.length, JAVA_LIMITS.referenceChain); length++) {
      name = `${name}.${parts[length - 1]}`;
      if (this.symbols.exists(name)) return { name, length };
    }
    return undefined;
  }

  /** Declared or inherited. */
  findMemberType(owner: string, name: string): string | undefined {
    const declared = `${owner}$${name}`;
    return this.symbols.exists(declared) ? declared : this.findInheritedType(owner, name);
  }

  findInheritedType(owner: string, name: string): string | undefined {
    for (const view of this.hierarchy(owner)) {
      if (view.members.length === 0 || view.name === owner) continue;
      const member = `${view.name}$${name}`;
      const found = view.members.includes(member) && this.symbols.view(member);
      if (found && isInherited(found, view.name, owner)) return member;
    }
    return undefined;
  }

  /** The class that declares a field which `owner` has or inherits. */
  findFieldOwner(owner: string, name: string): ClassView | undefined {
    return this.hierarchy(owner).find((view) => {
      const field = view.field(name);
      return field && (view.name === owner || isInherited(field, view.name, owner));
    });
  }

  /** The classes whose static member of this name may be imported, whether or not they were found. */
  staticImportOwners(name: string): { named: string[]; onDemand: string[] } {
    const resolve = (owner: string): string => this.findCanonical(owner) ?? guessBinaryName(owner);
    const isStatic = (declaration: Import): boolean => declaration.isStatic === true;
    return {
      named: this.importsOf(name)
        .filter(isStatic)
        .map((declaration) => resolve(packageOf(declaration.name))),
      onDemand: this.onDemand.filter(isStatic).map((declaration) => resolve(declaration.name)),
    };
  }

  /** A class and then its supertypes, nearest first. */
  hierarchy(name: string): readonly ClassView[] {
    const known = this.hierarchies.get(name);
    if (known) return known;
    const views: ClassView[] = [];
    const names = new Set([name]);
    let isComplete = true;
    for (const current of names) {
      const view = this.symbols.view(current);
      if (!view) continue;
      if (views.push(view) >= JAVA_LIMITS.supertypes) break;
      const supertypes = view.supertypes();
      isComplete &&= supertypes !== undefined;
      for (const supertype of supertypes ?? []) names.add(supertype);
    }
    if (isComplete) this.hierarchies.set(name, views);
    return views;
  }

  private importsOf(name: string): readonly Import[] {
    return importsNaming(this.imports, name);
  }

  private get onDemand(): Import[] {
    return this.imports.broad.filter(({ isModule }) => !isModule);
  }

  private lookUpType(name: string): string | undefined {
    const { symbols } = this;
    for (const declaration of this.importsOf(name)) {
      const imported = this.findCanonical(declaration.name);
      if (imported !== undefined || !declaration.isStatic) return imported;
    }
    if (symbols.exists(this.qualify(name))) return this.qualify(name);
    if (symbols.exists(`java.lang.${name}`)) return `java.lang.${name}`;
    const candidates = this.onDemand.flatMap((declaration) => this.findOnDemand(declaration, name) ?? []);
    // A class that is not visible from here does not compete for the name.
    const visible = candidates.length > 1 ? candidates.find((candidate) => this.isPublic(candidate)) : undefined;
    return visible ?? candidates[0] ?? this.findInModules(name);
  }

  private findOnDemand({ name: container, isStatic }: Import, name: string): string | undefined {
    if (!isStatic && this.symbols.exists(`${container}.${name}`)) return `${container}.${name}`;
    const owner = this.findCanonical(container);
    return owner === undefined ? undefined : this.findMemberType(owner, name);
  }

  /** A file in the unnamed package may be a compact source file, which imports `java.base` by itself. */
  private findInModules(name: string): string | undefined {
    const modules = [
      ...this.imports.broad.flatMap((declaration) => (declaration.isModule ? declaration.name : [])),
      ...(this.packageName ? [] : ['java.base']),
    ];
    return modules
      .flatMap(packagesOfModule)
      .map((packageName) => `${packageName}.${name}`)
      .find((candidate) => this.symbols.exists(candidate));
  }

  private findCanonical(name: string): string | undefined {
    if (this.symbols.exists(name)) return name;
    const parts = name.split('.');
    const found = this.findQualified(parts);
    let current = found?.name;
    for (const part of parts.slice(found?.length)) current &&= this.findMemberType(current, part);
    return current;
  }

  private isPublic(name: string): boolean {
    const view = this.symbols.view(name);
    return !view || hasModifier(view, 'public');
  }
}

function isInherited(member: { readonly modifiers: number }, declaring: string, heir: string): boolean {
  if (hasModifier(member, 'public') || hasModifier(member, 'protected')) return true;
  return !hasModifier(member, 'private') && packageOf(declaring) === packageOf(heir);
}

/** Goes by the convention that packages start in lower case and classes in upper case. */
export function guessBinaryName(name: string): string {
  const firstClass = name.search(/(?:^|\.)\p{Lu}/u);
  return firstClass < 0 ? name : name.slice(0, firstClass + 1) + name.slice(firstClass + 1).replaceAll('.', '$');
}
