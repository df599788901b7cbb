import { ClassReader, type ClassContent } from './class-reader';
import { importListOf } from './import-list';
import { orderMembers } from './member-order';
import type { FileText } from './signature-reader';
import type { Span } from './span';
import type { Structure, TypeShape } from './structure';
import type * as Syntax from './syntax';

/** Methods that are not kept are read all the same, for their annotations and their syntax errors. */
export function readDeclarations(file: FileText, structure: Structure, keepsMethods: boolean): Syntax.FileSyntax {
  const { source, tokens } = file;
  const nested = new Map<TypeShape | undefined, TypeShape[]>(structure.types.map((type) => [type, []]));
  for (const type of structure.types) nested.get(type.outer)?.push(type);
  const nameOf = (token: number): Span => source.span(tokens.start(token), tokens.end(token));

  const classes = structure.types.map((type): Syntax.ClassSyntax => {
    const read = new ClassReader(file, type).read();
    const constants = type.enumConstants.map((token) => ({ name: tokens.textOf(token), at: nameOf(token) }));
    const methods = read.methods.filter(({ returnType }) => returnType);
    const members = nested.get(type) ?? [];
    return {
      ...read,
      name: type.name,
      constructors: read.methods.filter(({ returnType }) => !returnType),
      methods: keepsMethods ? methods : [],
      methodAnnotations: annotationNames(methods),
      enumConstants: type.kind === 'enum' ? constants : undefined,
      members: orderMembers(tokens, members, members.length > 1 ? generatedCode(read) : []),
      damaged: read.damaged || structure.truncated || undefined,
      at: nameOf(type.nameToken),
    };
  });
  return { imports: importListOf(structure.imports), classes };
}

function annotationNames(methods: readonly Syntax.MethodSyntax[]): string[] {
  const names = new Set<string>();
  for (const { annotations } of methods) for (const { name } of annotations) names.add(name);
  return [...names];
}

/** Instance initialisers go into the first constructor, which is the first method when javac writes it. */
function generatedCode({ methods, initializers }: ClassContent): Syntax.Range[] {
  const firstConstructor = Math.max(
    0,
    methods.findIndex((method) => !method.returnType),
  );
  return [
    ...methods.slice(0, firstConstructor),
    ...initializers.filter((initializer) => !initializer.isStatic),
    ...methods.slice(firstConstructor),
    ...initializers.filter((initializer) => initializer.isStatic),
  ].flatMap(({ range }) => (range ? [range] : []));
}
