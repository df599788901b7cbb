import type ts from 'typescript';
import { runEntryPoint, type EntryPoint } from '../entry-points';
import { Evaluator, type Dialect } from '../evaluator/evaluator';
import { LoadOrder } from '../evaluator/load-order';
import { truthOf } from '../evaluator/operators';
import { ClassValue, ObjectValue, valueAt, type Entry, type Value } from '../evaluator/values';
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
  servesHttp: boolean;
  /** In preview nothing is instantiated. */
  runsHooks: boolean;
  readonly lookups: TokenLookup[];
}

/**
 * One application for each root module that the entry point hands to `NestFactory`. Scripts often start the root that
 * the server does, so a class in `knownRoots` is passed over.
 */
export function readNestApplications(sources: Sources, entry: EntryPoint, knownRoots: Set<ts.Node>): Application[] {
  const starts: Start[] = [];
  const starters = new Set<ts.SourceFile>();
  const dialect: Dialect = {
    core: ['@nestjs/common', '@nestjs/core'],
    models: NEST_MODELS,
    intercept({ specifier, name, lastName, args = [], node }) {
      const [root] = args;
      if (specifier !== '@nestjs/core' || !name.startsWith('NestFactory.create') || !root) return undefined;
      const start = starts.find((other) => other.root.value === root.value) ?? {
        root,
        call: node,
        servesHttp: false,
        runsHooks: false,
        lookups: [],
      };
      if (!starts.includes(start) && sources.owns(node)) starts.push(start);
      start.servesHttp ||= lastName === 'create';
      start.runsHooks ||= !args.slice(1).some(({ value }) => mayAskForPreview(ev, value));
      starters.add(node.getSourceFile());
      return { value: locatorObject(ev, start.lookups, valueAt(args, 0), false) };
    },
  };
  const ev: Evaluator = new Evaluator(sources, dialect, new LoadOrder(sources, entry.file));
  runEntryPoint(ev, entry, new Set([...entry.starters, entry.file]), (file) => starters.has(file));
  return starts.flatMap((start) => {
    const declaration = start.root.value instanceof ClassValue ? start.root.value.node : start.call;
    if (knownRoots.has(declaration)) return [];
    const application = readApplication(ev, start);
    if (application) knownRoots.add(declaration);
    return application ?? [];
  });
}

function mayAskForPreview(ev: Evaluator, options: Value): boolean {
  return options instanceof ObjectValue && truthOf(ev, options.properties.get('preview')?.value) !== false;
}

function readApplication(
  ev: Evaluator,
  { root, call, servesHttp, runsHooks, lookups }: Start,
): Application | undefined {
  const scanned = scanModules(ev, root);
  const name = scanned.modules[0]?.name;
  if (name === undefined) return undefined;
  const reader = new ProviderReader(ev);
  for (const module of scanned.modules) {
    reader.fill(module);
    const middleware = servesHttp ? middlewareOf(ev, module).filter(({ value }) => value instanceof ClassValue) : [];
    for (const entry of middleware) module.consumers.push(reader.ofClass(module, 'middleware', entry));
  }
  const container = new Container(ev, scanned);
  const wiring = new Wiring(container);
  const withHooks = container.members.filter(
    (provider) => runsHooks && provider.scope === 'singleton' && !wiring.requestScoped.has(provider),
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
