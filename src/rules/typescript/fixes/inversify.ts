import type ts from 'typescript';
import type { Fix } from '../../../model/problem';
import { hasModifier } from '../../../typescript/compiler';
import type { Evaluator } from '../../../typescript/evaluator/evaluator';
import { ClassValue, ObjectValue } from '../../../typescript/evaluator/values';
import type { Binding } from '../../../typescript/inversify/container';
import type { InversifyAmbiguous, InversifyMissing } from '../../../typescript/inversify/findings';
import type { Request } from '../../../typescript/inversify/requests';
import { labelOf } from '../../../typescript/tokens';
import { Change } from './change';
import { classesNear, declarationsNear } from './search';
import { quoted } from './style';

type Proposal = Fix | undefined;

const MAX_CHOICES = 4;

export function inversifyBindingFixes(finding: InversifyMissing): Proposal[] {
  const { ev, request, bindings } = finding;
  const names = bindings.flatMap(({ name }) => (typeof name === 'string' ? name : []));
  if (bindings.length > 0)
    return names
      .slice(0, MAX_CHOICES)
      .map((name) => askByName(new Change(ev), ev, request, name).titled(`Ask for the binding named '${name}'`));
  return [...loadFixes(finding), bindFix(finding)];
}

/** Gives a name to each binding that has none, and asks for one of them. */
export function namingFixes({ ev, request, bindings }: InversifyAmbiguous): Proposal[] {
  const isPlain = ({ constraint }: Binding): boolean => constraint === undefined;
  const nameOf = (binding: Binding): string => {
    const base =
      binding.type?.name ??
      `${labelOf(ev, binding.token).replace(/^Symbol\((.*)\)$/, '$1')}${bindings.indexOf(binding) + 1}`;
    return typeof binding.name === 'string' ? binding.name : base.charAt(0).toLowerCase() + base.slice(1);
  };
  // A binding that is made twice by the same code cannot be given two names.
  if (new Set(bindings.map(({ end }) => end)).size < bindings.length) return [];
  const major =
    ev.sources.libraries.manifests.majorVersion('inversify', request.node.getSourceFile().fileName) ?? Infinity;
  const [whenNamed, whenDefault] =
    major < 7 ? ['whenTargetNamed', 'whenTargetIsDefault'] : ['whenNamed', 'whenDefault'];
  if (request.name !== undefined || request.tags.size > 0) {
    const change = new Change(ev);
    for (const { end } of bindings.filter(isPlain)) change.insertAfter(end, `.${whenDefault}()`);
    return [change.titled(`Add ${whenDefault}() to the bindings with no constraint`)];
  }
  return bindings.slice(0, MAX_CHOICES).map((chosen) => {
    const change = new Change(ev);
    for (const binding of bindings.filter(isPlain)) {
      if (binding.kind === 'alias') change.spoil();
      change.insertAfter(binding.end, `.${whenNamed}(${quoted(binding.end, nameOf(binding))})`);
    }
    return askByName(change, ev, request, nameOf(chosen)).titled(
      `Add @named('${nameOf(chosen)}') and name the bindings`,
    );
  });
}

function askByName(change: Change, { ts }: Evaluator, { slot, node, name: current }: Request, name: string): Change {
  const literal = quoted(node, name);
  const declaration = slot?.declaration;
  if (!declaration) {
    const isPlainGet =
      ts.isCallExpression(node.parent) &&
      node.parent.arguments.length === 1 &&
      /\.get(Async)?$/.test(node.parent.expression.getText());
    return isPlainGet ? change.insertAfter(node, `, { name: ${literal} }`) : change.spoil();
  }
  const decorators = ts.getDecorators(declaration) ?? [];
  const last = decorators.at(-1);
  if (current === undefined)
    return last
      ? change.insertAfter(last, ` @${change.importName(node, 'inversify', 'named')}(${literal})`)
      : change.spoil();
  const calls = decorators.map(({ expression }) => expression).filter(ts.isCallExpression);
  const written = calls.find(({ expression }) => /\bnamed$/.test(expression.getText()))?.arguments[0];
  return written ? change.replace(written, literal) : change.spoil();
}

/** Binds the class to itself, or the identifier to the class that implements the parameter's type. */
function bindFix(finding: InversifyMissing): Proposal {
  const { ev, request, beside } = finding;
  const { token, node, slot } = request;
  const declared = slot?.declaration?.type?.getText() ?? '';
  const implementsIt = ({ node: type }: ClassValue): boolean =>
    type.heritageClauses?.some(({ types }) => types.some((each) => each.getText() === declared)) ?? false;
  const isConcrete = token instanceof ClassValue && !hasModifier(ev.ts, token.node, ev.ts.SyntaxKind.AbstractKeyword);
  const type = isConcrete
    ? token
    : declared && classesNear(ev, declared).find((each) => each.name === declared || implementsIt(each));
  const anchor = beside?.node ?? node;
  const statement = ev.ts.findAncestor(
    anchor,
    (each) => ev.ts.isExpressionStatement(each) || ev.ts.isVariableStatement(each),
  );
  const callee = ev.ts.isCallExpression(anchor.parent)
    ? anchor.parent.expression.getText().replace(/\w+$/, 'bind')
    : undefined;
  if (!type || !statement || !callee || !/^[\w$.]+$/.test(callee)) return undefined;
  const change = new Change(ev);
  const target = type === token ? 'toSelf()' : `to(${change.refer(statement, type)})`;
  const line = `${callee}(${change.refer(statement, token, node)}).${target};`;
  return change
    .insertLineBefore(statement, line)
    .titled(type === token ? `Bind ${type.name} to itself` : `Bind ${labelOf(ev, token)} to ${type.name}`);
}

/** Loads a container module that mentions the identifier along with those that are loaded. */
function loadFixes({ ev, request, container }: InversifyMissing): Proposal[] {
  const load: ts.Node | undefined = container.loads.at(-1);
  if (!load || !ev.ts.isCallExpression(load)) return [];
  const word = labelOf(ev, request.token).replace(/^Symbol\((.*)\)$/, '$1');
  const isUnloaded = (value: unknown): boolean =>
    value instanceof ObjectValue &&
    value.properties.has('registry') &&
    !container.bindings.some(({ module }) => module === value);
  return declarationsNear(ev, word)
    .filter(
      ({ name, file, value }) =>
        isUnloaded(value) && (file === load.getSourceFile() || ev.moduleOf(file).index.exports.has(name)),
    )
    .map(({ name, file }) => {
      const change = new Change(ev);
      return change.append(load, load.arguments, change.importName(load, file, name)).titled(`Load ${name}`);
    });
}
