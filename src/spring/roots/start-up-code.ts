import type { Body, Call, Creation, Step, Value } from '../../jvm/body';
import { hasModifier, type ClassSummary, type Method } from '../../jvm/class-summary';
import { erasure, isVoid } from '../../jvm/types/java-type';
import type { Reflection } from '../reflection';
import { CONFIGURATION } from '../spring-names';
import { callOnCollection, createCollection, spoil, staticCollection } from './collection-calls';
import type { ContextDraft } from './context-draft';
import { flatten, UNKNOWN, type Handle, type Invocation, type StartUpValue } from './start-up-value';

const MAX_CALL_DEPTH = 8;
const MAX_STEPS = 20_000;
const LEAVES_COLLECTIONS = /^(java\.(lang|io)|org\.springframework|org\.slf4j)\.|Log(ger)?$/;

/** Gives meaning to the calls of Spring's API. Each answers undefined for what it does not know. */
export interface StartUpApi {
  readonly started: readonly ContextDraft[];
  create(creation: Invocation): StartUpValue | undefined;
  callStatic(owner: string, call: Invocation): StartUpValue | undefined;
  callOn(receiver: StartUpValue, call: Invocation): StartUpValue | undefined;
  /** Hears of each body that is run, whose lambdas are not. */
  defer(body: Body): void;
  /** Hears of a workspace class whose code runs and is not followed. */
  passOver(type: ClassSummary): void;
}

interface Frame {
  readonly owner: ClassSummary;
  readonly self: StartUpValue;
  readonly args: readonly StartUpValue[];
  readonly body: Body;
  readonly conditional: boolean;
  readonly results: StartUpValue[];
}

/**
 * Follows start-up code through its literals, collections, fields and helper methods, running nothing. A context that
 * is handed to code which cannot be followed is left open.
 */
export class StartUpCode {
  /** By `owner#name`. Objects of one class are not told apart. */
  private readonly fields = new Map<string, StartUpValue>();
  private readonly initialised = new Set<string>();
  private depth = 0;
  private steps = 0;

  constructor(
    private readonly reflection: Reflection,
    private readonly api: StartUpApi,
  ) {}

  /** Runs the static initialisers of a class and of its superclasses, once. */
  initialise(type: ClassSummary, conditional = false): void {
    for (const each of this.reflection.hierarchy.superclasses(type).toReversed()) {
      if (this.initialised.has(each.name) || each.origin !== 'workspace') continue;
      this.initialised.add(each.name);
      this.run(each, this.reflection.classPath.staticInitializer(each), UNKNOWN, [], conditional);
    }
  }

  runMethod(owner: ClassSummary, method: Method, args: readonly StartUpValue[]): StartUpValue | undefined {
    const self: StartUpValue = { kind: 'object', type: owner.name, args: [] };
    return this.run(owner, this.reflection.classPath.body(owner, method), self, args, false);
  }

  /** Calls the method that an object of this class has or inherits. Undefined when it cannot be followed. */
  callMethod(
    className: string,
    call: Invocation,
    self?: StartUpValue,
    caller?: ClassSummary,
  ): StartUpValue | undefined {
    const { classPath, hierarchy } = this.reflection;
    const type = classPath.find(className);
    if (type && type.kind !== 'enum') this.initialise(type, call.conditional);
    // A launcher is given the application's class.
    const mayStartContext = flatten(call.args).some(
      (arg) =>
        arg.kind === 'handle' || (arg.kind === 'class' && this.isConfiguration(arg.name) && !/^getLog/.test(call.name)),
    );
    for (const owner of type ? hierarchy.superclasses(type) : []) {
      const [method, ...overloads] = owner.methods.filter((each) => accepts(each, call));
      if (!method) continue;
      const mayPrepare = caller?.origin === 'workspace' && isVoid(method.returnType);
      const readable =
        owner.origin === 'workspace' ||
        ((mayStartContext || mayPrepare) && !owner.name.startsWith('org.springframework.'));
      if (!readable || overloads.length > 0 || hasModifier(method, 'abstract')) return undefined;
      const receiver = self ?? { kind: 'object', type: className, args: [] };
      return this.run(owner, classPath.body(owner, method), receiver, packArguments(method, call), call.conditional);
    }
    return undefined;
  }

  private isConfiguration(className: string): boolean {
    const type = this.reflection.classPath.find(className);
    return type !== undefined && this.reflection.annotations.has(type, CONFIGURATION);
  }

  private run(
    owner: ClassSummary,
    body: Body | undefined,
    self: StartUpValue,
    args: readonly StartUpValue[],
    conditional: boolean,
  ): StartUpValue | undefined {
    if (!body || this.depth >= MAX_CALL_DEPTH || (this.steps += body.steps.length) > MAX_STEPS) return undefined;
    const frame: Frame = { owner, self, args, body, conditional, results: [] };
    this.api.defer(body);
    this.depth++;
    const startedBefore = body.steps.map((step) => {
      const { length } = this.api.started;
      frame.results.push(step.deferred ? this.runDeferred(step, frame) : this.runStep(step, frame));
      return length;
    });
    this.depth--;
    noteFallbacks(body, this.api.started, startedBefore);
    return this.either(body.returns, frame);
  }

  /** A lambda may run at any time, or never. Only what it does to a context or a collection from outside it counts. */
  private runDeferred(step: Step, frame: Frame): StartUpValue {
    const receiver =
      step.kind === 'call' && step.receiver?.kind !== 'field' && step.receiver && this.evaluate(step.receiver, frame);
    if (receiver && ['handle', 'list', 'map'].includes(receiver.kind))
      this.runStep({ ...step, conditional: true }, frame);
    return UNKNOWN;
  }

  private runStep(step: Step, frame: Frame): StartUpValue {
    if (step.kind === 'assign') {
      const key = `${frame.owner.name}#${step.field}`;
      const value = this.evaluate(step.value, frame);
      this.fields.set(key, step.conditional && this.fields.has(key) ? merged([value, UNKNOWN]) : value);
      return value;
    }
    const invocation: Invocation = {
      name: step.kind === 'new' ? erasure(step.type) : step.name,
      args: step.args.map((arg) => this.evaluate(arg, frame)),
      conditional: frame.conditional || step.conditional === true,
      location: step.location,
    };
    const result = step.kind === 'new' ? this.create(step, invocation) : this.call(step, invocation, frame);
    if (result) return result;
    const target = this.reflection.classPath.find(step.kind === 'new' ? invocation.name : (step.owner ?? ''));
    if (target?.origin === 'workspace') this.api.passOver(target);
    if (step.kind === 'call' && !LEAVES_COLLECTIONS.test(step.owner ?? '')) invocation.args.forEach(spoil);
    for (const { draft } of handlesIn(invocation.args)) {
      if (draft.state === 'new') draft.leaveOpen(`the call of \`${invocation.name}\``);
      else draft.state = 'changed-since';
    }
    return step.kind === 'new' ? { kind: 'object', type: invocation.name, args: invocation.args } : UNKNOWN;
  }

  private create(step: Creation, creation: Invocation): StartUpValue | undefined {
    const created = this.api.create(creation) ?? createCollection(creation);
    if (!step.anonymous || !created) return created;
    if (created.kind !== 'handle') return UNKNOWN;
    created.draft.leaveOpen('an anonymous subclass');
    return created;
  }

  private call(step: Call, call: Invocation, frame: Frame): StartUpValue | undefined {
    const owner = step.owner ?? '';
    if (!step.receiver) {
      return (
        this.api.callStatic(owner, call) ??
        staticCollection(owner, call) ??
        this.callMethod(owner, call, undefined, frame.owner)
      );
    }
    const receiver = this.evaluate(step.receiver, frame);
    const known = this.api.callOn(receiver, call) ?? callOnCollection(receiver, call);
    if (known || receiver.kind !== 'object') return known;
    return this.callMethod(step.isSuper ? owner : receiver.type, call, receiver);
  }

  private evaluate(value: Value, frame: Frame): StartUpValue {
    switch (value.kind) {
      case 'literal':
      case 'class':
        return value;
      case 'this':
        return frame.self;
      case 'parameter':
        return frame.args[value.index] ?? UNKNOWN;
      case 'result':
        return frame.results[value.step] ?? UNKNOWN;
      case 'field':
        return this.readField(value.owner ?? frame.owner.name, value.name, value.owner !== undefined);
      case 'array':
        return { kind: 'list', items: value.items.map((item) => this.evaluate(item, frame)) };
      case 'lambda':
        return { kind: 'lambda', steps: frame.body.steps.slice(value.from, value.to), owner: frame.owner };
      case 'choice':
        return this.either(value.options, frame);
      case 'unknown':
        return UNKNOWN;
    }
  }

  private either(options: readonly Value[], frame: Frame): StartUpValue {
    return merged(options.map((option) => this.evaluate(option, frame)));
  }

  private readField(ownerName: string, name: string, isStatic: boolean): StartUpValue {
    const owner = this.reflection.classPath.find(ownerName);
    if (owner && isStatic && owner.kind !== 'enum') this.initialise(owner);
    const isLibraryConstant = isStatic && owner?.origin !== 'workspace';
    return this.fields.get(`${ownerName}#${name}`) ?? (isLibraryConstant ? { kind: 'constant', name } : UNKNOWN);
  }
}

/** Marks the contexts that start in a `try` whose `catch` starts another. `startedBefore` counts them for each step. */
function noteFallbacks(
  { attempts = [] }: Body,
  started: readonly ContextDraft[],
  startedBefore: readonly number[],
): void {
  const startedIn = (from: number, to: number): ContextDraft[] =>
    started.slice(startedBefore[from] ?? started.length, startedBefore[to]);
  for (const { from, caught, to } of attempts)
    if (startedIn(caught, to).length > 0) for (const draft of startedIn(from, caught)) draft.hasFallback = true;
}

/** One value for several branches. A context that only some of them give can no longer be followed. */
function merged(values: readonly StartUpValue[]): StartUpValue {
  const [first = UNKNOWN] = values;
  if (values.every((value) => value === first)) return first;
  for (const { draft } of handlesIn(values)) if (draft.state === 'new') draft.leaveOpen('a choice between contexts');
  return UNKNOWN;
}

/** An environment alone is no way to add beans. */
function handlesIn(values: readonly StartUpValue[]): Handle[] {
  return values.filter((value) => value.kind === 'handle').filter(({ part }) => part !== 'environment');
}

function accepts({ name, parameters }: Method, call: Invocation): boolean {
  const takesMore = parameters.at(-1)?.type.kind === 'array' && call.args.length >= parameters.length - 1;
  return name === call.name && (parameters.length === call.args.length || takesMore);
}

function packArguments({ parameters }: Method, { args }: Invocation): readonly StartUpValue[] {
  const last = parameters.length - 1;
  const isSingle = args[last]?.kind === 'literal' || args[last]?.kind === 'class';
  if (parameters[last]?.type.kind !== 'array' || (args.length === parameters.length && !isSingle)) return args;
  return [...args.slice(0, last), { kind: 'list', items: args.slice(last) }];
}
