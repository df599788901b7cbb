import type { Excerpt } from './excerpt';
import { child, childOfType, type Node } from './grammar';
import type { TypeSyntax } from './syntax';

export function readType(excerpt: Excerpt, node: Node | undefined): TypeSyntax {
  if (!node) return { name: '' };
  const [first, second] = node.children.filter(isType);
  switch (node.type) {
    case 'annotated_type':
      return readType(excerpt, first);
    case 'scoped_type_identifier':
      return { name: `${readType(excerpt, first).name}.${excerpt.textOf(second)}` };
    case 'generic_type':
      return { name: readType(excerpt, first).name, args: readTypes(excerpt, childOfType(node, 'type_arguments')) };
    case 'array_type':
      return withDimensions(readType(excerpt, first), countDimensions(excerpt, node));
    case 'wildcard': {
      const bound = first && readType(excerpt, first);
      return childOfType(node, 'super') ? { name: '?', lower: bound } : { name: '?', upper: bound };
    }
    default:
      return { name: excerpt.textOf(node) };
  }
}

/** The types among a node's children. */
function readTypes(excerpt: Excerpt, list: Node | undefined): TypeSyntax[] {
  return list?.children.filter(isType).map((node) => readType(excerpt, node)) ?? [];
}

/** The pairs of brackets that a node has as its `dimensions`. */
export function countDimensions(excerpt: Excerpt, node: Node | undefined): number {
  return excerpt.textOf(child(node, 'dimensions')).split('[').length - 1;
}

export function withDimensions(type: TypeSyntax, more: number): TypeSyntax {
  return more === 0 ? type : { ...type, dimensions: (type.dimensions ?? 0) + more };
}

export function isType({ type }: Node): boolean {
  return type.endsWith('_type') || type.endsWith('type_identifier') || type === 'wildcard';
}
