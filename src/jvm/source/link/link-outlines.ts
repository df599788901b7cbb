import type { ClassOutline, ClassSummary } from '../../class-summary';
import type { FileOutline } from '../syntax/syntax';
import type { Symbols } from './class-view';
import { FileScope } from './file-scope';
import { Scope } from './scope';

/** Resolves the names of class annotations without parsing, unless one may be a member of an enclosing class. */
export function linkOutlines(
  { packageName, imports, types }: FileOutline,
  symbols: Symbols,
  summaryOf: (name: string) => ClassSummary | undefined,
): ClassOutline[] {
  const file = new FileScope(packageName, imports, symbols);
  const scope = new Scope(file);
  const nested = new Set(types.flatMap(({ name, outer }) => (outer ? [name.slice(outer.length + 1)] : [])));
  return types.map(({ name: localName, kind, outer, annotations: written }) => {
    const name = file.qualify(localName);
    const resolved = written.map((annotation) => scope.classType({ name: annotation }));
    const mayBeMember = (annotation: string, index: number): boolean =>
      resolved[index]?.unresolved ?? nested.has(annotation.split('.', 1)[0] ?? '');
    const exact = outer !== undefined && written.some(mayBeMember) ? summaryOf(name)?.annotations : undefined;
    return { name, kind, annotations: exact?.map(({ type }) => type) ?? resolved.map((type) => type.name) };
  });
}
