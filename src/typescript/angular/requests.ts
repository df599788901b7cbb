import type ts from 'typescript';
import { call, callMethod } from '../evaluator/calls';
import { constructorOf, instantiate, lineageOf } from '../evaluator/classes';
import { parameterAnnotations } from '../evaluator/decorators';
import type { Evaluator } from '../evaluator/evaluator';
import { force, isCore } from '../evaluator/foreign';
import { getMember } from '../evaluator/members';
import { truthOf } from '../evaluator/operators';
import { parametersOf } from '../evaluator/signatures';
import {
  entryOf,
  ListValue,
  nativeObject,
  ObjectValue,
  Unknown,
  valueAt,
  type ClassValue,
  type Entry,
  type Value,
} from '../evaluator/values';
import { listedIn, reasonOf, variableHolding } from '../tokens';
import { CORE, definitionOf, isDecorated } from './definitions';

export interface Modifiers {
  readonly optional: boolean;
  readonly self: boolean;
  readonly skipSelf: boolean;
  readonly host: boolean;
}

/** One thing that a class, factory or function asks an injector for. */
export interface Request extends Modifiers {
  readonly token: Value;
  readonly member: string;
  readonly node: ts.Node;
  /** The expression or annotation that names the token. */
  readonly written?: ts.Node;
  /** Whether it is asked for every time. */
  readonly certain: boolean;
  /** Asked for after construction, in `ngOnInit` or once a promise has settled. */
  readonly deferred?: boolean;
  /** Asked of the `EnvironmentInjector`, past all elements. */
  readonly skipsElements?: boolean;
}

const NO_MODIFIERS: Modifiers = { optional: false, self: false, skipSelf: false, host: false };

const INJECTED = new Unknown('an injected service');

/** Finds what code asks for by evaluating it, with `inject()` and `Injector.get` noting their arguments. */
export class RequestReader {
  private readonly ofClasses = new Map<ClassValue, readonly Request[]>();
  private noted?: Request[];
  private isDeferred = false;

  constructor(private readonly ev: Evaluator) {}

  /** Stands in for a call of `inject`. */
  inject(args: readonly Entry[], node: ts.Node): Value {
    return this.note(args[0], this.modifiersIn(valueAt(args, 1), node), node);
  }

  /** With `deps`, those take the place of the constructor's parameters. */
  ofClass(type: ClassValue, deps?: readonly Request[]): readonly Request[] {
    const known = deps ? undefined : this.ofClasses.get(type);
    if (known) return known;
    const { ev } = this;
    const parameters = deps ?? this.parameterRequests(type);
    const found = this.collect(() => {
      const instance = instantiate(ev, type, this.argumentsFor(parameters), type.node);
      if (!type.inWorkspace || ![...parameters, ...(this.noted ?? [])].some(({ token }) => this.isInjector(token)))
        return;
      this.isDeferred = true;
      callMethod(ev, instance, 'ngOnInit', [], type.node);
    });
    const requests = [...parameters, ...found];
    if (!deps) this.ofClasses.set(type, requests);
    return requests;
  }

  /** What a factory, guard or initializer asks for when it is called, and what it returns. */
  ofFunction(callee: Value, node: ts.Node, deps: readonly Request[] = []): { requests: Request[]; result: Value } {
    let result: Value = INJECTED;
    const found = this.collect(() => {
      result = call(this.ev, force(this.ev, callee), this.argumentsFor(deps), node);
    });
    return { requests: [...deps, ...found], result };
  }

  /** A provider's `deps`: tokens, lists such as `[new Optional(), Token]`, or a compiled library's `{ token, optional }`. */
  ofDeps(list: Entry | undefined, at: ts.Node): Request[] {
    return listedIn(this.ev, list, at).map((entry, index) => {
      const { value } = entry;
      const member = `deps[${index}]`;
      if (value instanceof ObjectValue && value.properties.has('token')) {
        const token = value.properties.has('attribute') ? INJECTED : value.properties.get('token')?.value;
        return { ...this.ofToken({ ...entry, value: token }, member, at), ...this.modifiersIn(value, at) };
      }
      if (!(value instanceof ListValue)) return this.ofToken(entry, member, at);
      const marks = value.entries.flatMap(({ value: part }) => (isCore(this.ev, part) ? part : []));
      const token =
        marks.find(({ name }) => name === 'Inject')?.args?.[0] ??
        value.entries.findLast((part) => !this.isModifier(part.value));
      return { ...this.ofToken(token ?? entry, member, at), ...modifiersNamed(marks.map(({ name }) => name)) };
    });
  }

  ofToken({ value, node, certain }: Entry, member: string, at: ts.Node): Request {
    return { token: force(this.ev, value), member, node: node ?? at, written: node, certain, ...NO_MODIFIERS };
  }

  private collect(run: () => void): Request[] {
    const outer = { noted: this.noted, isDeferred: this.isDeferred };
    const noted: Request[] = [];
    Object.assign(this, { noted, isDeferred: false });
    this.ev.isolated(run);
    Object.assign(this, outer);
    return noted;
  }

  private note(token: Entry | undefined, modifiers: Modifiers & Pick<Request, 'skipsElements'>, node: ts.Node): Value {
    const { ev } = this;
    if (!token) return INJECTED;
    const request = this.ofToken(
      { ...token, certain: token.certain && ev.certain && !ev.isLater },
      variableHolding(ev, node) ?? 'inject()',
      node,
    );
    this.noted?.push({
      ...request,
      ...modifiers,
      optional: modifiers.optional || ev.guarded,
      deferred: this.isDeferred || ev.isLater,
    });
    return this.valueFor(request);
  }

  private valueFor({ token, skipSelf, self, host }: Request): Value {
    if (!this.isInjector(token) || skipSelf || self || host) return INJECTED;
    const skipsElements = isCore(this.ev, token) && token.name === 'EnvironmentInjector';
    return nativeObject({
      get: (args, node) => {
        const modifiers = this.modifiersIn(valueAt(args, 2), node);
        return this.note(
          args[0],
          { ...modifiers, skipsElements, optional: modifiers.optional || valueAt(args, 1) !== undefined },
          node,
        );
      },
    });
  }

  private argumentsFor(requests: readonly Request[]): Entry[] {
    return [...requests.map((request) => entryOf(this.valueFor(request))), { value: INJECTED, certain: false }];
  }

  /** Those of the nearest constructor, if its class is one that Angular compiles. */
  private parameterRequests(type: ClassValue): Request[] {
    const { ev } = this;
    const owner = lineageOf(ev, type).classes.find((each) => constructorOf(ev, each));
    if (!owner || !isDecorated(ev, owner)) return [];
    const deps = definitionOf(ev, owner, 'factory')?.metadata.properties.get('deps');
    if (deps) return deps.value instanceof ListValue ? this.ofDeps(deps, owner.node) : [];
    return (parametersOf(ev, owner, true) ?? []).map(({ name, node, declaration, type: declared }, index) => {
      const marks = parameterAnnotations(ev, owner, index);
      const chosen = marks.find((mark) => mark.name === 'Inject')?.args[0];
      const isOpaque = marks.some((mark) => mark.name === undefined || mark.name === 'Attribute');
      const byType =
        'value' in declared ? declared.value : new Unknown(`the type \`${declared.written}\`, which is no token`);
      const token = isOpaque ? new Unknown(`a decorator of \`${name}\``) : chosen ? chosen.value : byType;
      const request = this.ofToken(entryOf(token, chosen?.node ?? declaration?.type), name, node);
      return { ...request, ...modifiersNamed(marks.map((mark) => mark.name)), node: chosen?.node ?? node };
    });
  }

  /** Options that cannot be read count as `optional`, which can never be at fault. */
  private modifiersIn(options: Value, node: ts.Node): Modifiers {
    if (options === undefined) return NO_MODIFIERS;
    const given = options instanceof ObjectValue ? options : new Unknown(reasonOf(options));
    const [optional, self, skipSelf, host] = ['optional', 'self', 'skipSelf', 'host'].map((key) =>
      truthOf(this.ev, getMember(this.ev, given, key, node)),
    );
    return {
      optional: optional !== false || [self, skipSelf, host].includes('unknown'),
      self: self === true,
      skipSelf: skipSelf === true,
      host: host === true,
    };
  }

  private isInjector(token: Value): boolean {
    return isCore(this.ev, token) && (token.is(CORE, 'Injector') || token.is(CORE, 'EnvironmentInjector'));
  }

  private isModifier(value: Value): boolean {
    return isCore(this.ev, value) && ['Optional', 'Self', 'SkipSelf', 'Host'].includes(value.name);
  }
}

function modifiersNamed(names: readonly (string | undefined)[]): Modifiers {
  return {
    optional: names.includes('Optional'),
    self: names.includes('Self'),
    skipSelf: names.includes('SkipSelf'),
    host: names.includes('Host'),
  };
}
