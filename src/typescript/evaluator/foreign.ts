import type ts from 'typescript';
import { packageNameOf } from '../libraries';
import { call, callOpaque } from './calls';
import { instantiate } from './classes';
import { recordDecorator } from './decorators';
import type { Evaluator } from './evaluator';
import { callGlobal, GLOBAL } from './globals';
import { findExport } from './imports';
import { getMember } from './members';
import { Foreign, Namespace, Unknown, type Entry, type Value } from './values';

/** The package that a specifier names. All paths into a core or modelled package lead to the same place. */
export function packageOf(ev: Evaluator, specifier: string, node: ts.Node): Foreign {
  const name = packageNameOf(specifier);
  const key = ev.dialect.core.includes(name) || Object.hasOwn(ev.dialect.models, name) ? name : specifier;
  const root = ev.packages.get(key) ?? new Foreign(key, '', node);
  ev.packages.set(key, root);
  return root;
}

export function memberOfForeign(ev: Evaluator, owner: Foreign, key: string): Value {
  const modelled = owner.parent ? undefined : exportOfModel(ev, ev.dialect.models, owner.specifier, key);
  if (modelled) return modelled.value;
  const known = owner.members?.get(key);
  if (known) return known;
  const member = new Foreign(owner.specifier, owner.name ? `${owner.name}.${key}` : key, owner.node, owner);
  (owner.members ??= new Map()).set(key, member);
  return member;
}

/** The call is only noted: the package is read if and when something needs the result. */
export function callForeign(
  ev: Evaluator,
  callee: Foreign,
  args: readonly Entry[],
  node: ts.Node,
  isNew: boolean,
): Value {
  const result = new Foreign(callee.specifier, callee.name, node, callee, args, isNew);
  if (callee.specifier === GLOBAL) return callGlobal(ev, result, args);
  const intercepted = ev.dialect.intercept(result);
  if (intercepted) return intercepted.value;
  if (!isNew && recordDecorator(ev, callee, args, node)) return undefined;
  callOpaque(ev, args, node);
  return result;
}

export function isCore(ev: Evaluator, value: Value): value is Foreign {
  return value instanceof Foreign && ev.dialect.core.includes(value.specifier);
}

/** Evaluates what a package gives from the package's compiled code. It stays foreign where that tells nothing. */
export function force(ev: Evaluator, value: Value): Value {
  if (!(value instanceof Foreign) || value.specifier === GLOBAL || ev.dialect.core.includes(value.specifier))
    return value;
  if (!value.forced) {
    value.forced = { value };
    const result = ev.isolated(() => force(ev, lookInto(ev, value)));
    if (!(result instanceof Unknown)) value.forced = { value: result };
  }
  return value.forced.value;
}

function lookInto(ev: Evaluator, term: Foreign): Value {
  if (!term.parent) {
    const importer = term.node.getSourceFile().fileName;
    const file = ev.sources.loadPackage(term.specifier, importer, ev.dialect.core);
    return file ? new Namespace(ev.moduleOf(file, 'library')) : term;
  }
  if (term.args) return repeatCall(ev, term, term.parent, term.args);
  const owner = force(ev, term.parent);
  if (owner instanceof Namespace) return (findExport(ev, owner.module, term.lastName) ?? { value: term }).value;
  if (owner !== term.parent) return getMember(ev, owner, term.lastName, term.node);
  const fallback = term.parent.parent
    ? undefined
    : exportOfModel(ev, ev.dialect.fallbackModels ?? {}, term.specifier, term.name);
  return fallback ? fallback.value : term;
}

function repeatCall(ev: Evaluator, term: Foreign, written: Foreign, args: readonly Entry[]): Value {
  const callee = force(ev, written);
  if (callee === written) return term;
  if (term.isNew) return instantiate(ev, callee, args, term.node);
  return call(ev, callee, args, term.node, written.args ? undefined : force(ev, written.parent));
}

function exportOfModel(
  ev: Evaluator,
  models: Readonly<Record<string, string>>,
  specifier: string,
  name: string,
): { readonly value: Value } | undefined {
  const text = Object.hasOwn(models, specifier) ? models[specifier] : undefined;
  if (text === undefined) return undefined;
  const module = ev.moduleOf(ev.sources.libraries.model(specifier, text), 'model');
  return module.index.exports.has(name) ? findExport(ev, module, name) : undefined;
}
