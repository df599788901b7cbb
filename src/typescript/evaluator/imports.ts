import type ts from 'typescript';
import type { Evaluator } from './evaluator';
import { memberOfForeign, packageOf } from './foreign';
import type { Moment } from './load-order';
import { WHOLE_MODULE, type Import } from './module-index';
import type { SourceModule } from './scope';
import { exportedExpression, topLevelVariable } from './top-level';
import { ClassValue, Foreign, FunctionValue, Namespace, Uninitialised, Unknown, type Value } from './values';

/** An export, with the places that must have run before it has its value: each re-export, then the declaration. */
export interface Found {
  readonly value: Value;
  readonly hops: readonly Moment[];
}

export function readImport(ev: Evaluator, module: SourceModule, imported: Import, node: ts.Node): Value {
  const known = module.imported.get(imported);
  const found = known ?? followImport(ev, module, imported, new Set());
  if (!known && isFixed(ev, found)) module.imported.set(imported, found);
  return asReadNow(ev, found, node);
}

/** A class declaration or a package's export, which no later code replaces. */
function isFixed({ ts }: Evaluator, { value, hops }: Found): boolean {
  if (!(value instanceof ClassValue)) return value instanceof Foreign && hops.length === 0;
  const { node, inWorkspace } = value;
  return (
    inWorkspace &&
    ts.isClassDeclaration(node) &&
    hops.at(-1)?.position === node.pos &&
    hops.at(-1)?.file === node.parent
  );
}

export function readExport(ev: Evaluator, module: SourceModule, name: string, node: ts.Node): Value {
  const found = findExport(ev, module, name);
  return found ? asReadNow(ev, found, node) : new Unknown(`\`${name}\`, which its file does not seem to export`);
}

/** What `import * as …`, `import()` and `require()` give. */
export function importModule(
  ev: Evaluator,
  from: SourceModule,
  specifier: ts.StringLiteralLike,
): Namespace | Foreign | Unknown {
  const isRelative = specifier.text.startsWith('.');
  if (from.origin === 'workspace' && !isCore(ev, specifier.text)) {
    const file = ev.sources.resolve(specifier);
    if (file) return new Namespace(ev.moduleOf(file));
  } else if (isRelative) {
    const file = ev.sources.libraries.load(specifier.text, from.file.fileName);
    if (file) return new Namespace(ev.moduleOf(file, 'library'));
  }
  const isLost = isRelative || (from.origin === 'workspace' && ev.sources.isPathAlias(specifier.text));
  return isLost && !isCore(ev, specifier.text)
    ? new Unknown(`\`${specifier.text}\`, which was not found`)
    : packageOf(ev, specifier.text, specifier);
}

function isCore({ dialect }: Evaluator, specifier: string): boolean {
  return dialect.core.includes(specifier);
}

export function findExport(
  ev: Evaluator,
  module: SourceModule,
  name: string,
  seen = new Set<string>(),
): Found | undefined {
  const key = `${module.file.fileName} ${name}`;
  if (seen.has(key)) return undefined;
  seen.add(key);
  ev.enter();
  const found = findOwnExport(ev, module, name, seen) ?? findInStars(ev, module, name, seen);
  ev.leave();
  return found;
}

function findOwnExport(ev: Evaluator, module: SourceModule, name: string, seen: Set<string>): Found | undefined {
  const exported = module.index.exports.get(name);
  if (!exported) return undefined;
  const { file } = module;
  if ('expression' in exported) {
    const { expression } = exported;
    return { value: exportedExpression(ev, module, name, expression), hops: [{ file, position: expression.pos }] };
  }
  const from = 'from' in exported ? exported.from : module.index.imports.get(exported.local);
  if (from) return through(module, from.specifier, followImport(ev, module, from, seen));
  if (!('local' in exported)) return undefined;
  const declaration = module.index.declarations.get(exported.local);
  if (!declaration) return undefined;
  return { value: topLevelVariable(ev, module, exported.local)?.value, hops: [{ file, position: declaration.pos }] };
}

function findInStars(ev: Evaluator, module: SourceModule, name: string, seen: Set<string>): Found | undefined {
  const packages: Foreign[] = [];
  for (const specifier of module.index.stars) {
    const target = importModule(ev, module, specifier);
    if (target instanceof Foreign) packages.push(target);
    const found = target instanceof Namespace ? findExport(ev, target.module, name, seen) : undefined;
    if (found) return through(module, specifier, found);
  }
  // Only when one package is left, and this is the file that was asked, is it sure where the name comes from.
  const [only] = packages;
  const isFirst = seen.values().next().value === `${module.file.fileName} ${name}`;
  return only && packages.length === 1 && isFirst ? { value: memberOfForeign(ev, only, name), hops: [] } : undefined;
}

function followImport(ev: Evaluator, module: SourceModule, { specifier, name }: Import, seen: Set<string>): Found {
  const target = importModule(ev, module, specifier);
  const whole = name === '*' && target instanceof Namespace && findOwnExport(ev, target.module, WHOLE_MODULE, seen);
  if (whole) return whole;
  if (name === '*' || target instanceof Unknown) return { value: target, hops: [] };
  if (target instanceof Foreign) return { value: memberOfForeign(ev, target, name), hops: [] };
  const found = findExport(ev, target.module, name, seen);
  return found ?? { value: new Unknown(`\`${name}\`, which \`${specifier.text}\` does not seem to export`), hops: [] };
}

function through({ file }: SourceModule, specifier: ts.Node, { value, hops }: Found): Found {
  return { value, hops: hops.length ? [{ file, position: specifier.end }, ...hops] : [] };
}

/** While files load, an import from a file that has yet to run is undefined, or throws in an ES module. */
function asReadNow(ev: Evaluator, { value, hops }: Found, node: ts.Node): Value {
  const { loadOrder, moment } = ev;
  const declaration = hops.at(-1);
  if (!loadOrder || !moment || !declaration) return value;
  const isHoisted = value instanceof FunctionValue && ev.ts.isFunctionDeclaration(value.node);
  const files = isHoisted ? undefined : loadOrder.unfinished(hops, moment);
  if (!files) return value;
  const read = { node, files, declaredIn: declaration.file };
  if (loadOrder.format !== 'module') return new Uninitialised(value, read);
  ev.crash(read);
  return value;
}
