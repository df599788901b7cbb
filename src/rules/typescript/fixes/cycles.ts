import type ts from 'typescript';
import type { Fix } from '../../../model/problem';
import type { Evaluator } from '../../../typescript/evaluator/evaluator';
import { moduleIndexOf } from '../../../typescript/evaluator/module-index';
import type { FileCycle } from '../../../typescript/findings';
import type { Point } from '../../../typescript/nest/points';
import { Change } from './change';
import { newlineOf } from './style';

export function fileCycleFixes({ ev, read, point, isModuleImport, back }: FileCycle): (Fix | undefined)[] {
  const { node, files, declaredIn } = read;
  const name = node.getText();
  if (files.length === 1) return [moveUpFix(ev, node)];
  const { points = [], imports = [] } = back?.() ?? {};
  const delayed = point
    ? forwardRefFix(ev, [point, ...points], [])
    : isModuleImport
      ? forwardRefFix(ev, [], [node, ...imports])
      : undefined;
  return [new Change(ev).importDirectly(node, name, declaredIn).titled(`Import ${name} from its own file`), delayed];
}

/** Wraps the tokens of constructor parameters and fields, and the names of imported modules. */
export function forwardRefFix(
  ev: Evaluator,
  points: readonly Point[],
  moduleImports: readonly ts.Node[],
): Fix | undefined {
  const change = new Change(ev);
  const delayed = (node: ts.Node): string =>
    `${change.importName(node, '@nestjs/common', 'forwardRef')}(() => ${node.getText()})`;
  for (const node of moduleImports) if (ev.ts.isIdentifier(node)) change.replace(node, delayed(node));
  for (const { slot, written, isForwardRef } of points) {
    const declaration = slot?.declaration;
    // A factory or an alias in a cycle stays as it is: the classes around it do the waiting.
    if (!declaration) continue;
    if (!ev.sources.owns(declaration)) return undefined;
    const { type } = declaration;
    const className = type && ev.ts.isTypeReferenceNode(type) && 'value' in slot.type ? type.typeName : undefined;
    if (written && !isForwardRef) change.replace(written, delayed(written));
    else if (!written && className)
      change.insertBefore(
        declaration,
        `@${change.importName(declaration, '@nestjs/common', 'Inject')}(${delayed(className)}) `,
      );
    // In an ES module the emitted parameter type would still read the class, unless the type is one that is erased.
    if (type && className && ev.loadOrder?.format === 'module') change.replace(type, `${type.getText()} & {}`);
  }
  return change.titled('Add forwardRef');
}

/** Moves a class above the statement that reads it. */
function moveUpFix(ev: Evaluator, read: ts.Node): Fix | undefined {
  const { ts } = ev;
  const file = read.getSourceFile();
  const declaration = moduleIndexOf(ts, file).declarations.get(read.getText());
  const reader = file.statements.find(({ pos, end }) => pos <= read.pos && read.end <= end);
  if (!declaration || !reader || !ts.isClassDeclaration(declaration)) return undefined;
  const moved = declaration.getFullText().trimStart() + newlineOf(file).repeat(2);
  return new Change(ev).insertBefore(reader, moved).remove(declaration).titled(`Move ${read.getText()} up`);
}
