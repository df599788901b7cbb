import { hasModifier, type ClassSummary, type JavaType, type Method } from '../../class-summary';
import type { Scope } from './scope';

/** Finds the methods and fields that a body names, by name and number of arguments. */
export class MemberLookup {
  constructor(private readonly scope: Scope) {}

  /** The overloads that `owner` has or inherits, nearest first. */
  methods(owner: string | undefined, name: string, argumentCount?: number): Method[] {
    const fits = ({ parameters }: Method): boolean =>
      argumentCount === undefined ||
      parameters.length === argumentCount ||
      (parameters.at(-1)?.type.kind === 'array' && argumentCount >= parameters.length - 1);
    return this.hierarchy(owner).flatMap((type) =>
      type.methods.filter((method) => method.name === name && fits(method)),
    );
  }

  /** The class through which a call without a qualifier reaches its method. */
  findUnqualified(name: string, argumentCount: number): { owner: string; isStatic: boolean } | undefined {
    for (const owner of this.scope.enclosingClasses()) {
      const [method] = this.methods(owner, name, argumentCount);
      if (method) return { owner, isStatic: hasModifier(method, 'static') };
    }
    const { named, onDemand } = this.scope.file.staticImportOwners(name);
    const owner = [...named, ...onDemand].find((candidate) => this.methods(candidate, name).length > 0) ?? named[0];
    return owner === undefined ? undefined : { owner, isStatic: true };
  }

  /** The class that a call returns, if the overloads of the nearest class that has any agree on it. */
  returnedClass(owner: string | undefined, name: string, argumentCount: number): string | undefined {
    const overloads = this.methods(owner, name, argumentCount);
    const nearest = this.hierarchy(owner).find((type) => type.methods.some((method) => overloads.includes(method)));
    const returned = overloads
      .filter((method) => nearest?.methods.includes(method))
      .map((method) => classOf(method.returnType));
    return returned.every((type) => type === returned[0]) ? returned[0] : undefined;
  }

  fieldClass(declaring: string, name: string): string | undefined {
    return classOf(this.scope.file.symbols.summary(declaring)?.fields.find((field) => field.name === name)?.type);
  }

  private hierarchy(owner: string | undefined): ClassSummary[] {
    const { file } = this.scope;
    return owner === undefined ? [] : file.hierarchy(owner).flatMap((view) => file.symbols.summary(view.name) ?? []);
  }
}

export function classOf(type: JavaType | undefined): string | undefined {
  return type?.kind === 'class' ? type.name : undefined;
}
