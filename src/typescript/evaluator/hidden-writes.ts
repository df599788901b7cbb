import type ts from 'typescript';
import { isAssignment, namePath, perFile, walk, type Compiler } from '../compiler';
import type { Evaluator } from './evaluator';
import { boundNames, isEffect, moduleIndexOf, type Declaration } from './module-index';
import type { SourceModule } from './scope';
import { choiceOf, ClassValue, FunctionValue, ListValue, ObjectValue, Unknown, type Value } from './values';

/** A change to what a path of names, such as `config.providers`, leads to. */
interface Write {
  readonly path: readonly string[];
  /** `replace` assigns to the path; `extend` adds an element or a computed property to it; `merge` may do both to any property. */
  readonly kind: 'replace' | 'extend' | 'merge';
}

const GROWING_METHODS = ['push', 'unshift', 'splice', 'add'];

/**
 * A top-level variable can be changed by code that evaluation never reaches: any function of its file, and any file
 * that imports it. What such code may change becomes open to anything.
 */
export function allowForHiddenWrites(
  ev: Evaluator,
  module: SourceModule,
  name: string,
  declaration: Declaration,
): void {
  const { ts } = ev;
  const variable = module.scope.variables.get(name);
  if (!variable || module.origin === 'model' || !ts.isVariableDeclaration(declaration)) return;
  const { value } = variable;
  const isMutable = value instanceof ListValue || value instanceof ObjectValue;
  const isConstant = (declaration.parent.flags & ts.NodeFlags.Const) !== 0;
  if (!isMutable && (isConstant || value instanceof ClassValue || value instanceof FunctionValue)) return;
  const writes = writesInFunctions(ts, module.file, name).filter(({ path }) => path[0] === name);
  if (isMutable && module.origin === 'workspace') writes.push(...(writesToImports(ev).get(name) ?? []));
  const unknown = new Unknown(`what other code does to \`${name}\``);
  for (const { path, kind } of writes) {
    if (path.length === 1 && kind === 'replace') variable.value = choiceOf([variable.value, unknown]);
    else spoil(value, { path: path.slice(1), kind }, unknown);
  }
}

/** The same for a static field, which is written as `Class.field` or `this.field`. */
export function allowForStaticWrites(ev: Evaluator, owner: ClassValue, field: string): void {
  const { module } = owner.scope;
  if (module.origin === 'model' || field.startsWith('ɵ')) return;
  const outside = owner.inWorkspace ? (writesToImports(ev).get(owner.name) ?? []) : [];
  for (const { path, kind } of [...writesInFunctions(ev.ts, module.file, field), ...outside]) {
    if (path[1] !== field || (path[0] !== 'this' && path[0] !== owner.name)) continue;
    spoil(owner, { path: path.slice(1), kind }, new Unknown(`what other code does to \`${owner.name}.${field}\``));
  }
}

function spoil(root: Value, { path, kind }: Write, unknown: Unknown): void {
  let target = root;
  for (const [position, key] of path.entries()) {
    if (!(target instanceof ObjectValue || target instanceof ClassValue)) return;
    const entry = target.properties.get(key);
    if (kind === 'replace' && position === path.length - 1) {
      target.properties.set(key, { ...entry, value: choiceOf([entry?.value, unknown]), certain: true });
      return;
    }
    target = entry?.value;
  }
  if (target instanceof ListValue) target.entries.push({ value: unknown, certain: false });
  if (!(target instanceof ObjectValue)) return;
  target.open = unknown;
  if (kind === 'merge')
    for (const key of target.properties.keys()) spoil(target, { path: [key], kind: 'replace' }, unknown);
}

const writesByFunction = new WeakMap<ts.Node, Write[]>();

/** Those of the functions that mention `word`, so that no other's body has to be parsed. */
export function writesInFunctions(ts: Compiler, file: ts.SourceFile, word: string): Write[] {
  const writes: Write[] = [];
  let mention = -1;
  const visit = (node: ts.Node): boolean => {
    if (mention < node.pos) mention = file.text.indexOf(word, node.pos);
    if (mention < 0) mention = Infinity;
    if (mention >= node.end) return false;
    const isBlock = ts.isClassStaticBlockDeclaration(node);
    if (!isBlock && !ts.isFunctionLike(node)) return true;
    const found =
      writesByFunction.get(node) ??
      writesIn(ts, node).filter((write) => !isBlock || !isInitialiser(node.parent, write));
    writesByFunction.set(node, found);
    for (const write of found) writes.push(write);
    return false;
  };
  for (const statement of file.statements) if (!isEffect(ts, statement)) walk(statement, visit);
  return writes;
}

/** An assignment to a class's own field in its static block, which `ownMember` reads. */
function isInitialiser({ name }: ts.ClassLikeDeclaration, { path, kind }: Write): boolean {
  return kind === 'replace' && path.length === 2 && (path[0] === 'this' || path[0] === name?.text);
}

/** Leaves out the writes to names that the function declares itself. */
function writesIn(ts: Compiler, code: ts.Node): Write[] {
  const writes: Write[] = [];
  const declared = new Set<string | undefined>([undefined]);
  const visit = (node: ts.Node): boolean => {
    if (ts.isVariableDeclaration(node) || ts.isParameter(node)) {
      for (const name of boundNames(ts, node.name)) declared.add(name);
    } else if (isAssignment(ts, node)) {
      writes.push({
        path: namePath(ts, node.left),
        kind: ts.isElementAccessExpression(node.left) ? 'extend' : 'replace',
      });
    } else if (ts.isCallExpression(node) && ts.isPropertyAccessExpression(node.expression)) {
      const { expression, name } = node.expression;
      if (GROWING_METHODS.includes(name.text)) writes.push({ path: namePath(ts, expression), kind: 'extend' });
      const [target] = node.arguments;
      if (target && namePath(ts, node.expression).join('.') === 'Object.assign')
        writes.push({ path: namePath(ts, target), kind: 'merge' });
    }
    return !ts.isTypeNode(node);
  };
  walk(code, visit);
  return writes.filter(({ path }) => !declared.has(path[0]));
}

/** Each starts at a rare character and looks back from there, which is what makes it quick. The group is the path. */
const WRITTEN: readonly (readonly [Write['kind'], RegExp])[] = [
  ['extend', /\.(?:push|unshift|splice|add)\((?<=([\w$.?!]{1,120})\.\w+\()/g],
  ['extend', /\]\s*(?:[|&?]{2})?=(?![=>])(?<=([\w$.?!]{1,120})\[[^\]\n]{1,120}\][^\]]+)/g],
  ['replace', /=(?![=>])(?<=(?<![\w$.]|: )([\w$]{1,60}!?\.[\w$.!]{0,120}[\w$])\s*(?:[|&?]{2}|\+)?=)/g],
  ['merge', /Object\.assign\(\s*([\w$.!]+)\s*,/g],
];

/** Found in the text, because every file of the workspace has to be searched. The path starts with the exported name. */
export const changesOfImports = perFile((ts, file): Write[] => {
  const { imports } = moduleIndexOf(ts, file);
  return WRITTEN.flatMap(([kind, pattern]) =>
    [...file.text.matchAll(pattern)].flatMap(([, written = '']): Write[] => {
      const [local = '', ...rest] = written.replace(/[?!]/g, '').split('.');
      const imported = imports.get(local);
      if (!imported) return [];
      return [{ path: imported.name === '*' ? rest : [imported.name, ...rest], kind }];
    }),
  );
});

const writesByProgram = new WeakMap<object, Map<string | undefined, Write[]>>();

function writesToImports({ ts, sources }: Evaluator): Map<string | undefined, Write[]> {
  let byName = writesByProgram.get(sources);
  if (!byName) {
    byName = new Map();
    for (const write of sources.files.flatMap((file) => changesOfImports(ts, file))) {
      byName.set(write.path[0], [...(byName.get(write.path[0]) ?? []), write]);
    }
    writesByProgram.set(sources, byName);
  }
  return byName;
}
