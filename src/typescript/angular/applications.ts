import type ts from 'typescript';
import { runEntryPoint, type EntryPoint } from '../entry-points';
import { Evaluator, type Dialect } from '../evaluator/evaluator';
import { force, isCore, memberOfForeign, packageOf } from '../evaluator/foreign';
import { nameOf } from '../evaluator/signatures';
import { topLevelVariable } from '../evaluator/top-level';
import {
  ClassValue,
  entryOf,
  ObjectValue,
  Unknown,
  valueAt,
  type Entry,
  type Foreign,
  type Value,
} from '../evaluator/values';
import type { Application } from '../findings';
import type { Sources } from '../sources';
import { reasonOf } from '../tokens';
import { CORE, definitionOf, directiveOf, fieldValue, flatField } from './definitions';
import { Environments } from './environments';
import { lookUp, type EnvironmentInjector } from './injectors';
import { ANGULAR_FALLBACK_MODELS, ANGULAR_MODELS } from './models';
import { selfProvisionOf, type ProviderSet } from './providers';
import { Renderer } from './renderer';
import { RequestReader } from './requests';
import { Resolver, type Trail } from './resolver';
import { RouteWalker } from './routes';
import { TemplateScopes } from './scopes';
import { unknownAncestors } from './unknown-ancestors';

const BROWSER = '@angular/platform-browser';

const STARTUP: Trail = { timing: 'startup' };
const FIRST_USE: Trail = { timing: 'first-use' };

interface Start {
  readonly call: Foreign;
  /** The first call of `platformBrowser` or its kin before it. A page has one platform. */
  readonly platform?: Foreign;
}

/** One application for each call of `bootstrapApplication`, `createApplication` or `bootstrapModule`. */
export function readAngularApplications(sources: Sources, entry: EntryPoint): Application[] {
  const starts = new Map<ts.Node, Start>();
  let platform: Foreign | undefined;
  const dialect: Dialect = {
    core: [CORE],
    models: ANGULAR_MODELS,
    fallbackModels: ANGULAR_FALLBACK_MODELS,
    ignoresMemberDecorators: true,
    intercept(call) {
      if (call.is(CORE, 'inject') || call.is(CORE, 'ɵɵinject'))
        return { value: reader.inject(call.args ?? [], call.node) };
      if (call.specifier.startsWith('@angular/') && /^platform[A-Z]\w+$/.test(call.name)) platform ??= call;
      const isModule = call.lastName === 'bootstrapModule' && call.specifier.startsWith('@angular/');
      if (!isModule && !call.is(BROWSER, 'bootstrapApplication') && !call.is(BROWSER, 'createApplication'))
        return undefined;
      if (sources.owns(call.node)) starts.set(call.node, { call, platform });
      return { value: new Unknown('the running application') };
    },
  };
  const ev = new Evaluator(sources, dialect);
  const reader: RequestReader = new RequestReader(ev);
  const hasStarted = (file: ts.SourceFile): boolean => [...starts.keys()].some((node) => node.getSourceFile() === file);
  runEntryPoint(ev, entry, new Set([...entry.starters, entry.file]), hasStarted);
  if (starts.size === 0) return [];
  const classes = decoratedClasses(ev, entry.reachable);
  const scopes = new TemplateScopes(ev, classes);
  return [...starts.values()].flatMap(
    (start) => readApplication(new Resolver(ev, reader), start, scopes, classes) ?? [],
  );
}

function readApplication(
  resolver: Resolver,
  { call: start, platform: platformCall }: Start,
  scopes: TemplateScopes,
  classes: readonly ClassValue[],
): Application | undefined {
  const { ev } = resolver;
  const root = start.lastName === 'createApplication' ? undefined : force(ev, valueAt(start.args ?? [], 0));
  if (root !== undefined && !(root instanceof ClassValue)) return undefined;
  const module = definitionOf(ev, root, 'module')?.metadata;
  const environments = new Environments(resolver);
  const renderer = new Renderer(resolver, environments, scopes);
  const platformProviders = resolver
    .newProviders('platform', 'environment')
    .addProviders([...browserPlatformProviders(ev, start.node), ...givenToPlatform(ev, start, platformCall)]);
  const platform = environments.start(
    { kind: 'environment', scope: 'platform', providers: platformProviders },
    STARTUP,
  );
  const providers = module
    ? resolver.newProviders('root', 'environment', module.node).addImports([entryOf(root)])
    : standaloneProviders(resolver, start);
  const environment = environments.start({ kind: 'environment', scope: 'root', providers, parent: platform }, STARTUP);
  environments.initialise(environment, STARTUP);
  const components = module ? flatField(ev, module, 'bootstrap') : [entryOf(root)];
  const outlets = components.flatMap(({ value, certain }) =>
    value instanceof ClassValue
      ? renderer.create(value, { environment, gaps: [], isTemplate: false }, certain ? STARTUP : FIRST_USE)
      : [],
  );
  new RouteWalker(resolver, environments, renderer, start.node).walk(environment, outlets);
  judgeTheRest(resolver, renderer, environment, classes, start.node);
  environments.sweep();
  buildUnusedServices(resolver, environment, classes);
  return {
    framework: 'angular',
    name: root?.name ?? 'application',
    start: start.node,
    graph: resolver.graph,
    findings: resolver.findings,
  };
}

/** What the installed `platformBrowser` is made with. Before Angular 20 that holds `DOCUMENT`, which was not the core's yet. */
function browserPlatformProviders(ev: Evaluator, at: ts.Node): Entry[] {
  const factory = force(ev, memberOfForeign(ev, packageOf(ev, BROWSER, at), 'platformBrowser'));
  return isCore(ev, factory) && factory.name === 'createPlatformFactory' ? (factory.args?.slice(2) ?? []) : [];
}

/** The arguments of `platformBrowser(…)`. A server hands its own platform, as a context, to a function that is exported. */
function givenToPlatform(
  ev: Evaluator,
  { parent, args = [], node, lastName }: Foreign,
  platform = parent?.parent,
): Entry[] {
  const options = lastName === 'bootstrapModule' ? valueAt(args, 1) : undefined;
  const extra =
    options instanceof ObjectValue
      ? ['providers', 'applicationProviders'].flatMap((key) => flatField(ev, options, key))
      : [];
  const isForServer =
    args.length > 2 ||
    (ev.moduleOf(node.getSourceFile()).index.exports.has('default') && ev.ts.isFunctionLike(node.parent));
  const unseen = isForServer ? [{ value: new Unknown('the server that renders it'), certain: false }] : [];
  return [...(platform?.args ?? []), ...extra, ...unseen];
}

/** The browser's own providers, which `BrowserModule` lists too, and then those of the configuration. */
function standaloneProviders(resolver: Resolver, { args = [], node, lastName }: Foreign): ProviderSet {
  const { ev } = resolver;
  const browser = force(ev, memberOfForeign(ev, packageOf(ev, BROWSER, node), 'BrowserModule'));
  const config = force(ev, valueAt(args, lastName === 'createApplication' ? 0 : 1));
  const unread = (value: Value): Entry[] =>
    value === undefined ? [] : [{ value: new Unknown(reasonOf(value)), certain: false }];
  const own = config instanceof ObjectValue ? flatField(ev, config, 'providers') : unread(config);
  const literal = config instanceof ObjectValue ? config.node : node;
  return resolver
    .newProviders('root', 'environment', literal)
    .addProviders([...flatField(ev, definitionOf(ev, browser, 'injector')?.metadata, 'providers'), ...own]);
}

/** A component or directive that no route or template leads to is made by code, under ancestors that cannot be known. */
function judgeTheRest(
  resolver: Resolver,
  renderer: Renderer,
  environment: EnvironmentInjector,
  classes: readonly ClassValue[],
  start: ts.Node,
): void {
  const { ev } = resolver;
  const parent = unknownAncestors(
    ev,
    start,
    environment,
    'the code that creates its component, as no route or template leads there',
  );
  const isPlaceable = (type: ClassValue): boolean =>
    Boolean(
      definitionOf(ev, type, 'component') ??
      definitionOf(ev, type, 'pipe') ??
      fieldValue(ev, directiveOf(ev, type), 'selector'),
    );
  for (const type of classes) {
    if (!resolver.built.has(type) && isPlaceable(type))
      renderer.create(type, { environment, parent, gaps: parent.gaps }, FIRST_USE);
  }
}

function buildUnusedServices(
  resolver: Resolver,
  environment: EnvironmentInjector,
  classes: readonly ClassValue[],
): void {
  const { ev, reader } = resolver;
  for (const type of classes) {
    if (resolver.built.has(type) || selfProvisionOf(ev, type)?.providedIn !== 'root') continue;
    const { matches } = lookUp(ev, environment, reader.ofToken(entryOf(type), type.name, nameOf(type)), false);
    for (const match of matches) resolver.build(match, FIRST_USE);
  }
}

function decoratedClasses(ev: Evaluator, files: Iterable<ts.SourceFile>): ClassValue[] {
  return [...files].flatMap((file) => {
    const module = ev.moduleOf(file);
    return [...module.index.declarations].flatMap(([name, declaration]) => {
      const isDecorated = ev.ts.isClassDeclaration(declaration) && ev.ts.getDecorators(declaration);
      const value = isDecorated && topLevelVariable(ev, module, name)?.value;
      return value instanceof ClassValue ? value : [];
    });
  });
}
