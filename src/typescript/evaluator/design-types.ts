import type ts from 'typescript';
import { excerpt, type Compiler } from '../compiler';
import type { Evaluator } from './evaluator';
import { readName } from './expressions';
import { getMember } from './members';
import type { Import } from './module-index';
import type { Scope } from './scope';
import { ClassValue, Foreign, Uninitialised, Unknown, type Value } from './values';

/** What is left of a type annotation at run time. */
export type DesignType = { readonly value: Value } | Erased;

export interface Erased {
  readonly written: string;
  readonly erasure: 'interface' | 'union' | 'other' | 'type-import' | 'type-export';
  /** The global constructor that TypeScript emits in its place. */
  readonly emitted: string;
  /** The class that an `import type` or a union hides. */
  readonly hidden?: Value;
  readonly typeImport?: Import;
}

/** Mirrors the type serializer behind `emitDecoratorMetadata`. */
export function designTypeOf(
  ev: Evaluator,
  type: ts.TypeNode | undefined,
  scope: Scope,
  dropsNull: boolean,
): DesignType {
  const { ts, sources } = ev;
  if (!type) return { written: 'any', erasure: 'other', emitted: 'Object' };
  const name = referenceInType(ts, type, true);
  const erased = (erasure: Erased['erasure']): Erased => ({
    written: excerpt(type),
    emitted: emittedFor(ts, type),
    erasure,
  });
  if (!name) return erased('other');
  const typeImport = scope.module.index.imports.get(leftmost(ts, name).text);
  const declared = sources.owns(name) ? sources.symbols.at(name) : undefined;
  const flags = declared?.flags;
  if (flags !== undefined && !(flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Variable))) {
    return erased(flags & ts.SymbolFlags.Interface ? 'interface' : 'other');
  }
  const hidden = (): Value => ev.isolated(() => readEntity(ev, name, scope));
  if (typeImport?.typeOnly) return { ...erased('type-import'), hidden: hidden(), typeImport };
  if (declared?.isExportedAsType) return erased('type-export');
  if (!referenceInType(ts, type, dropsNull || !sources.hasStrictNulls)) return { ...erased('union'), hidden: hidden() };
  const value = readEntity(ev, name, scope);
  const actual = value instanceof Uninitialised ? value.actual : value;
  const mayConstruct = actual instanceof ClassValue || actual instanceof Foreign || actual instanceof Unknown;
  return mayConstruct ? { value } : erased('interface');
}

/** The name that an annotation comes down to, if any. */
export function referenceInType(ts: Compiler, type: ts.TypeNode, dropsNull: boolean): ts.EntityName | undefined {
  const names: ts.EntityName[] = [];
  const pending = [type];
  for (const part of pending) {
    if (ts.isTypeReferenceNode(part)) names.push(part.typeName);
    else if (ts.isParenthesizedTypeNode(part)) pending.push(part.type);
    else if (ts.isUnionTypeNode(part) || ts.isIntersectionTypeNode(part)) pending.push(...part.types);
    else if (!(dropsNull ? /^(never|null|undefined)$/ : /^never$/).test(part.getText())) return undefined;
  }
  const [name, ...others] = names;
  return others.every((other) => other.getText() === name?.getText()) ? name : undefined;
}

function readEntity(ev: Evaluator, name: ts.EntityName, scope: Scope): Value {
  if (ev.ts.isIdentifier(name)) return readName(ev, name, scope);
  ev.enter();
  const value = getMember(ev, readEntity(ev, name.left, scope), name.right.text, name);
  ev.leave();
  return value;
}

function leftmost(ts: Compiler, name: ts.EntityName): ts.Identifier {
  let left = name;
  while (ts.isQualifiedName(left)) left = left.left;
  return left;
}

function emittedFor(ts: Compiler, type: ts.TypeNode): string {
  if (ts.isArrayTypeNode(type) || ts.isTupleTypeNode(type)) return 'Array';
  if (ts.isFunctionTypeNode(type)) return 'Function';
  if (type.kind === ts.SyntaxKind.StringKeyword) return 'String';
  if (type.kind === ts.SyntaxKind.NumberKeyword) return 'Number';
  return type.kind === ts.SyntaxKind.BooleanKeyword ? 'Boolean' : 'Object';
}
