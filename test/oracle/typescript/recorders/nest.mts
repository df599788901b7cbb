// Runs a compiled NestJS case and writes its record.
import { finish, load, readTooEarly, runMain, textOf, unusable } from './recording.mts';

const { ApplicationConfig, ModuleRef, NestApplication, NestApplicationContext, NestFactory } = load('@nestjs/core');
const { ExceptionHandler } = load('@nestjs/core/errors/exception-handler.js');
const { STATIC_CONTEXT } = load('@nestjs/core/injector/constants.js');
const { Injector } = load('@nestjs/core/injector/injector.js');

/** The parts of Nest's `Module` and `InstanceWrapper` that are read here. */
interface Module {
  name: string;
  metatype: object;
  providers: Map<unknown, Wrapper>;
  controllers: Map<unknown, Wrapper>;
  injectables: Map<unknown, Wrapper>;
  middlewares: Map<unknown, Wrapper>;
}
interface Wrapper {
  id: string;
  host: Module;
  token: { name?: string };
  metatype?: object;
  inject?: unknown[];
  forwardRef?: boolean;
  isTransient: boolean;
  isDependencyTreeStatic(): boolean;
  getPropertiesMetadata(): unknown;
  getInstanceByContextId(id: unknown): { isResolved?: boolean };
}
interface NestError extends Error {
  context?: { name?: { name?: string }; key?: string; index: number };
  metadata?: { id: string };
}

// In code that compiles, a class or token is undefined only because its file is in an import cycle.
const FAULTS: Record<string, string> = {
  UnknownDependenciesException: 'missing-bean',
  UnknownElementException: 'missing-bean',
  CircularDependencyException: 'circular-dependency',
  UndefinedDependencyException: 'circular-dependency',
  UndefinedForwardRefException: 'circular-dependency',
  UndefinedModuleException: 'circular-dependency',
  UnknownExportException: 'invalid-definition',
  InvalidClassModuleException: 'invalid-definition',
  InvalidClassScopeException: 'scope-mismatch',
};

const compiled = textOf('dist/**/*.js');
const inWorkspace = (type: unknown) => compiled.includes(String(type));
const given = new Map<Wrapper, Wrapper[]>();
let container: { getModules(): Map<string, Module> } | undefined;
let started = false;

/** Lets `watch` see each call of a method, and replace its result. */
function spy(object, method: string, watch: (args, result) => unknown) {
  const real = object[method];
  object[method] = function (...args) {
    const result = real.apply(this, args);
    return watch(args, result) ?? result;
  };
}

spy(NestFactory, 'initialize', (args) => void (container = args[1]));
spy(Injector.prototype, 'getDependencyWrapper', ([found, asker]) => void given.set(asker, [...needsOf(asker), found]));
for (const { prototype } of [NestApplication, NestApplicationContext]) {
  spy(prototype, 'init', (_args, result) =>
    result.then((app: unknown) => {
      started = true;
      return app;
    }),
  );
}
NestApplication.prototype.listen = async function () {
  await this.init();
  return this.getHttpServer();
};
ExceptionHandler.prototype.handle = fail;

const needsOf = (wrapper: Wrapper) => given.get(wrapper) ?? [];
const modules = () => [...(container?.getModules().values() ?? [])];
const membersOf = (module: Module) => [...module.providers.values(), ...module.controllers.values()];
const builtIn = ({ host, token }: Wrapper) =>
  host.name === 'InternalCoreModule' || [ModuleRef, ApplicationConfig, host.metatype].includes(token);

/** Without the random part that Nest adds to APP_GUARD and its kin, and to a configurable module's options. */
const nameOf = ({ host, token }: Wrapper) =>
  `${host.name}/${(token.name ?? String(token)).replace(/ \(UUID: .*\)$|(?<=_OPTIONS)\[.*\]$/, '')}`;

function beans() {
  const all: Record<string, string[] | null> = {};
  const declared = modules()
    .filter((module) => inWorkspace(module.metatype))
    .flatMap(membersOf);
  for (const wrapper of declared.filter((each) => !builtIn(each))) {
    const name = nameOf(wrapper);
    const needs = needsOf(wrapper)
      .filter((each) => !builtIn(each))
      .map(nameOf);
    all[name] =
      all[name] === null || propertiesPending(wrapper) ? null : [...new Set([...(all[name] ?? []), ...needs])].sort();
  }
  return Object.fromEntries(Object.entries(all).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** Properties may be looked up only when an instance is made, which can be as late as the first request. */
function propertiesPending(wrapper: Wrapper) {
  const late = wrapper.isTransient || !wrapper.isDependencyTreeStatic();
  return (
    late &&
    wrapper.metatype &&
    Reflect.hasMetadata('self:properties_metadata', wrapper.metatype) &&
    !wrapper.getPropertiesMetadata()
  );
}

function fail(error: NestError) {
  console.error(error);
  const exception = error?.constructor.name;
  const fault = readTooEarly(error) ? 'circular-dependency' : FAULTS[exception];
  finish(fault ? { fault, exception, point: fault === 'missing-bean' ? pointOf(error) : undefined } : unusable(error));
}

/** The property, the parameter of the class's own constructor, or the class that a factory or alias asks for. */
function pointOf({ context, metadata }: NestError) {
  const askers = modules().flatMap((module) => [
    ...membersOf(module),
    ...module.injectables.values(),
    ...module.middlewares.values(),
  ]);
  const asker = askers.find(({ id }) => id === metadata?.id);
  if (!asker || !context) return undefined;
  if (asker.inject) return context.name?.name;
  if (!inWorkspace(asker.metatype)) return undefined;
  return (
    context.key ??
    /constructor\((.*?)\)/s.exec(String(asker.metatype))?.[1].split(',')[context.index]?.match(/\w+/)?.[0]
  );
}

/**
 * Providers can wait for one another for ever, with no message. That counts as a cycle only if the container holds
 * one without forwardRef.
 */
function neverStarted() {
  const waiting = (wrapper: Wrapper) =>
    !wrapper.forwardRef && !wrapper.getInstanceByContextId(STATIC_CONTEXT).isResolved;
  const loops = (wrapper: Wrapper, trail: Wrapper[]): boolean =>
    trail.includes(wrapper) ||
    needsOf(wrapper)
      .filter(waiting)
      .some((next) => loops(next, [...trail, wrapper]));
  const cycle = [...given.keys()].some((wrapper) => loops(wrapper, []));
  return cycle
    ? { fault: 'circular-dependency', exception: 'none: start-up never finishes' }
    : { unusable: 'start-up never finishes' };
}

await runMain(fail);
finish(started ? { beans: beans() } : neverStarted());
