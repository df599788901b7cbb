import type ts from 'typescript';
import { runEntryPoint, type EntryPoint } from '../entry-points';
import { Evaluator, type Dialect } from '../evaluator/evaluator';
import { LoadOrder } from '../evaluator/load-order';
import { ClassValue, valueAt, type Entry } from '../evaluator/values';
import { crashesOf, type Application, type Finding } from '../findings';
import type { Sources } from '../sources';
import { Wiring } from './check';
import { Container } from './container';
import { drawWiring } from './graph';
import { checkLookup, locatorObject, lookupsInHooks, middlewareOf, type TokenLookup } from './lookups';
import { NEST_MODELS } from './models';
import { scanModules } from './modules';
import { ProviderReader } from './providers';

interface Start {
  readonly root: Entry;
  readonly call: ts.Node;
  readonly method: string;
  readonly lookups: TokenLookup[];
}

/** One application for each call of `NestFactory.create…` that the entry point makes. */
export function readNestApplications(sources: Sources, entry: EntryPoint): Application[] {
  const starts: Start[] = [];
  const dialect: Dialect = {
    core: ['@nestjs/common', '@nestjs/core'],
    models: NEST_MODELS,
    intercept({ specifier, name, lastName, args = [], node }) {
      const [root] = args;
      if (specifier !== '@nestjs/core' || !name.startsWith('NestFactory.create') || !root) return undefined;
      const start = starts.find((other) => other.call === node && other.root.value === root.value) ?? {
        root,
        call: node,
        method: lastName,
        lookups: [],
      };
      if (!starts.includes(start) && sources.owns(node)) starts.push(start);
      return { value: locatorObject(ev, start.lookups, valueAt(args, 0), false) };
    },
  };
  const ev: Evaluator = new Evaluator(sources, dialect, new LoadOrder(sources, entry.file));
  const hasStarted = (file: ts.SourceFile): boolean => starts.some(({ call }) => call.getSourceFile() === file);
  runEntryPoint(ev, entry, new Set([...entry.starters, entry.file]), hasStarted);
  return starts.flatMap((start) => readApplication(ev, start) ?? []);
}

function readApplication(ev: Evaluator, { root, call, method, lookups }: Start): Application | undefined {
  const scanned = scanModules(ev, root);
  const name = scanned.modules[0]?.name;
  if (name === undefined) return undefined;
  const reader = new ProviderReader(ev);
  for (const module of scanned.modules) {
    reader.fill(module);
    // Only an HTTP application has middleware.
    const middleware =
      method === 'create' ? middlewareOf(ev, module).filter(({ value }) => value instanceof ClassValue) : [];
    for (const entry of middleware) module.consumers.push(reader.ofClass(module, 'middleware', entry));
  }
  const container = new Container(ev, scanned);
  const wiring = new Wiring(container);
  const withHooks = container.members.filter(
    (provider) => provider.scope === 'singleton' && !wiring.requestScoped.has(provider),
  );
  const allLookups = [...lookups, ...withHooks.flatMap((provider) => lookupsInHooks(ev, provider))];
  const findings: Finding[] = [
    ...scanned.findings,
    ...reader.findings,
    ...wiring.findings,
    ...allLookups.flatMap((lookup) => checkLookup(wiring, lookup)),
    ...crashesOf(ev).map((crash) => wiring.withContext(crash)),
  ];
  return { framework: 'nest', name, start: call, graph: drawWiring(wiring), findings };
}
