import type ts from 'typescript';
import { walk, type Compiler } from '../compiler';
import type { Evaluator } from '../evaluator/evaluator';
import { ClassValue, type Value } from '../evaluator/values';
import { folderOf } from '../files';
import { directiveOf } from './definitions';
import type { ElementInjector, EnvironmentInjector } from './injectors';
import { selfProvisionOf } from './providers';

const ASKS = /(^|\.)(inject|Inject|get)$/;

const verdicts = new WeakMap<ClassValue, boolean>();

/** Stands for the elements and injectors that code puts around a component, in the application that `start` starts. */
export function unknownAncestors(
  ev: Evaluator,
  start: ts.Node,
  environment: EnvironmentInjector,
  reason: string,
): ElementInjector {
  const folder = `${folderOf(start.getSourceFile().fileName)}/`;
  // A shared library's class may be listed by another application, whose files are not at hand.
  const mayProvide = (token: Value): boolean =>
    !(token instanceof ClassValue && token.node.getSourceFile().fileName.startsWith(folder) && token.inWorkspace) ||
    isProvidedIn(environment, token) ||
    mayBeListed(ev, token);
  return { kind: 'element', environment, providers: [], gaps: [{ reason, mayProvide }] };
}

function isProvidedIn({ providers, parent }: EnvironmentInjector, token: Value): boolean {
  return providers.records.has(token) || (parent !== undefined && isProvidedIn(parent, token));
}

/** False for a plain service that the workspace only ever asks for: no injector can have it. */
function mayBeListed(ev: Evaluator, type: ClassValue): boolean {
  let verdict = verdicts.get(type);
  if (verdict === undefined) {
    const isPlain =
      !directiveOf(ev, type) &&
      selfProvisionOf(ev, type)?.providedIn === undefined &&
      (ev.ts.getDecorators(type.node)?.length ?? 0) <= 1 &&
      !/\bexport\s+default\b/.test(type.node.getSourceFile().text);
    if (isPlain) ev.sources.soughtNames.add(type.name);
    verdict = !isPlain || ev.sources.files.some((file) => usesAsValue(ev.ts, file, type.name));
    verdicts.set(type, verdict);
  }
  return verdict;
}

/** It goes by the name alone, and enters only the nodes whose text holds it. */
function usesAsValue(ts: Compiler, file: ts.SourceFile, name: string): boolean {
  let isUsed = false;
  if (!file.text.includes(name)) return false;
  walk(file, (node) => {
    if (isUsed || !file.text.slice(node.pos, node.end).includes(name)) return false;
    isUsed = ts.isIdentifier(node) && node.text === name && !isOnlyNamed(ts, node);
    return true;
  });
  return isUsed;
}

function isOnlyNamed(ts: Compiler, identifier: ts.Identifier): boolean {
  const { parent } = identifier;
  if (ts.isImportSpecifier(parent) || ts.isExportSpecifier(parent)) return parent.propertyName === undefined;
  if (ts.isCallExpression(parent)) return parent.arguments[0] === identifier && ASKS.test(parent.expression.getText());
  return ts.isTypeReferenceNode(parent) || ts.isClassDeclaration(parent);
}
