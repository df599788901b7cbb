import type ts from 'typescript';
import { perFile, walk } from './compiler';
import { call, callMethod } from './evaluator/calls';
import { instantiate } from './evaluator/classes';
import type { Evaluator } from './evaluator/evaluator';
import { exportedExpression, runModule, topLevelVariable } from './evaluator/top-level';
import { ClassValue, FunctionValue, Unknown, type Entry } from './evaluator/values';
import { SIGNS, type FrameworkSign } from './frameworks';
import type { Sources } from './sources';

/** A file that a process can start from, and that leads to a container. */
export interface EntryPoint {
  readonly file: ts.SourceFile;
  /** The files that it loads, itself included, which hold a start of the container. */
  readonly starters: readonly ts.SourceFile[];
  /** The files that it loads which lead to a starter. */
  readonly between: ReadonlySet<ts.SourceFile>;
  /** All that it may load. */
  readonly reachable: ReadonlySet<ts.SourceFile>;
}

const MAX_ENTRY_POINTS = 40;

export const signsIn = perFile((_ts, file): FrameworkSign[] =>
  Object.values(SIGNS).filter(({ start }) => start.test(file.text)),
);

/** The files that nothing imports and that lead to a starter; a starter that none of them reaches is its own. */
export function findEntryPoints(sources: Sources, sign: FrameworkSign, isOwn: (path: string) => boolean): EntryPoint[] {
  const starters = sources.files.filter((file) => signsIn(sources.ts, file).includes(sign));
  if (starters.length === 0) return [];
  const neighbours = new Map(sources.files.map((file) => [file, sources.neighboursOf(file)]));
  const importers = new Map<ts.SourceFile, ts.SourceFile[]>(sources.files.map((file) => [file, []]));
  for (const [file, targets] of neighbours) for (const target of targets) importers.get(target)?.push(file);
  const leading = closure(starters, importers);
  const describe = (file: ts.SourceFile): EntryPoint => {
    const reachable = closure([file], neighbours);
    const between = new Set([...reachable].filter((each) => leading.has(each)));
    return { file, reachable, between, starters: starters.filter((starter) => reachable.has(starter)) };
  };
  // A `main.ts` that exports something is still where the process starts.
  const isRoot = (file: ts.SourceFile): boolean =>
    importers.get(file)?.length === 0 || (isMain(file) && starters.includes(file));
  const roots = [...leading].filter((file) => isOwn(file.fileName) && isRoot(file)).sort(mainFirst);
  const entries = roots.slice(0, MAX_ENTRY_POINTS).map(describe);
  const unreached = starters.filter(
    (file) => isOwn(file.fileName) && !entries.some(({ reachable }) => reachable.has(file)),
  );
  return [...entries, ...unreached.map(describe)];
}

/**
 * Runs the top level of `files`. A starter in which no container came up, such as one that exports a serverless
 * handler, then has its functions called with unknown arguments.
 */
export function runEntryPoint(
  ev: Evaluator,
  entry: EntryPoint,
  files: Iterable<ts.SourceFile>,
  hasStarted: (starter: ts.SourceFile) => boolean,
): void {
  for (const file of files) runModule(ev, ev.moduleOf(file));
  for (const starter of entry.starters) {
    for (const name of [...ev.moduleOf(starter).index.declarations.keys(), 'default'].reverse()) {
      if (!hasStarted(starter)) ev.isolated(() => callUnreached(ev, starter, name));
    }
  }
}

function callUnreached(ev: Evaluator, file: ts.SourceFile, name: string): void {
  const module = ev.moduleOf(file);
  const exported = module.index.exports.get(name);
  const isExpression = exported !== undefined && 'expression' in exported;
  const value = isExpression
    ? exportedExpression(ev, module, name, exported.expression)
    : topLevelVariable(ev, module, name)?.value;
  const args: Entry[] = [{ value: new Unknown(`the arguments of \`${name}\``), certain: false }];
  ev.followsCallbacks = true;
  if (value instanceof FunctionValue && !ev.sources.entered.has(value.node.body ?? value.node))
    call(ev, value, args, file);
  if (!(value instanceof ClassValue)) return;
  const instance = instantiate(ev, value, args, file);
  walk(value.node, (member) => {
    if (ev.ts.isMethodDeclaration(member) && /NestFactory|bootstrap|Container/.test(member.getText())) {
      const isStatic = (ev.ts.getCombinedModifierFlags(member) & ev.ts.ModifierFlags.Static) !== 0;
      callMethod(ev, isStatic ? value : instance, member.name.getText(), args, file);
    }
    return member === value.node;
  });
}

function closure(
  start: readonly ts.SourceFile[],
  edges: ReadonlyMap<ts.SourceFile, readonly ts.SourceFile[]>,
): Set<ts.SourceFile> {
  const found = new Set(start);
  for (const file of found) for (const next of edges.get(file) ?? []) found.add(next);
  return found;
}

function isMain({ fileName }: ts.SourceFile): boolean {
  return /\/main\.[cm]?tsx?$/.test(fileName);
}

function mainFirst(a: ts.SourceFile, b: ts.SourceFile): number {
  return Number(isMain(b)) - Number(isMain(a)) || (a.fileName < b.fileName ? -1 : 1);
}
